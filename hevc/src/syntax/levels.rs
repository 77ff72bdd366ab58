//! The magnitudes and signs of a sub-block's coefficients (7.3.8.11, 9.3.3.11, 9.3.4.2.6).

use super::{Element, Syntax};
use crate::engine::Engine;
use crate::summary::Tool;

/// How many coefficients of a sub-block have a flag for being above 1.
const FLAGGED: u32 = 8;

/// What the sub-blocks of a transform block share.
pub struct Levels {
    is_chroma: bool,
    /// Lossless, or with its transform skipped.
    pub is_untransformed: bool,
    may_hide_sign: bool,
    /// Whether a flag of the sub-block before said above 1.
    was_above_1: bool,
}

impl Levels {
    pub fn new(is_chroma: bool, is_untransformed: bool, may_hide_sign: bool) -> Self {
        Self { is_chroma, is_untransformed, may_hide_sign, was_above_1: false }
    }
}

impl<E: Engine> Syntax<'_, E> {
    /// `significant` has a bit for each place in the scan that holds a coefficient.
    pub(super) fn levels(&mut self, block: &mut Levels, significant: u16, holds_dc: bool) {
        let count = significant.count_ones();
        let for_place = if block.is_chroma { 4 } else { 2 * u32::from(!holds_dc) };
        let set = for_place + u32::from(block.was_above_1);

        // A bit for each coefficient, in the order of coding.
        let mut above_1 = 0u32;
        for index in 0..count.min(FLAGGED) {
            let increment = if above_1 == 0 { (index + 1).min(3) } else { 0 };
            above_1 |= u32::from(self.bin(Element::Above1, 4 * set + increment)) << index;
        }
        block.was_above_1 = above_1 != 0;
        let is_above_2 = above_1 != 0 && self.bin(Element::Above2, set);

        let span = significant.ilog2() - significant.trailing_zeros();
        let hides_sign = self.tools.note(Tool::SignHiding, block.may_hide_sign && span > 3);
        self.bypass_bits(count - u32::from(hides_sign));

        // The least magnitude of each coefficient whose flags leave it open.
        let bases = (0..count).filter_map(|index| match index {
            FLAGGED.. => Some(1),
            _ if index == above_1.trailing_zeros() => is_above_2.then_some(3),
            _ => (above_1 >> index & 1 == 1).then_some(2),
        });
        self.remainders(block, bases);
    }

    fn remainders(&mut self, block: &Levels, bases: impl Iterator<Item = u32>) {
        let persists = self.sps.persistent_rice;
        let kind = 2 * usize::from(block.is_chroma) + usize::from(block.is_untransformed);
        let mut rice = self.estimates.rice[kind] / 4;
        for (index, base) in bases.enumerate() {
            let remainder = self.remainder(rice, block.is_chroma);
            if persists && index == 0 {
                self.tools.note(Tool::PersistentRice, rice > 0);
                let statistic = &mut self.estimates.rice[kind];
                if remainder >= 3 << rice {
                    *statistic += 1;
                } else if 2 * remainder < 1 << rice {
                    *statistic = statistic.saturating_sub(1);
                }
            }
            // Remainders are bounded, and so this is too.
            if base + remainder > 3 << rice && (persists || rice < 4) {
                rice += 1;
            }
        }
    }

    /// `coeff_abs_level_remaining`.
    #[inline]
    fn remainder(&mut self, rice: u32, is_chroma: bool) -> u32 {
        let is_extended = self.sps.extended_precision;
        let depth = self.sps.bit_depths[usize::from(is_chroma)];
        let range = if is_extended { (depth + 6).max(15) } else { 15 };
        let prefix = self.bypass_unary(4);
        let suffix = match prefix {
            0..4 => self.bypass_bits(rice),
            _ if self.tools.note(Tool::ExtendedPrecision, is_extended) => {
                limited_exp_golomb(rice + 1, range, || self.engine.bypass())
            }
            _ => self.exp_golomb(rice + 1),
        };
        let remainder = u64::from(prefix << rice) + u64::from(suffix);
        if remainder >> range != 0 {
            self.fault = Some("a coefficient is out of range: the slice data is corrupt");
            return 0;
        }
        remainder as u32
    }
}

/// The limited Exp-Golomb code of extended precision, for coefficients of `range` bits.
fn limited_exp_golomb(order: u32, range: u32, mut bin: impl FnMut() -> bool) -> u32 {
    let most = 28 - range;
    let ones = (0..most).take_while(|_| bin()).count() as u32;
    let bits = if ones == most { range } else { ones + order };
    (((1 << ones) - 1) << order) + (0..bits).fold(0, |value, _| value << 1 | u32::from(bin()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_limited_prefix_has_no_zero_and_a_suffix_of_the_full_range() {
        let codes = [
            ("0 1", 1),
            ("11111 0 000011", 62 + 3),
            ("111111 1000000000000000000101", 126 + (1 << 21) + 5),
        ];
        for (code, value) in codes {
            let mut bins = code.bytes().filter(|&bin| bin != b' ').map(|bin| bin == b'1');
            assert_eq!(limited_exp_golomb(1, 22, || bins.next().unwrap()), value);
            assert_eq!(bins.next(), None);
        }
    }
}
