//! The encoder's words before their carries are known, which decide when beats come out.

use renorm_golden::window::Config;

use super::{BEAT_BITS, Coded};

/// A word that makes the words before it final.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Settling {
    /// Whether there is a word before it, and how many all-ones words follow that one.
    pub held: bool,
    pub run: u64,
    pub carry: bool,
    pub all_ones: bool,
    pub last: bool,
}

/// The words of one stream.
#[derive(Clone)]
pub struct Words {
    precision: u32,
    /// A carry, the `fill` bits of the word so far, and the interval's lower bound.
    sum: u128,
    fill: u32,
    held: bool,
    run: u64,
}

impl Words {
    pub fn new(code: Config) -> Self {
        Self { precision: code.precision(), sum: 0, fill: 0, held: false, run: 0 }
    }

    #[inline]
    pub fn letter(&mut self, coded: Coded) -> Option<Settling> {
        self.sum += u128::from(coded.rise);
        self.shift(coded.shift, false)
    }

    /// The first of the two final bits, and then the word that holds the second.
    pub fn finish(&mut self) -> [Option<Settling>; 2] {
        let quarter = 1 << (self.precision - 2);
        self.sum = (self.sum / quarter + 1) * quarter;
        let settled = [self.shift(1, false), self.shift(BEAT_BITS - self.fill, true)];
        self.held = false;
        settled
    }

    #[inline]
    fn shift(&mut self, bits: u32, last: bool) -> Option<Settling> {
        self.sum <<= bits;
        self.fill += bits;
        self.fill = self.fill.checked_sub(BEAT_BITS)?;
        let below = self.fill + self.precision;
        let word = self.sum >> below;
        self.sum -= word << below;
        let (carry, all_ones) = (word >> BEAT_BITS != 0, word as u32 == u32::MAX);
        if all_ones && self.held && !last {
            self.run += 1;
            return None;
        }
        let (held, run) = (std::mem::replace(&mut self.held, true), std::mem::take(&mut self.run));
        Some(Settling { held, run, carry, all_ones, last })
    }
}
