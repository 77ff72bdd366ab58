//! Multi-alphabet coders, symbol by symbol.

use super::{Counts, Slot};
use crate::bits::{Bits, Reader};
use crate::{Error, Result};

pub trait SymbolEncoder: Default {
    /// The largest total of counts that the registers can tell apart.
    const MAX_TOTAL: u32;
    /// Panics if the symbol's count is 0 or the total is above [`Self::MAX_TOTAL`].
    fn encode(&mut self, counts: &Counts, symbol: usize);
    /// Ends the stream.
    fn finish(self) -> Bits;
}

pub trait SymbolDecoder<'a>: Sized {
    /// The stream is all that is left of `code`.
    fn new(code: Reader<'a>) -> Result<Self>;
    /// Counts that the encoder would refuse are an error, since they may come from the code.
    fn decode(&mut self, counts: &Counts) -> Result<usize>;
}

/// The slot that an encoder is to code.
#[inline]
pub(super) fn codable_slot(counts: &Counts, symbol: usize, max_total: u32) -> Slot {
    let slot = counts.slot(symbol);
    assert!(slot.count > 0, "symbol {symbol} has no count");
    assert!(slot.total <= max_total, "the counts add up to more than {max_total}");
    slot
}

/// The total that a decoder is to divide its interval by.
#[inline]
pub(super) fn decodable_total(counts: &Counts, max_total: u32) -> Result<u32> {
    match counts.total() {
        0 => Err(Error::Corrupt("no symbol has a count")),
        total if total > max_total => Err(Error::Corrupt("the counts are too large")),
        total => Ok(total),
    }
}
