//! Which output words of the encoder wait for a carry, and for how long.
//!
//! This decides only timing and the overflow flag. The bytes themselves come from golden.

use renorm_golden::Op;
use renorm_golden::mcoder::{Contexts, Encoder};

const RANGE_BITS: u32 = 9;

/// What becomes of a word when it is cut off the top of `low`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    /// All ones: it joins the pending run.
    Pending,
    /// All ones, but the run's counter is full.
    Lost,
    /// It settles the `run` pending words before it.
    Settles { run: u64, carry: bool, last: bool },
}

#[derive(Debug)]
pub struct Cuts {
    word_bits: u32,
    longest_run: u64,
    /// A carry, `queued` bits, and the bits that line up with the range.
    low: u128,
    queued: u32,
    ended: bool,
    /// `None` before the stream's first word.
    run: Option<u64>,
}

impl Cuts {
    pub fn new(word_bytes: u32, pending_bits: u32) -> Self {
        let (word_bits, longest_run) = (8 * word_bytes, 1 << pending_bits);
        Self { word_bits, longest_run, low: 0, queued: 0, ended: false, run: None }
    }

    /// Applies `op` to golden, and follows what that does to the interval's lower end. Returns whether
    /// it took the smaller share: an LPS, or a terminate bin of 1.
    #[inline]
    pub fn apply(&mut self, encoder: &mut Encoder, contexts: &mut Contexts, op: Op) -> bool {
        let (range, position) = (encoder.range(), encoder.position());
        let is_lps = matches!(op, Op::Decision { context, bin } if bin != contexts[context].mps());
        encoder.apply(contexts, op);
        let mut shift = (encoder.position() - position) as u32;
        let mut rise = u32::from(is_lps) * (range << shift).wrapping_sub(encoder.range());
        rise += u32::from(op == Op::Bypass(true)) * range;
        if op.ends_stream() {
            (shift, rise, self.ended) = (RANGE_BITS, (range - 2) << RANGE_BITS, true);
        }
        self.low = (self.low << shift) + u128::from(rise);
        self.queued += shift;
        is_lps || op.ends_stream()
    }

    /// Cuts the next word, if one is complete. Call it until it gives `None` after every beat.
    #[inline]
    pub fn cut(&mut self) -> Option<Cut> {
        if self.queued < self.word_bits {
            if !self.ended {
                return None;
            }
            self.low <<= self.word_bits - self.queued;
            self.queued = self.word_bits;
        }
        self.queued -= self.word_bits;
        let word = self.low >> (RANGE_BITS + self.queued);
        self.low -= word << (RANGE_BITS + self.queued);
        let last = self.ended && self.queued == 0;
        self.ended &= !last;
        let all_ones = (1 << self.word_bits) - 1;
        Some(match self.run {
            Some(run) if word == all_ones && !last => {
                self.run = Some((run + 1).min(self.longest_run));
                if run < self.longest_run { Cut::Pending } else { Cut::Lost }
            }
            run => {
                self.run = (!last).then_some(0);
                Cut::Settles { run: run.unwrap_or(0), carry: word > all_ones, last }
            }
        })
    }
}
