//! What the coder remembers of the blocks before.

/// The context of a block: the last `t` bits held `s` ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sample {
    /// The length: that of no, one or two blocks.
    pub t: u32,
    /// The weight.
    pub s: u32,
}

/// The weights of the last two blocks of a stream, the newer first.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct History([Option<u32>; 2]);

impl History {
    #[inline]
    pub fn push(&mut self, word: u32) {
        self.0 = [Some(word.count_ones()), self.0[0]];
    }

    #[inline]
    pub fn sample(&self, block_bits: u32) -> Sample {
        let weights = self.0.iter().flatten();
        Sample { t: weights.clone().count() as u32 * block_bits, s: weights.sum() }
    }
}
