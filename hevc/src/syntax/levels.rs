//! The magnitudes and signs of a sub-block's coefficients (7.3.8.11, 9.3.3.11, 9.3.4.2.6).

use super::{Element, Syntax};
use crate::engine::Engine;
use crate::summary::Tool;

/// How many coefficients of a sub-block have a flag for being above 1.
const FLAGGED: usize = 8;

/// Only damaged data would take the Rice parameter further.
const MOST_RICE: u32 = 22;

/// What the sub-blocks of a transform block share.
pub struct Magnitudes {
    is_chroma: bool,
    /// Lossless, or with its transform skipped.
    pub is_untransformed: bool,
    may_hide_sign: bool,
    /// Whether a flag of the sub-block before said above 1.
    was_above_1: bool,
}

impl Magnitudes {
    pub fn new(is_chroma: bool, is_untransformed: bool, may_hide_sign: bool) -> Self {
        Self { is_chroma, is_untransformed, may_hide_sign, was_above_1: false }
    }
}

impl<E: Engine> Syntax<'_, E> {
    /// `significant` has a bit for each place in the scan that holds a coefficient. The levels are
    /// by that place too.
    #[inline]
    pub(super) fn levels(
        &mut self,
        block: &mut Magnitudes,
        significant: u16,
        holds_dc: bool,
        wanted: &[i16; 16],
    ) -> [i16; 16] {
        let places = || coded_order(significant).enumerate();
        let size = |place: usize| u32::from(wanted[place].unsigned_abs());
        let for_place = if block.is_chroma { 4 } else { 2 * u32::from(!holds_dc) };
        let set = for_place + u32::from(block.was_above_1);

        // A bit for each place.
        let mut above_1 = 0u16;
        for (index, place) in places().take(FLAGGED) {
            let increment = if above_1 == 0 { (index as u32 + 1).min(3) } else { 0 };
            let flag = self.bin(Element::Above1, 4 * set + increment, size(place) > 1);
            above_1 |= u16::from(flag) << place;
        }
        block.was_above_1 = above_1 != 0;
        let first_above_1 = coded_order(above_1).next();
        let is_above_2 =
            first_above_1.is_some_and(|place| self.bin(Element::Above2, set, size(place) > 2));

        let lowest = significant.trailing_zeros() as usize;
        let span = significant.ilog2() as usize - lowest;
        let hides_sign = self.tools.note(Tool::SignHiding, block.may_hide_sign && span > 3);
        let mut negative = 0u16;
        for (_, place) in places().filter(|&(_, place)| !hides_sign || place != lowest) {
            negative |= u16::from(self.bypass(wanted[place] < 0)) << place;
        }

        let (mut levels, mut rice, mut is_odd) = ([0; 16], None, false);
        for (index, place) in places() {
            // What the flags say, and whether they leave room for more.
            let (base, is_open) = match above_1 >> place & 1 {
                _ if index >= FLAGGED => (1, true),
                _ if Some(place) == first_above_1 => (2 + u32::from(is_above_2), is_above_2),
                flag => (1 + u32::from(flag), flag == 1),
            };
            let magnitude =
                if is_open { self.magnitude(block, &mut rice, base, size(place)) } else { base };
            is_odd ^= magnitude % 2 == 1;
            let is_negative =
                if hides_sign && place == lowest { is_odd } else { negative >> place & 1 == 1 };
            levels[place] = self.signed(magnitude, is_negative, i16::MIN..=i16::MAX);
        }
        levels
    }

    /// `base` and a remainder. `next_rice` is that which the sub-block's remainder before has left.
    #[inline]
    fn magnitude(
        &mut self,
        block: &Magnitudes,
        next_rice: &mut Option<u32>,
        base: u32,
        wanted: u32,
    ) -> u32 {
        let persists = self.sps.persistent_rice;
        let kind = 2 * usize::from(block.is_chroma) + usize::from(block.is_untransformed);
        let rice = next_rice.unwrap_or(self.estimates.rice[kind] / 4).min(MOST_RICE);
        let remainder = self.remainder(rice, block.is_chroma, wanted.saturating_sub(base));
        if persists && next_rice.is_none() {
            self.tools.note(Tool::PersistentRice, rice > 0);
            let statistic = &mut self.estimates.rice[kind];
            if remainder >= 3 << rice {
                *statistic += 1;
            } else if 2 * remainder < 1 << rice {
                *statistic = statistic.saturating_sub(1);
            }
        }
        let grows = base + remainder > 3 << rice && (persists || rice < 4);
        *next_rice = Some(rice + u32::from(grows));
        base + remainder
    }

    /// `coeff_abs_level_remaining`.
    #[inline]
    fn remainder(&mut self, rice: u32, is_chroma: bool, wanted: u32) -> u32 {
        let is_extended = self.sps.extended_precision;
        let depth = self.sps.bit_depths[usize::from(is_chroma)];
        let range = if is_extended { (depth + 6).max(15) } else { 15 };
        let prefix = self.bypass_unary(4, wanted >> rice);
        let suffix = match prefix {
            0..4 => self.bypass_bits(rice, wanted),
            _ if self.tools.note(Tool::ExtendedPrecision, is_extended) => {
                limited_exp_golomb(rice + 1, range, || self.engine.bypass())
            }
            _ => self.exp_golomb(rice.min(15) + 1, wanted.saturating_sub(4 << rice)),
        };
        let remainder = u64::from(prefix << rice) + u64::from(suffix);
        if remainder >> range != 0 {
            self.fault = Some("a coefficient is out of range: the slice data is corrupt");
        }
        (remainder % (1 << 30)) as u32
    }
}

/// The places whose bit is set, from the highest down.
#[inline]
fn coded_order(mut places: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = places.checked_ilog2()?;
        places ^= 1 << place;
        Some(place as usize)
    })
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
