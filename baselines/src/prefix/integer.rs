//! Codes for whole numbers that need no table. Rice codes are Golomb codes of a power of two.

use crate::bits::{Bits, Reader, put};
use crate::{Error, Result};

const TOO_LARGE: Error = Error::Corrupt("a number has more than 64 bits");

/// The bits needed to write `value`; none for zero.
pub fn width(value: u64) -> u32 {
    u64::BITS - value.leading_zeros()
}

/// `value` zeros, then a one.
pub fn put_unary(bits: &mut Bits, value: u64) {
    (0..value).for_each(|_| bits.push(false));
    bits.push(true);
}

pub fn take_unary(reader: &mut Reader) -> Result<u64> {
    let mut zeros = 0;
    while !reader.bit()? {
        zeros += 1;
    }
    Ok(zeros)
}

/// The length of the long words of a minimal binary code, and how many words are one bit shorter.
pub(crate) fn minimal_binary(choices: u64) -> (u32, u64) {
    let long = width(choices - 1);
    (long, ((1u128 << long) - u128::from(choices)) as u64)
}

/// One of `0..choices` in the phased-in binary code, where the first values have the short words.
pub fn put_phased(bits: &mut Bits, value: u64, choices: u64) {
    let (long, shorts) = minimal_binary(choices);
    if value < shorts { put(bits, value, long - 1) } else { put(bits, value + shorts, long) }
}

pub fn take_phased(reader: &mut Reader, choices: u64) -> Result<u64> {
    if choices <= 1 {
        return (choices == 1).then_some(0).ok_or(Error::Corrupt("a choice among nothing"));
    }
    let (long, shorts) = minimal_binary(choices);
    let head = reader.take(long - 1)?;
    if head < shorts { Ok(head) } else { Ok((head << 1 | reader.take(1)?) - shorts) }
}

/// The quotient in unary, then the remainder phased in.
pub fn put_golomb(bits: &mut Bits, value: u64, divisor: u64) {
    put_unary(bits, value / divisor);
    put_phased(bits, value % divisor, divisor);
}

pub fn take_golomb(reader: &mut Reader, divisor: u64) -> Result<u64> {
    let multiple = u128::from(take_unary(reader)?) * u128::from(divisor);
    u64::try_from(multiple + u128::from(take_phased(reader, divisor)?)).map_err(|_| TOO_LARGE)
}

/// The class in unary, then the index among the class's 2^(order + class) values.
pub fn put_exp_golomb(bits: &mut Bits, value: u64, order: u32) {
    let shifted = u128::from(value) + (1 << order);
    put_unary(bits, (shifted.ilog2() - order).into());
    put(bits, shifted as u64, shifted.ilog2());
}

pub fn take_exp_golomb(reader: &mut Reader, order: u32) -> Result<u64> {
    let index_bits = take_unary(reader)? + u64::from(order);
    if index_bits > 64 {
        return Err(TOO_LARGE);
    }
    let shifted = (1 << index_bits) + u128::from(reader.take(index_bits as u32)?);
    u64::try_from(shifted - (1 << order)).map_err(|_| TOO_LARGE)
}
