//! Larger alphabets for a binary coder, after the lecture "Арифметическое кодирование".

use super::{BinDecoder, BinEncoder};
use crate::{Error, Result};

/// A symbol is its path down a full binary tree. Each inner node has a context: the root has 1, and
/// the children of `c` have `2c` and `2c + 1`.
#[derive(Clone, Copy, Debug)]
pub struct Tree {
    /// At most 16. The symbols are those below 2^depth.
    pub depth: u32,
}

impl Tree {
    #[inline]
    pub fn encode(self, encoder: &mut impl BinEncoder, symbol: u16) {
        assert!(u32::from(symbol) >> self.depth == 0, "{symbol} is not in the tree");
        let leaf = 1 << self.depth | u32::from(symbol);
        for below in (0..self.depth).rev() {
            encoder.decision((leaf >> (below + 1)) as u16, leaf >> below & 1 == 1);
        }
    }

    #[inline]
    pub fn decode<'a>(self, decoder: &mut impl BinDecoder<'a>) -> Result<u16> {
        let mut node = 1u32;
        for _ in 0..self.depth {
            node = 2 * node + u32::from(decoder.decision(node as u16)?);
        }
        Ok((node - (1 << self.depth)) as u16)
    }
}

/// The number `n` is `n - 1` zeros and a one. Each position has a context, the first 0.
#[derive(Clone, Copy, Debug)]
pub struct Unary {
    /// The numbers are those from 1 to this.
    pub largest: u16,
}

impl Unary {
    #[inline]
    pub fn encode(self, encoder: &mut impl BinEncoder, number: u16) {
        assert!((1..=self.largest).contains(&number), "{number} has no unary code");
        (0..number).for_each(|position| encoder.decision(position, position + 1 == number));
    }

    #[inline]
    pub fn decode<'a>(self, decoder: &mut impl BinDecoder<'a>) -> Result<u16> {
        for position in 0..self.largest {
            if decoder.decision(position)? {
                return Ok(position + 1);
            }
        }
        Err(Error::Corrupt("a unary number is too large"))
    }
}
