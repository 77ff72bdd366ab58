//! Random numbers that an encoder and its decoder both know.

use std::num::NonZeroU32;

/// Where an imaginary window gets its random bits. A draw is the top `t` bits of a 32-bit word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RandomBits {
    /// Marsaglia's 32-bit xorshift generator (13, 17, 5), which starts each stream from this seed.
    Generator(NonZeroU32),
    /// The last 32 bits that the encoder transmitted, plus the number of earlier draws, permuted.
    /// The sum keeps draws apart while a predictable source yields no new bits.
    CodeStream,
}

impl Default for RandomBits {
    /// The generator with Marsaglia's own seed, as in the RTL.
    fn default() -> Self {
        Self::Generator(const { NonZeroU32::new(2_463_534_242).unwrap() })
    }
}

#[derive(Clone, Debug)]
pub(super) enum Random {
    Generator { state: u32 },
    CodeStream { recent: u32, draws: u32 },
}

impl Random {
    pub fn new(bits: RandomBits) -> Self {
        match bits {
            RandomBits::Generator(seed) => Self::Generator { state: seed.get() },
            RandomBits::CodeStream => Self::CodeStream { recent: 0, draws: 0 },
        }
    }

    pub fn push_code_bit(&mut self, bit: bool) {
        if let Self::CodeStream { recent, .. } = self {
            *recent = *recent << 1 | u32::from(bit);
        }
    }

    /// Either source runs through every nonzero word, so a search for a small one ends.
    pub fn word(&mut self) -> u32 {
        match self {
            Self::Generator { state } => {
                *state ^= *state << 13;
                *state ^= *state >> 17;
                *state ^= *state << 5;
                *state
            }
            Self::CodeStream { recent, draws } => {
                let word = permute(recent.wrapping_add(*draws));
                *draws = draws.wrapping_add(1);
                word
            }
        }
    }
}

/// Successive words of the code stream overlap; this makes them look unrelated.
fn permute(word: u32) -> u32 {
    const GOLDEN_RATIO: u32 = 0x9e37_79b9;
    (0..3).fold(word, |word, _| (word ^ word >> 16).wrapping_mul(GOLDEN_RATIO))
}
