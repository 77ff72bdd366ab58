//! The interval arithmetic, which encoder and decoder share.
//!
//! Before every bin `range >= 256` and `low + range <= 2^32`. Both symbols then get a range of at
//! least 1, a cut leaves at least 1, and so one shift restores the first bound.

use std::hint::select_unpredictable;

/// The probability of a bypass bin's least probable symbol, which is the one.
pub const BYPASS_PROBABILITY: u32 = 1 << 13;

#[derive(Clone, Copy, Debug)]
pub struct Interval {
    pub low: u32,
    pub range: u32,
}

impl Interval {
    pub const START: Self = Self { low: 0, range: u32::MAX };

    /// `T`: the part of the range that the least probable symbol takes.
    #[inline]
    pub fn range_lps(self, probability: u32) -> u32 {
        ((self.range >> 14) * probability) | 1
    }

    /// Keeps one symbol's part. That of the least probable symbol is the upper one.
    #[inline]
    pub fn narrow(&mut self, range_lps: u32, is_lps: bool) {
        let range_mps = self.range - range_lps;
        self.low += select_unpredictable(is_lps, range_mps, 0);
        self.range = select_unpredictable(is_lps, range_lps, range_mps);
    }

    /// Shifts out the top byte if it is settled, or if the range is so small that it has to be.
    #[inline]
    pub fn renormalize(&mut self) -> Option<u8> {
        let settled = (self.low ^ self.low.wrapping_add(self.range)) < 1 << 24;
        if !settled {
            if self.range >= 1 << 16 {
                return None;
            }
            // The cut: give up the part beyond the point where the top byte changes.
            self.range = self.low.wrapping_neg() & 0xFFFF;
        }
        let byte = (self.low >> 24) as u8;
        self.low <<= 8;
        self.range <<= 8;
        Some(byte)
    }
}
