//! Structures that are read only to get past them.

use crate::bits::Bits;
use crate::error::Result;

/// The count, and the nesting flag after it.
pub fn sub_layer_count(bits: &mut Bits) -> Result<u32> {
    let count = 1 + bits.fixed(3)?;
    bits.skip(1)?;
    bits.within("the number of sub-layers", count, 1..=7)
}

/// 7.3.3.
pub fn profile_tier_level(bits: &mut Bits, sub_layers: u32) -> Result<()> {
    const PROFILE_BITS: u32 = 88;
    const LEVEL_BITS: u32 = 8;
    bits.skip(PROFILE_BITS + LEVEL_BITS)?;
    let mut present = 0;
    for _ in 1..sub_layers {
        present += u32::from(bits.flag()?) * PROFILE_BITS + u32::from(bits.flag()?) * LEVEL_BITS;
    }
    let reserved = if sub_layers > 1 { 2 * (9 - sub_layers) } else { 0 };
    bits.skip(reserved + present)
}

pub fn sub_layer_ordering(bits: &mut Bits, sub_layers: u32) -> Result<()> {
    let count = if bits.flag()? { sub_layers } else { 1 };
    bits.skip_codes(3 * count)
}

/// 7.3.4.
pub fn scaling_lists(bits: &mut Bits) -> Result<()> {
    // The two larger sizes have a code for their DC value.
    for (matrices, codes) in [(6, 16), (6, 64), (6, 65), (2, 65)] {
        for _ in 0..matrices {
            let is_explicit = bits.flag()?;
            bits.skip_codes(if is_explicit { codes } else { 1 })?;
        }
    }
    Ok(())
}

/// E.2.1.
pub fn video_usability(bits: &mut Bits, sub_layers: u32) -> Result<()> {
    const EXTENDED_ASPECT_RATIO: u32 = 255;
    if bits.flag()? && bits.fixed(8)? == EXTENDED_ASPECT_RATIO {
        bits.skip(32)?;
    }
    bits.skip_optional(1)?; // Overscan.
    if bits.flag()? {
        bits.skip(4)?; // Video format and range.
        bits.skip_optional(24)?; // Colour description.
    }
    bits.skip_optional_codes(2)?; // Chroma location.
    bits.skip(3)?; // Neutral chroma, and two flags on fields.
    bits.skip_optional_codes(4)?; // Default display window.
    if timing(bits)? && bits.flag()? {
        Hrd::read(bits)?.skip_sub_layers(bits, sub_layers)?;
    }
    if bits.flag()? {
        // Bitstream restrictions.
        bits.skip(3)?;
        bits.skip_codes(5)?;
    }
    Ok(())
}

/// Whether it is present.
pub fn timing(bits: &mut Bits) -> Result<bool> {
    let is_present = bits.flag()?;
    if is_present {
        bits.skip(64)?;
        bits.skip_optional_codes(1)?;
    }
    Ok(is_present)
}

/// The part of the hypothetical reference decoder's parameters that all sub-layers share (E.2.2).
#[derive(Default)]
pub struct Hrd {
    /// For NAL units, for slices, or both.
    kinds: u32,
    has_sub_pictures: bool,
}

impl Hrd {
    pub fn read(bits: &mut Bits) -> Result<Self> {
        let kinds = bits.fixed(2)?.count_ones();
        let has_sub_pictures = kinds > 0 && bits.flag()?;
        bits.skip(23 * (u32::from(kinds > 0) + u32::from(has_sub_pictures)))?;
        Ok(Self { kinds, has_sub_pictures })
    }

    pub fn skip_sub_layers(&self, bits: &mut Bits, sub_layers: u32) -> Result<()> {
        for _ in 0..sub_layers {
            let is_fixed_in_general = bits.flag()?;
            let has_fixed_rate = is_fixed_in_general || bits.flag()?;
            bits.skip_codes(has_fixed_rate.into())?;
            let is_low_delay = !has_fixed_rate && bits.flag()?;
            let buffers = 1 + if is_low_delay { 0 } else { bits.unsigned("cpb_cnt_minus1", 31)? };
            for _ in 0..self.kinds * buffers {
                bits.skip_codes(if self.has_sub_pictures { 4 } else { 2 })?;
                bits.skip(1)?;
            }
        }
        Ok(())
    }
}
