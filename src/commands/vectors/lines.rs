//! The lines of a bundle's cycles and states.

use renorm_sim::{Field, Word};

/// For a beat whose cycle is not stated.
const ANY_CYCLE: u32 = u32::MAX;

#[inline]
pub fn cycle(cycle: Option<u64>, text: &mut Vec<u8>) {
    let cycle = cycle.and_then(|cycle| u32::try_from(cycle).ok()).unwrap_or(ANY_CYCLE);
    let digits = (cycle | 1).ilog2() / 4 + 1;
    let digit = |place: u32| b"0123456789abcdef"[(cycle >> (4 * place) & 15) as usize];
    text.extend((0..digits).rev().map(digit));
    text.push(b'\n');
}

pub fn state_heading(fields: &[Field]) -> String {
    let columns: Vec<&str> = fields.iter().map(|field| field.name.as_str()).collect();
    format!("symbol,cycle,{}\n", columns.join(","))
}

#[inline]
pub fn state(symbol: u64, cycle: Option<u64>, value: &Word, fields: &[Field], text: &mut Vec<u8>) {
    let mut number = itoa::Buffer::new();
    text.extend_from_slice(number.format(symbol).as_bytes());
    text.push(b',');
    text.extend_from_slice(cycle.map_or("", |cycle| number.format(cycle)).as_bytes());
    for field in fields {
        text.push(b',');
        text.extend_from_slice(number.format(value.get(field.lsb, field.width)).as_bytes());
    }
    text.push(b'\n');
}
