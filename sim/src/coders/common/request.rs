//! A closed-loop decoder's requests, for a recorded sequence of operations.
//!
//! A request names an operation for each pair of outcomes before it. A recording knows only the
//! path that was taken; the other three slots get decoys, which derail a core that picks one.

use crate::script::op_word::{
    BIN_LSB, CONTEXT_MASK, EXTRA_BYPASS_LSB, KIND_LSB, KIND_MASK, VALUE_MASK,
};
use crate::script::{Abuse, Beat, Feed, Word};

/// Where decoys differ that stay among the contexts in use, as a parser's would.
const NEAR: u32 = VALUE_MASK | 3 << KIND_LSB | 7;
/// Where others do, so that a core cannot take any field from the wrong slot.
const FAR: u32 = VALUE_MASK | KIND_MASK | CONTEXT_MASK;

#[derive(Debug, Default)]
pub struct Requests {
    /// The last two outcomes, the newer in bit 0.
    outcomes: usize,
}

impl Requests {
    /// The operation that the core picks from `request`, if that is the next one.
    pub fn chosen(&self, request: &Beat) -> u32 {
        request.data.0[self.outcomes]
    }

    /// The operation that was chosen has this outcome.
    #[inline]
    pub fn learn(&mut self, outcome: bool) {
        self.outcomes = (self.outcomes << 1 | usize::from(outcome)) & 3;
    }

    /// The request for `word`, an operation whose outcome will be `outcome`.
    #[inline]
    pub fn next(&mut self, word: u32, outcome: bool, feed: &mut Feed) -> Beat {
        // The core is not told the bin.
        let word = word & !(1 << BIN_LSB);
        let noise = feed.rng.next();
        let differing = match feed.abuse {
            Abuse::Noise if noise >> 63 == 1 => FAR,
            Abuse::Hostile if noise >> 63 == 1 => FAR | 7 << EXTRA_BYPASS_LSB,
            _ => NEAR,
        };
        let mut data = Word::default();
        for slot in 0..4 {
            data.0[slot] = word ^ ((noise >> (slot * 5)) as u32 & differing);
        }
        data.0[self.outcomes] = word;
        self.learn(outcome);
        Beat::new(data, false)
    }
}
