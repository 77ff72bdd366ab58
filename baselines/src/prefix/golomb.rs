//! Golomb's run-length code for a source of bits.

use super::integer::{put_exp_golomb, put_golomb, take_exp_golomb, take_golomb};
use crate::bits::{Bits, Reader};
use crate::{Error, Result};

pub(super) const LONG_RUN: Error = Error::Corrupt("a run passes the end");

/// The best divisor for runs of a symbol of probability `p`, below one: ⌈-log(1 + p) / log p⌉.
pub fn divisor(p: f64) -> u64 {
    ((-p.ln_1p() / p.ln()).ceil() as u64).max(1)
}

/// Sends the divisor for `common` symbols out of `total`. The end of the file closes a run too.
pub(super) fn put_divisor(bits: &mut Bits, common: u64, total: u64) -> u64 {
    let divisor = divisor(common as f64 / (total + 1) as f64);
    put_exp_golomb(bits, divisor - 1, 0);
    divisor
}

pub(super) fn take_divisor(reader: &mut Reader) -> Result<u64> {
    Ok(take_exp_golomb(reader, 0)?.saturating_add(1))
}

/// The commoner bit, the divisor, then the run before each other bit, and any run at the end.
pub fn write(bits: &mut Bits, data: &[u8]) {
    let source = Bits::from_bytes(data);
    let (zeros, ones) = (source.count_zeros(), source.count_ones());
    let common = ones > zeros;
    bits.push(common);
    let divisor = put_divisor(bits, zeros.max(ones), zeros + ones);
    let mut run = 0;
    for bit in &source {
        if bit == common {
            run += 1;
        } else {
            put_golomb(bits, std::mem::take(&mut run), divisor);
        }
    }
    if run > 0 {
        put_golomb(bits, run, divisor);
    }
}

pub fn read(reader: &mut Reader, length: usize) -> Result<Vec<u8>> {
    let (common, divisor) = (reader.bit()?, take_divisor(reader)?);
    let total = length.saturating_mul(8);
    let mut source = Bits::new();
    while source.len() < total {
        let run = take_golomb(reader, divisor)?;
        if run > (total - source.len()) as u64 {
            return Err(LONG_RUN);
        }
        (0..run).for_each(|_| source.push(common));
        if source.len() < total {
            source.push(!common);
        }
    }
    Ok(source.to_bytes())
}
