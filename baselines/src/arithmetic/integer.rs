//! The integer coder of the lectures "Coding Techniques" and "Арифметическое кодирование".
//!
//! `PRECISION` is the registers' width, from 3 to 32 bits; the lectures' is 16.

use super::stream::{Input, Output};
use super::symbols::{codable_slot, decodable_total};
use super::{Counts, Slot, SymbolDecoder, SymbolEncoder};
use crate::Result;
use crate::bits::{Bits, Reader};

/// The half of the full interval that is doubled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Half {
    Lower = 0,
    Middle = 1,
    Upper = 2,
}

/// `[low, high)`, as in "Coding Techniques". The other lecture's `High` is one less.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval<const PRECISION: u32> {
    pub low: u64,
    pub high: u64,
}

impl<const PRECISION: u32> Interval<PRECISION> {
    pub const FULL: Self = Self { low: 0, high: 4 * Self::QUARTER };
    /// An interval that cannot be expanded is wider than this.
    const QUARTER: u64 = {
        assert!(3 <= PRECISION && PRECISION <= 32);
        1 << (PRECISION - 2)
    };

    #[inline]
    pub fn narrow(&mut self, slot: Slot) {
        let (low, range) = (self.low, self.high - self.low);
        let point = |sum: u32| low + u64::from(sum) * range / u64::from(slot.total);
        *self = Self { low: point(slot.below), high: point(slot.below + slot.count) };
    }

    /// Doubles the half that the interval lies in, if there is one.
    #[inline]
    pub fn expand(&mut self) -> Option<Half> {
        let start = |half| half as u64 * Self::QUARTER;
        let holds =
            |&half: &Half| start(half) <= self.low && self.high <= start(half) + 2 * Self::QUARTER;
        let half = [Half::Lower, Half::Upper, Half::Middle].into_iter().find(holds)?;
        *self = Self { low: 2 * (self.low - start(half)), high: 2 * (self.high - start(half)) };
        Some(half)
    }
}

#[derive(Clone, Debug)]
pub struct Encoder<const PRECISION: u32 = 16> {
    interval: Interval<PRECISION>,
    output: Output,
}

impl<const PRECISION: u32> Default for Encoder<PRECISION> {
    fn default() -> Self {
        Self { interval: Interval::FULL, output: Output::default() }
    }
}

impl<const PRECISION: u32> SymbolEncoder for Encoder<PRECISION> {
    const MAX_TOTAL: u32 = Interval::<PRECISION>::QUARTER as u32;

    #[inline]
    fn encode(&mut self, counts: &Counts, symbol: usize) {
        self.interval.narrow(codable_slot(counts, symbol, Self::MAX_TOTAL));
        while let Some(half) = self.interval.expand() {
            match half {
                Half::Middle => self.output.defer(),
                Half::Lower | Half::Upper => self.output.settle(half == Half::Upper),
            }
        }
    }

    /// Two more bits name the second or the third quarter, whichever the interval covers.
    fn finish(mut self) -> Bits {
        self.output.defer();
        self.output.settle(self.interval.low >= Interval::<PRECISION>::QUARTER);
        self.output.bits
    }
}

#[derive(Clone, Debug)]
pub struct Decoder<'a, const PRECISION: u32 = 16> {
    interval: Interval<PRECISION>,
    /// Within the interval, whatever the code.
    value: u64,
    input: Input<'a>,
}

impl<'a, const PRECISION: u32> SymbolDecoder<'a> for Decoder<'a, PRECISION> {
    fn new(code: Reader<'a>) -> Result<Self> {
        let mut input = Input::new(code, PRECISION - 2);
        Ok(Self { interval: Interval::FULL, value: input.take(PRECISION)?, input })
    }

    #[inline]
    fn decode(&mut self, counts: &Counts) -> Result<usize> {
        let total = decodable_total(counts, Encoder::<PRECISION>::MAX_TOTAL)?;
        let (mut interval, mut value) = (self.interval, self.value);
        let range = interval.high - interval.low;
        let target = ((value - interval.low + 1) * u64::from(total) - 1) / range;
        let symbol = counts.find(target as u32);
        interval.narrow(counts.slot(symbol));
        while let Some(half) = interval.expand() {
            value = self.input.shift(value - half as u64 * Interval::<PRECISION>::QUARTER)?;
        }
        (self.interval, self.value) = (interval, value);
        Ok(symbol)
    }
}
