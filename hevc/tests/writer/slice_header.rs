//! A slice segment header with random choices (H.265 7.3.6).

use super::bits::Bits;
use super::parameter_sets::{LIST_LENGTH, ORDER_BITS};
use super::recipes::Tiles;
use super::{Dice, Recipe};

pub struct SliceHeader<'a> {
    pub recipe: &'a Recipe,
    pub picture: u32,
    pub plane: u32,
    pub address: u32,
    pub is_dependent: bool,
    pub seed: u64,
}

impl SliceHeader<'_> {
    /// `lengths` are those of all substreams but the last.
    pub fn write(&self, lengths: &[u32]) -> Vec<u8> {
        let (recipe, is_idr) = (self.recipe, self.picture == 0);
        let mut bits = Bits::of_unit(if is_idr { 19 } else { 1 });
        let is_first = bits.flag((self.address, self.plane) == (0, 0));
        bits.fixed(is_idr.into(), 0).unsigned(&[5]);
        if !is_first {
            bits.fixed(recipe.dependent_segments.into(), self.is_dependent.into());
            bits.index(recipe.size_in_blocks().iter().product(), self.address);
        }
        if !self.is_dependent {
            self.slice(&mut bits, &mut Dice(self.seed));
        }
        if recipe.wavefronts || !matches!(recipe.tiles, Tiles::None) {
            bits.unsigned(&[lengths.len() as u32]);
            if !lengths.is_empty() {
                bits.unsigned(&[31]);
                lengths.iter().for_each(|length| _ = bits.fixed(32, length - 1));
            }
        }
        if recipe.rich_headers {
            bits.unsigned(&[3]).fixed(24, 1);
        }
        bits.finish()
    }

    fn slice(&self, bits: &mut Bits, dice: &mut Dice) {
        let (recipe, rich) = (self.recipe, self.recipe.rich_headers);
        let lists = if self.picture == 0 { 0 } else { [0, 1, 1, 2, 2][dice.below(5) as usize] };
        bits.fixed(2 * u32::from(rich), 0).unsigned(&[2 - lists]).fixed(rich.into(), 1);
        bits.fixed(2 * u32::from(recipe.separate_planes), self.plane);
        let references = if self.picture == 0 { 0 } else { self.references(bits) };
        let luma_sao = bits.flag(dice.chance(70));
        let chroma_sao = recipe.has_chroma() && bits.flag(dice.chance(70));
        if lists > 0 {
            self.prediction(bits, dice, lists, references);
        }
        bits.signed(&[dice.below(50) as i32 - 23]);
        if rich {
            bits.signed(&[2, -2]);
        }
        if recipe.range_extensions && recipe.has_chroma() {
            bits.flag(dice.chance(80));
        }
        if rich {
            let overrides = bits.flag(dice.chance(70));
            let is_disabled = overrides && bits.flag(dice.chance(70));
            if overrides && !is_disabled {
                bits.signed(&[-1, 3]);
            }
            bits.fixed((luma_sao || chroma_sao || !is_disabled).into(), 1);
        }
    }

    /// Each picture names its references in another way. Returns how many it uses.
    fn references(&self, bits: &mut Bits) -> u32 {
        let picture = self.picture;
        bits.fixed(ORDER_BITS, picture);
        let short_term = match picture {
            1..=3 => {
                bits.flags(&[true, picture > 1]);
                picture.min(2)
            }
            4 => {
                // From the second set: two back is used, three back dropped, one back only kept.
                bits.flags(&[false, true]).unsigned(&[0]).flags(&[true]).unsigned(&[0]);
                bits.flags(&[true, false, false, false, true]);
                1
            }
            _ => {
                bits.flags(&[false, false]).unsigned(&[2, 0, 0]).flags(&[true]);
                bits.unsigned(&[0]).flag(false);
                1
            }
        };
        if !self.recipe.rich_headers {
            return short_term;
        }
        match picture {
            1 | 2 => bits.unsigned(&[0, 0]),
            4 => bits.unsigned(&[0, 1]).fixed(ORDER_BITS, 0).flags(&[true, true]).unsigned(&[0]),
            _ => bits.unsigned(&[1, 0]).flags(&[picture == 3, false]),
        };
        bits.flag(true); // Temporal motion vectors.
        short_term + u32::from(matches!(picture, 3 | 4))
    }

    fn prediction(&self, bits: &mut Bits, dice: &mut Dice, lists: u32, references: u32) {
        let (rich, is_b) = (self.recipe.rich_headers, lists == 2);
        let mut lengths = vec![LIST_LENGTH; lists as usize];
        if bits.flag(dice.chance(70)) {
            lengths.fill_with(|| 1 + dice.below(5));
            lengths.iter().for_each(|length| _ = bits.unsigned(&[length - 1]));
        }
        for &length in &lengths {
            if rich && references > 1 && bits.flag(dice.chance(70)) {
                (0..length).for_each(|_| _ = bits.index(references, dice.below(references)));
            }
        }
        bits.fixed(is_b.into(), dice.below(2)); // mvd_l1_zero_flag
        if rich {
            bits.flag(dice.chance(50)); // cabac_init_flag
            let collocated = usize::from(is_b && !bits.flag(dice.chance(50)));
            if lengths[collocated] > 1 {
                bits.unsigned(&[0]);
            }
            self.weights(bits, dice, &lengths);
        }
        bits.unsigned(&[dice.below(5)]);
    }

    fn weights(&self, bits: &mut Bits, dice: &mut Dice, lengths: &[u32]) {
        let has_chroma = self.recipe.has_chroma();
        bits.unsigned(&[4]).signed(if has_chroma { &[1] } else { &[] });
        for &length in lengths {
            let mut flags = |are_coded: bool| -> Vec<bool> {
                (0..length).map(|_| are_coded && bits.flag(dice.chance(50))).collect()
            };
            for (luma, chroma) in flags(true).into_iter().zip(flags(has_chroma)) {
                bits.signed(&[3, -7].repeat(usize::from(luma) + 2 * usize::from(chroma)));
            }
        }
    }
}
