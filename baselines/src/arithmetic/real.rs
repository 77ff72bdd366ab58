//! The real-valued coder of the lecture "Арифметическое кодирование", in exact fractions.
//!
//! Its numbers grow with every symbol, so it serves for examples and not for files.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::Counts;
use super::symbols::{codable_slot, decodable_total};
use crate::bits::Bits;
use crate::{Error, Result};

/// `[F, F + G)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: BigRational,
    pub width: BigRational,
}

impl Interval {
    /// The interval of `symbols`, whose probabilities are in proportion to `counts`.
    pub fn of(counts: &Counts, symbols: &[usize]) -> Self {
        let mut interval = Self { low: Zero::zero(), width: One::one() };
        symbols.iter().for_each(|&symbol| interval.narrow(counts, symbol));
        interval
    }

    fn narrow(&mut self, counts: &Counts, symbol: usize) {
        let slot = codable_slot(counts, symbol, u32::MAX);
        let unit = &self.width / BigInt::from(slot.total);
        self.low += &unit * BigInt::from(slot.below);
        self.width = unit * BigInt::from(slot.count);
    }

    /// `⌈-log G⌉ + 1`.
    fn code_length(&self) -> u64 {
        // A power of two is at least 1 / G just if it is at least the ceiling of that.
        (self.width.recip().ceil().to_integer() - 1u8).bits() + 1
    }
}

/// The first bits of `F + G / 2`.
pub fn encode(counts: &Counts, symbols: &[usize]) -> Bits {
    let interval = Interval::of(counts, symbols);
    let length = interval.code_length();
    let middle = interval.low + interval.width / BigInt::from(2);
    let word = (middle * (BigInt::one() << length)).to_integer();
    (0..length).rev().map(|position| word.bit(position)).collect()
}

/// Decodes `length` symbols.
pub fn decode(counts: &Counts, code: &Bits, length: usize) -> Result<Vec<usize>> {
    let word = code.iter().fold(BigInt::zero(), |word, bit| 2 * word + u8::from(bit));
    let point = BigRational::new(word, BigInt::one() << code.len());
    // The lecture's decoder calls the low end `S`, but by a slip updates `F`.
    let mut interval = Interval::of(counts, &[]);
    let mut next_symbol = || {
        let total = BigInt::from(decodable_total(counts, u32::MAX)?);
        let target = ((&point - &interval.low) / &interval.width * total).to_integer();
        let symbol = counts.find(target.to_u32().expect("the point stays in the interval"));
        interval.narrow(counts, symbol);
        (interval.code_length() <= code.len() as u64).then_some(symbol).ok_or(Error::Truncated)
    };
    (0..length).map(|_| next_symbol()).collect()
}
