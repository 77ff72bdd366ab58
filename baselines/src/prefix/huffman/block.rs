//! Block Huffman coding: one word for each group of 1 to 8 bytes.

use crate::bits::{Bits, Reader};
use crate::prefix::Codebook;
use crate::{Error, Result};

/// Each block as a number, its first byte highest. Zeros fill the last one.
pub fn blocks(data: &[u8], size: usize) -> impl Iterator<Item = u64> {
    assert!((1..=8).contains(&size), "a block has 1 to 8 bytes");
    data.chunks(size).map(move |block| {
        block.iter().fold(0, |value, &byte| value << 8 | u64::from(byte))
            << (8 * (size - block.len()))
    })
}

pub fn write(bits: &mut Bits, data: &[u8], size: usize) {
    let book = Codebook::huffman(blocks(data, size));
    book.put_table(bits);
    blocks(data, size).for_each(|block| book.put(bits, block));
}

pub fn read(reader: &mut Reader, length: usize, size: usize) -> Result<Vec<u8>> {
    assert!((1..=8).contains(&size), "a block has 1 to 8 bytes");
    let book = Codebook::take_table(reader, u64::MAX >> (64 - 8 * size), 2)?;
    let mut data = Vec::new();
    while data.len() < length {
        data.extend(&book.take(reader)?.to_be_bytes()[8 - size..]);
    }
    if data.drain(length..).any(|filler| filler != 0) {
        return Err(Error::Corrupt("the last block is not filled with zeros"));
    }
    Ok(data)
}
