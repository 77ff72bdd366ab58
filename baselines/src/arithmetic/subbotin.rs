//! Subbotin's carry-less range coder, as the lecture "Арифметическое кодирование" gives it.
//!
//! The lecture prints only the renormalization. The range is divided by the total before it is
//! multiplied, as 32 bits require, and a stream ends with the four bytes of `L`.

use super::symbols::{codable_slot, decodable_total};
use super::{Counts, Slot, SymbolDecoder, SymbolEncoder};
use crate::bits::{Bits, Reader};
use crate::{Error, Result};

const TOP: u32 = 1 << 24;
const BOTTOM: u32 = 1 << 16;

/// `L` and `R`. Their sum is at most 2^32.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: u32,
    pub range: u32,
}

impl Default for Interval {
    fn default() -> Self {
        Self { low: 0, range: u32::MAX }
    }
}

impl Interval {
    #[inline]
    fn narrow(&mut self, slot: Slot) {
        let unit = self.range / slot.total;
        self.low += slot.below * unit;
        self.range = slot.count * unit;
    }

    /// One pass through the renormalization loop, unless the loop is over.
    #[inline]
    pub fn shift(&mut self) -> Option<u8> {
        if self.low ^ self.low.wrapping_add(self.range) >= TOP {
            if self.range >= BOTTOM {
                return None;
            }
            // Giving up the part that a carry would reach settles the top byte.
            self.range = self.low.wrapping_neg() % BOTTOM;
        }
        let [byte, ..] = self.low.to_be_bytes();
        *self = Self { low: self.low << 8, range: self.range << 8 };
        Some(byte)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Encoder {
    interval: Interval,
    bytes: Vec<u8>,
}

impl Encoder {
    /// The passes through the renormalization loop so far.
    pub fn shifts(&self) -> u64 {
        self.bytes.len() as u64
    }
}

impl SymbolEncoder for Encoder {
    const MAX_TOTAL: u32 = BOTTOM;

    #[inline]
    fn encode(&mut self, counts: &Counts, symbol: usize) {
        self.interval.narrow(codable_slot(counts, symbol, Self::MAX_TOTAL));
        while let Some(byte) = self.interval.shift() {
            self.bytes.push(byte);
        }
    }

    fn finish(mut self) -> Bits {
        self.bytes.extend(self.interval.low.to_be_bytes());
        Bits::from_bytes(&self.bytes)
    }
}

/// Reads exactly the bytes that the encoder wrote.
#[derive(Clone, Debug)]
pub struct Decoder<'a> {
    interval: Interval,
    value: u32,
    code: Reader<'a>,
}

impl<'a> SymbolDecoder<'a> for Decoder<'a> {
    fn new(mut code: Reader<'a>) -> Result<Self> {
        Ok(Self { interval: Interval::default(), value: code.take(32)? as u32, code })
    }

    #[inline]
    fn decode(&mut self, counts: &Counts) -> Result<usize> {
        let total = decodable_total(counts, Encoder::MAX_TOTAL)?;
        let (mut interval, mut value) = (self.interval, self.value);
        let target = value.wrapping_sub(interval.low) / (interval.range / total);
        if target >= total {
            return Err(Error::Corrupt("it points outside every symbol's range"));
        }
        let symbol = counts.find(target);
        interval.narrow(counts.slot(symbol));
        while interval.shift().is_some() {
            value = value << 8 | self.code.take(8)? as u32;
        }
        (self.interval, self.value) = (interval, value);
        Ok(symbol)
    }
}
