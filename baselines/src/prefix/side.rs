//! Side information: sets of values, and a file's byte counts.

use super::Code;
use super::integer::{put_exp_golomb, take_exp_golomb};
use super::pmf::byte_counts;
use crate::bits::{Bits, Reader, put};
use crate::{Error, Result};

const ORDER_BITS: u32 = 5;

/// Increasing values: their number, then the gaps between them.
pub fn put_set(bits: &mut Bits, values: &[u64]) {
    put_exp_golomb(bits, values.len() as u64, 0);
    for (index, value) in values.iter().enumerate() {
        let least = values[..index].last().map_or(0, |previous| previous + 1);
        put_exp_golomb(bits, value - least, 0);
    }
}

pub fn take_set(reader: &mut Reader, largest: u64) -> Result<Vec<u64>> {
    let mut values: Vec<u64> = Vec::new();
    for _ in 0..take_exp_golomb(reader, 0)? {
        let gap = take_exp_golomb(reader, 0)?;
        let least = values.last().map_or(Some(0), |previous| previous.checked_add(1));
        let value = least.and_then(|least| least.checked_add(gap)).filter(|&v| v <= largest);
        values.push(value.ok_or(Error::Corrupt("a table's symbol is outside the alphabet"))?);
    }
    Ok(values)
}

/// The bytes that occur, then their counts in the Exp-Golomb code that suits them best.
pub fn put_counts(bits: &mut Bits, data: &[u8]) -> [u64; 256] {
    let counts = byte_counts(data);
    let used: Vec<u64> = (0..256).filter(|&byte| counts[byte as usize] > 0).collect();
    put_set(bits, &used);
    let in_order = |order: u32| {
        let mut list = Bits::new();
        put(&mut list, order.into(), ORDER_BITS);
        used.iter().for_each(|&byte| put_exp_golomb(&mut list, counts[byte as usize] - 1, order));
        list
    };
    bits.extend((0..1 << ORDER_BITS).map(in_order).min_by_key(Bits::len).into_iter().flatten());
    counts
}

pub fn take_counts(reader: &mut Reader, length: usize) -> Result<[u64; 256]> {
    let used = take_set(reader, 255)?;
    let order = reader.take(ORDER_BITS)? as u32;
    let mut counts = [0; 256];
    for byte in used {
        counts[byte as usize] = take_exp_golomb(reader, order)?.saturating_add(1);
    }
    if counts.iter().map(|&count| u128::from(count)).sum::<u128>() != length as u128 {
        return Err(Error::Corrupt("the counts do not add up to the length"));
    }
    Ok(counts)
}

/// A file in a code that the decoder designs again from the counts.
pub fn write_counted(bits: &mut Bits, data: &[u8], design: fn(&[u64]) -> Code) {
    design(&put_counts(bits, data)).put_bytes(bits, data);
}

pub fn read_counted(
    reader: &mut Reader,
    length: usize,
    design: fn(&[u64]) -> Code,
) -> Result<Vec<u8>> {
    design(&take_counts(reader, length)?).take_bytes(reader, length)
}
