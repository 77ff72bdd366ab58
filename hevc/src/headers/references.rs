//! Reference picture sets (7.3.7, 7.4.8). A slice header's length depends on how many of their
//! pictures are used.

use crate::bits::Bits;
use crate::error::Result;
use crate::summary::{Tool, Tools};

const MOST_PICTURES: u32 = 16;
const MOST_DISTANCE: u32 = 1 << 15;

#[derive(Clone, Copy)]
struct Picture {
    /// In picture order count; negative for an earlier picture.
    distance: i32,
    is_used: bool,
}

/// The earlier pictures and then the later ones, each with the nearest first.
type ShortTermSet = Vec<Picture>;

/// What an SPS offers to slices.
#[derive(Default)]
pub struct SequenceReferences {
    short_term: Vec<ShortTermSet>,
    /// Whether each candidate is used; none if there are no long-term pictures at all.
    long_term: Option<Vec<bool>>,
}

impl SequenceReferences {
    pub fn read(bits: &mut Bits, order_bits: u32) -> Result<Self> {
        let mut short_term = Vec::new();
        for _ in 0..bits.unsigned("num_short_term_ref_pic_sets", 64)? {
            short_term.push(short_term_set(bits, &short_term, false)?);
        }
        let mut long_term = None;
        if bits.flag()? {
            let count = bits.unsigned("num_long_term_ref_pics_sps", 32)?;
            let candidates = (0..count).map(|_| long_term_picture(bits, order_bits));
            long_term = Some(candidates.collect::<Result<_>>()?);
        }
        Ok(Self { short_term, long_term })
    }

    /// Reads a slice's sets, and returns `NumPicTotalCurr`.
    pub fn read_choice(&self, bits: &mut Bits, order_bits: u32, tools: &mut Tools) -> Result<u32> {
        let count_used = |set: &[Picture]| set.iter().map(|p| u32::from(p.is_used)).sum::<u32>();
        let mut used = if !bits.flag()? {
            count_used(&short_term_set(bits, &self.short_term, true)?)
        } else if self.short_term.is_empty() {
            return Err(bits.fault("the slice names a reference picture set, but the SPS has none"));
        } else {
            let index = bits.index("short_term_ref_pic_set_idx", self.short_term.len())?;
            count_used(&self.short_term[index])
        };
        let Some(candidates) = &self.long_term else { return Ok(used) };
        let chosen = match candidates.len() {
            0 => 0,
            most => bits.unsigned("num_long_term_sps", most as u32)?,
        };
        for index in 0..chosen + bits.unsigned("num_long_term_pics", MOST_PICTURES)? {
            let is_used = if index < chosen {
                candidates[bits.index("lt_idx_sps", candidates.len())?]
            } else {
                long_term_picture(bits, order_bits)?
            };
            used += u32::from(tools.note(Tool::LongTermPictures, is_used));
            bits.skip_optional_codes(1)?; // delta_poc_msb_cycle_lt
        }
        Ok(used)
    }
}

/// Whether it is used.
fn long_term_picture(bits: &mut Bits, order_bits: u32) -> Result<bool> {
    bits.skip(order_bits)?;
    bits.flag()
}

fn short_term_set(
    bits: &mut Bits,
    before: &[ShortTermSet],
    in_slice: bool,
) -> Result<ShortTermSet> {
    let set = if !before.is_empty() && bits.flag()? {
        let last = before.len() as u32 - 1;
        let back = if in_slice { bits.unsigned("delta_idx_minus1", last)? } else { 0 };
        predicted_set(bits, &before[(last - back) as usize])?
    } else {
        explicit_set(bits)?
    };
    bits.within("the size of a reference picture set", set.len() as u32, 0..=MOST_PICTURES)?;
    Ok(set)
}

fn explicit_set(bits: &mut Bits) -> Result<ShortTermSet> {
    let earlier = bits.unsigned("num_negative_pics", MOST_PICTURES)?;
    let later = bits.unsigned("num_positive_pics", MOST_PICTURES)?;
    let mut set = Vec::new();
    for (count, sign) in [(earlier, -1), (later, 1)] {
        let mut distance = 0;
        for _ in 0..count {
            distance += sign * (1 + bits.unsigned("delta_poc_minus1", MOST_DISTANCE - 1)? as i32);
            set.push(Picture { distance, is_used: bits.flag()? });
        }
    }
    Ok(set)
}

/// Some of the pictures of `model` and the one that `model` belongs to, seen from another picture.
fn predicted_set(bits: &mut Bits, model: &[Picture]) -> Result<ShortTermSet> {
    let sign = if bits.flag()? { -1 } else { 1 };
    let shift = sign * (1 + bits.unsigned("abs_delta_rps_minus1", MOST_DISTANCE - 1)? as i32);
    let mut set = Vec::new();
    for distance in model.iter().map(|picture| picture.distance + shift).chain([shift]) {
        let is_used = bits.flag()?;
        if (is_used || bits.flag()?) && distance != 0 {
            set.push(Picture { distance, is_used });
        }
    }
    set.sort_by_key(|picture| (picture.distance > 0, picture.distance.abs()));
    Ok(set)
}
