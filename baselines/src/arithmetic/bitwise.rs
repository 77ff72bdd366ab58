//! The binary coder with bit-wise renormalization, of the lecture "Арифметическое кодирование".
//!
//! The lecture leaves open the registers' width, the start, the end and the source of the
//! probabilities; those are ours.

use super::bins::{BinDecoder, BinEncoder, Contexts};
use super::stream::{Input, Output};
use crate::Result;
use crate::bits::{Bits, Reader};

/// `b`.
const PRECISION: u32 = 32;
const HALF: u64 = 1 << (PRECISION - 1);
const QUARTER: u64 = 1 << (PRECISION - 2);

/// The probability of a one, in units of 2^-16. Even at 0 a one can be coded.
pub type Probability = u16;

pub const EVEN: Probability = 1 << 15;

/// `T`: the upper part of the range, which a one takes.
#[inline]
fn range_of_one(range: u64, probability: Probability) -> u64 {
    ((range * u64::from(probability)) >> Probability::BITS).max(1)
}

/// The Krichevsky-Trofimov estimate, from counts that are halved to follow a changing source.
#[derive(Clone, Copy, Debug, Default)]
struct Estimate {
    zeros: u32,
    ones: u32,
}

impl Estimate {
    const CUT_OFF: u32 = 1024;

    #[inline]
    fn probability(self) -> Probability {
        ((2 * self.ones + 1) * u32::from(EVEN) / (self.zeros + self.ones + 1)) as Probability
    }

    #[inline]
    fn update(&mut self, bin: bool) {
        self.ones += u32::from(bin);
        self.zeros += u32::from(!bin);
        if self.zeros + self.ones == Self::CUT_OFF {
            *self = Self { zeros: self.zeros / 2, ones: self.ones / 2 };
        }
    }
}

/// What an encoder has done so far. Ending the stream is not counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Work {
    /// `N`.
    pub bins: u64,
    /// The bins after which the loop ran at least once.
    pub renormalizations: u64,
    /// `B`: the passes through the loop, each of which yields one bit.
    pub steps: u64,
}

impl Work {
    /// `(C_A - C_R) / C_A`: the share of this work that a byte-wise coder saves if it makes
    /// `byte_shifts` for the same bins. As in the lecture, a bin, a step and a shift cost the same.
    pub fn bytewise_saving(self, byte_shifts: u64) -> f64 {
        (self.steps as f64 - byte_shifts as f64) / (self.bins + self.steps).max(1) as f64
    }
}

/// The lecture's estimate of [`Work::bytewise_saving`], for a source of `entropy` bits a bin.
pub fn predicted_saving(entropy: f64) -> f64 {
    7.0 / 8.0 * entropy / (1.0 + entropy)
}

#[derive(Clone, Debug)]
pub struct Encoder {
    low: u64,
    range: u64,
    output: Output,
    contexts: Contexts<Estimate>,
    work: Work,
}

impl Default for Encoder {
    fn default() -> Self {
        let (output, contexts, work) = Default::default();
        Self { low: 0, range: HALF, output, contexts, work }
    }
}

impl Encoder {
    /// Codes `bin` with the caller's own probability.
    #[inline]
    pub fn encode(&mut self, probability: Probability, bin: bool) {
        let range_of_one = range_of_one(self.range, probability);
        self.range -= range_of_one;
        if bin {
            self.low += self.range;
            self.range = range_of_one;
        }
        self.work.bins += 1;
        self.work.renormalizations += u64::from(self.range < QUARTER);
        self.renormalize();
    }

    pub fn work(&self) -> Work {
        self.work
    }

    #[inline]
    fn renormalize(&mut self) {
        while self.range < QUARTER {
            if self.low >= HALF {
                self.output.settle(true);
                self.low -= HALF;
            } else if self.low < QUARTER {
                self.output.settle(false);
            } else {
                self.output.defer();
                self.low -= QUARTER;
            }
            self.low <<= 1;
            self.range <<= 1;
            self.work.steps += 1;
        }
    }
}

impl BinEncoder for Encoder {
    #[inline]
    fn decision(&mut self, context: u16, bin: bool) {
        let estimate = self.contexts.get(context);
        let probability = estimate.probability();
        estimate.update(bin);
        self.encode(probability, bin);
    }

    #[inline]
    fn bypass(&mut self, bin: bool) {
        self.encode(EVEN, bin);
    }

    /// The code has one bit more than there were steps.
    fn finish(mut self) -> Bits {
        // The interval is a quarter wide or more, so it holds a multiple of a quarter.
        let quarters = self.low.div_ceil(QUARTER);
        self.output.settle(quarters & 2 != 0);
        self.output.settle(quarters & 1 != 0);
        // The first interval is the lower half, so the first bit is always 0.
        self.output.bits.iter().skip(1).collect()
    }
}

#[derive(Clone, Debug)]
pub struct Decoder<'a> {
    /// `F - L`. The lecture compares `F` itself with `R`, which is right only while `L` is 0.
    offset: u64,
    range: u64,
    input: Input<'a>,
    contexts: Contexts<Estimate>,
}

impl Decoder<'_> {
    /// Decodes a bin with the caller's own probability.
    #[inline]
    pub fn decode(&mut self, probability: Probability) -> Result<bool> {
        let range_of_one = range_of_one(self.range, probability);
        let range_of_zero = self.range - range_of_one;
        let bin = self.offset >= range_of_zero;
        let (mut offset, mut range) = match bin {
            false => (self.offset, range_of_zero),
            true => (self.offset - range_of_zero, range_of_one),
        };
        while range < QUARTER {
            offset = self.input.shift(offset)?;
            range <<= 1;
        }
        (self.offset, self.range) = (offset, range);
        Ok(bin)
    }
}

impl<'a> BinDecoder<'a> for Decoder<'a> {
    fn new(code: Reader<'a>) -> Result<Self> {
        let mut input = Input::new(code, PRECISION - 2);
        let offset = input.take(PRECISION - 1)?;
        Ok(Self { offset, range: HALF, input, contexts: Contexts::default() })
    }

    #[inline]
    fn decision(&mut self, context: u16) -> Result<bool> {
        let probability = self.contexts.get(context).probability();
        let bin = self.decode(probability)?;
        self.contexts.get(context).update(bin);
        Ok(bin)
    }

    #[inline]
    fn bypass(&mut self) -> Result<bool> {
        self.decode(EVEN)
    }
}
