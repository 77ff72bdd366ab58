//! Shannon-Fano-Elias coding: one word for a whole message, found iteratively and exactly.
//!
//! The numbers grow with the message and the time with its square, so files go in blocks.

use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::{One, ToPrimitive, Zero};

use super::Pmf;
use super::code::NO_SUCH_WORD;
use super::integer::{put_exp_golomb, take_exp_golomb, width};
use super::side::{put_counts, take_counts};
use crate::bits::{Bits, Reader};
use crate::{Error, Result};

const BLOCK_BYTES: usize = 64;
const FRAME_ORDER: u32 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variant {
    /// The lower end rounded up to ⌈-log W⌉ bits. The decoder must be told where the word ends.
    Shortest,
    /// The lower end rounded up to one bit more.
    PrefixFree,
    /// The middle cut to as many bits as `PrefixFree`: Gilbert and Moore's code for blocks.
    Midpoint,
}

#[derive(Clone, Debug)]
pub enum Source {
    Independent(Pmf),
    /// `after` has a distribution for each previous symbol.
    Markov {
        first: Pmf,
        after: Vec<Pmf>,
    },
}

impl Source {
    fn pmf(&self, history: &[usize]) -> &Pmf {
        match self {
            Self::Independent(pmf) => pmf,
            Self::Markov { first, after } => history.last().map_or(first, |&last| &after[last]),
        }
    }

    /// No symbol carries more bits.
    fn most_bits(&self) -> usize {
        let total = match self {
            Self::Independent(pmf) => pmf.total(),
            Self::Markov { first, after } => {
                after.iter().map(Pmf::total).fold(first.total(), u64::max)
            }
        };
        width(total) as usize
    }
}

/// From `low / scale` up to, but without, `(low + width) / scale`.
#[derive(Clone, Debug)]
pub struct Interval {
    low: BigUint,
    width: BigUint,
    scale: BigUint,
}

impl Interval {
    pub fn of(message: &[usize], source: &Source) -> Self {
        let (mut low, mut width, mut scale) = (BigUint::zero(), BigUint::one(), BigUint::one());
        for (index, &symbol) in message.iter().enumerate() {
            let pmf = source.pmf(&message[..index]);
            assert!(pmf.weight(symbol) > 0, "the symbol has a weight");
            low *= pmf.total();
            low += &width * pmf.below(symbol);
            width *= pmf.weight(symbol);
            scale *= pmf.total();
        }
        Self { low, width, scale }
    }

    pub fn low(&self) -> Ratio<BigUint> {
        Ratio::new(self.low.clone(), self.scale.clone())
    }

    pub fn width(&self) -> Ratio<BigUint> {
        Ratio::new(self.width.clone(), self.scale.clone())
    }

    pub fn word(&self, variant: Variant) -> Bits {
        let Self { low, width, scale } = self;
        let nearly = scale.bits() - width.bits();
        let information = nearly + u64::from(&(width << nearly) < scale);
        let length = information + u64::from(variant != Variant::Shortest);
        let value = match variant {
            Variant::Shortest | Variant::PrefixFree => ((low << length) + scale - 1u8) / scale,
            Variant::Midpoint => ((low * 2u8 + width) << information) / scale,
        };
        (0..length).rev().map(|position| value.bit(position)).collect()
    }
}

/// Reads a word of `count` symbols. With `Shortest`, nothing may follow it in the reader.
pub fn take(
    reader: &mut Reader,
    count: usize,
    source: &Source,
    variant: Variant,
) -> Result<Vec<usize>> {
    let longest = count.saturating_mul(source.most_bits()).saturating_add(1);
    let known = reader.bits_left().min(longest);
    // The code as a fraction of the current interval: offset / width.
    let (mut offset, mut width) = (number(&mut reader.clone(), known)?, BigUint::one() << known);
    let mut message = Vec::new();
    for _ in 0..count {
        let pmf = source.pmf(&message);
        offset *= pmf.total();
        let point = (&offset / &width).to_u64().filter(|&point| point < pmf.total());
        let symbol = pmf.symbol_at(point.ok_or(NO_SUCH_WORD)?);
        offset -= &width * pmf.below(symbol);
        width *= pmf.weight(symbol);
        message.push(symbol);
    }
    // Every number lies in some interval, but only one of them is its word.
    for bit in &Interval::of(&message, source).word(variant) {
        if reader.bit()? != bit {
            return Err(NO_SUCH_WORD);
        }
    }
    Ok(message)
}

fn number(reader: &mut Reader, bits: usize) -> Result<BigUint> {
    (0..bits).step_by(64).try_fold(BigUint::zero(), |value, done| {
        let count = (bits - done).min(64) as u32;
        Ok((value << count) + reader.take(count)?)
    })
}

/// The counts, then a word for each block; with `Shortest`, its length goes before it.
pub fn write(bits: &mut Bits, data: &[u8], variant: Variant) {
    let source = Source::Independent(Pmf::new(&put_counts(bits, data)));
    for block in data.chunks(BLOCK_BYTES) {
        let message: Vec<usize> = block.iter().map(|&byte| byte.into()).collect();
        let word = Interval::of(&message, &source).word(variant);
        if variant == Variant::Shortest {
            put_exp_golomb(bits, word.len() as u64, FRAME_ORDER);
        }
        bits.extend(word);
    }
}

pub fn read(reader: &mut Reader, length: usize, variant: Variant) -> Result<Vec<u8>> {
    let source = Source::Independent(Pmf::new(&take_counts(reader, length)?));
    let mut data = Vec::new();
    while data.len() < length {
        let count = BLOCK_BYTES.min(length - data.len());
        let message = match variant {
            Variant::Shortest => take_framed(reader, count, &source)?,
            _ => take(reader, count, &source, variant)?,
        };
        data.extend(message.into_iter().map(|symbol| symbol as u8));
    }
    Ok(data)
}

fn take_framed(reader: &mut Reader, count: usize, source: &Source) -> Result<Vec<usize>> {
    let length = take_exp_golomb(reader, FRAME_ORDER)?;
    let frame: Bits = (0..length).map(|_| reader.bit()).collect::<Result<_>>()?;
    let mut word = Reader::new(&frame);
    match take(&mut word, count, source, Variant::Shortest) {
        Ok(message) if word.bits_left() == 0 => Ok(message),
        _ => Err(Error::Corrupt("a frame does not hold exactly one word")),
    }
}
