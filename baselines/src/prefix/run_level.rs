//! Run-level coding of blocks of up to 64 values: each nonzero level with the zeros before it.

use super::golomb::LONG_RUN;
use super::{Codebook, alternating};
use crate::bits::{Bits, Reader, put};
use crate::{Error, Result};

const BLOCK: usize = 64;
const PAIR_BITS: u32 = 14;

/// The rest of the block is zero. No pair has level zero, so this and `ESCAPE` are not pairs.
pub const END_OF_BLOCK: u64 = pair(0, 0);
/// A pair that the codebook lacks follows: six bits of run and eight of level.
pub const ESCAPE: u64 = pair(1, 0);

/// A pair as a codebook's value.
pub const fn pair(run: u64, level: u8) -> u64 {
    run << 8 | level as u64
}

/// A block's pairs, then `END_OF_BLOCK`.
pub fn events(block: &[u8]) -> impl Iterator<Item = u64> {
    assert!(block.len() <= BLOCK, "a block has at most 64 values");
    let pairs = alternating::split(block, 0).filter_map(|(run, level)| Some(pair(run, level?)));
    pairs.chain([END_OF_BLOCK])
}

pub fn put_block(bits: &mut Bits, block: &[u8], book: &Codebook) {
    for event in events(block) {
        if book.contains(event) {
            book.put(bits, event);
        } else {
            book.put(bits, ESCAPE);
            put(bits, event, PAIR_BITS);
        }
    }
}

pub fn take_block(reader: &mut Reader, size: usize, book: &Codebook) -> Result<Vec<u8>> {
    let mut block = vec![0; size];
    let mut filled = 0;
    loop {
        let event = match book.take(reader)? {
            END_OF_BLOCK => return Ok(block),
            ESCAPE => reader.take(PAIR_BITS)?,
            event => event,
        };
        let (run, level) = ((event >> 8) as usize, event as u8);
        if level == 0 {
            return Err(Error::Corrupt("a level is zero"));
        }
        *block.get_mut(filled + run).ok_or(LONG_RUN)? = level;
        filled += run + 1;
    }
}

pub fn write(bits: &mut Bits, data: &[u8]) {
    let book = Codebook::huffman(data.chunks(BLOCK).flat_map(events));
    book.put_table(bits);
    data.chunks(BLOCK).for_each(|block| put_block(bits, block, &book));
}

pub fn read(reader: &mut Reader, length: usize) -> Result<Vec<u8>> {
    let book = Codebook::take_table(reader, (1 << PAIR_BITS) - 1, 2)?;
    let mut data = Vec::new();
    while data.len() < length {
        data.extend(take_block(reader, BLOCK.min(length - data.len()), &book)?);
    }
    Ok(data)
}
