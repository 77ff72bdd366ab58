//! A closed-loop decoder's requests, for a recorded sequence of operations.
//!
//! A request names an operation for each pair of outcomes before it. A recording knows only the
//! path that was taken; the other three slots get decoys, which derail a core that picks one.

use crate::script::op_word::{BIN_LSB, KIND_LSB, VALUE_MASK};
use crate::script::{Beat, Rng, Word};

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

    /// The request for `word`, an operation whose outcome will be `outcome`.
    #[inline]
    pub fn next(&mut self, word: u32, outcome: bool, rng: &mut Rng) -> Beat {
        // The core is not told the bin.
        let word = word & !(1 << BIN_LSB);
        let noise = rng.next();
        let mut data = Word::default();
        for slot in 0..4 {
            data.0[slot] = word ^ ((noise >> (slot * 5)) as u32 & (VALUE_MASK | 3 << KIND_LSB | 7));
        }
        data.0[self.outcomes] = word;
        self.outcomes = (self.outcomes << 1 | usize::from(outcome)) & 3;
        Beat::new(data, false)
    }
}
