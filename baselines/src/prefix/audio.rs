//! Rice coding of 8-bit audio: each sample's magnitude, then a sign unless it is zero.
//!
//! Samples are unsigned, with silence at 128. Each chunk starts with its best Rice parameter.

use super::integer::{put_golomb, take_golomb};
use crate::bits::{Bits, Reader, put};
use crate::{Error, Result};

pub const CHUNK: usize = 1024;
const SILENCE: u8 = 128;
const PARAMETER_BITS: u32 = 3;

/// The least of the parameters that give the shortest code.
pub fn best_parameter(samples: &[u8]) -> u32 {
    let cost = |parameter: &u32| -> u64 {
        let bits = |sample: &u8| u32::from(sample.abs_diff(SILENCE)) / (1 << parameter) + parameter;
        samples.iter().map(|sample| u64::from(bits(sample))).sum()
    };
    (0..1 << PARAMETER_BITS).min_by_key(cost).unwrap_or(0)
}

/// `parameter` is at most 7.
pub fn put_chunk(bits: &mut Bits, samples: &[u8], parameter: u32) {
    put(bits, parameter.into(), PARAMETER_BITS);
    for &sample in samples {
        put_golomb(bits, sample.abs_diff(SILENCE).into(), 1 << parameter);
        if sample != SILENCE {
            bits.push(sample < SILENCE);
        }
    }
}

pub fn write(bits: &mut Bits, samples: &[u8], chunk: usize) {
    samples.chunks(chunk).for_each(|chunk| put_chunk(bits, chunk, best_parameter(chunk)));
}

pub fn read(reader: &mut Reader, length: usize, chunk: usize) -> Result<Vec<u8>> {
    let mut divisor = 1;
    let sample = |index: usize| {
        if index.is_multiple_of(chunk) {
            divisor = 1 << reader.take(PARAMETER_BITS)?;
        }
        let magnitude = i128::from(take_golomb(reader, divisor)?);
        let value = if magnitude > 0 && reader.bit()? { -magnitude } else { magnitude };
        u8::try_from(i128::from(SILENCE) + value)
            .map_err(|_| Error::Corrupt("a sample has more than eight bits"))
    };
    (0..length).map(sample).collect()
}
