//! Binary interpolative coding: the median within the range left for it, then each half.

use crate::bits::{self, Bits, Reader};
use crate::prefix::integer::minimal_binary;
use crate::{Error, Result};

/// One of `0..choices` in the minimal binary code whose short words are in the middle.
pub fn put_centered(bits: &mut Bits, value: u64, choices: u64) {
    let (long, shorts) = minimal_binary(choices);
    let margin = (choices - shorts) / 2;
    if value < margin {
        bits::put(bits, value, long);
    } else if value < margin + shorts {
        bits::put(bits, value, long - 1);
    } else {
        bits::put(bits, value - shorts, long);
    }
}

fn take_centered(reader: &mut Reader, choices: u64) -> Result<u64> {
    if choices == 1 {
        return Ok(0);
    }
    let (long, shorts) = minimal_binary(choices);
    let margin = (choices - shorts) / 2;
    let head = reader.take(long - 1)?;
    if head >= margin {
        return Ok(head);
    }
    let word = head << 1 | reader.take(1)?;
    Ok(if word < margin { word } else { word + shorts })
}

/// The decoder must know the number of values, and `bound`, which none exceeds.
pub fn put(bits: &mut Bits, values: &[u64], bound: u64) {
    super::assert_increasing(values);
    assert!(values.last().is_none_or(|&last| last <= bound), "no value exceeds the bound");
    put_between(bits, values, 0, bound);
}

pub fn take(reader: &mut Reader, count: usize, bound: u64) -> Result<Vec<u64>> {
    if count as u64 > bound {
        return Err(Error::Corrupt("there are more values than places for them"));
    }
    let mut values = Vec::new();
    take_between(reader, &mut values, count as u64, 0, bound)?;
    Ok(values)
}

/// The values are above `floor` and at most `bound`.
fn put_between(bits: &mut Bits, values: &[u64], floor: u64, bound: u64) {
    let middle = values.len() / 2;
    let Some(&median) = values.get(middle) else { return };
    let choices = bound - floor - (values.len() as u64 - 1);
    put_centered(bits, median - (floor + 1 + middle as u64), choices);
    put_between(bits, &values[..middle], floor, median - 1);
    put_between(bits, &values[middle + 1..], median, bound);
}

fn take_between(
    reader: &mut Reader,
    values: &mut Vec<u64>,
    count: u64,
    floor: u64,
    bound: u64,
) -> Result<()> {
    if count == 0 {
        return Ok(());
    }
    let middle = count / 2;
    let median = floor + 1 + middle + take_centered(reader, bound - floor - (count - 1))?;
    take_between(reader, values, middle, floor, median - 1)?;
    values.push(median);
    take_between(reader, values, count - middle - 1, median, bound)
}
