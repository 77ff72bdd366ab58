//! A file as increasing sequences: block by block, the positions of the rarer bit.

use super::interpolative;
use super::sequential::{self, Memory};
use crate::bits::{Bits, Reader};
use crate::prefix::integer::{put_phased, take_phased};
use crate::{Error, Result};

/// A position takes 64 bits of memory, so a large file's are not all held at once.
const BLOCK_BYTES: usize = 1 << 16;

#[derive(Clone, Copy, Debug)]
pub enum Method {
    Interpolative,
    Sequential(Memory),
}

/// For each block: the rarer bit, how often it occurs, and where.
pub fn write(bits: &mut Bits, data: &[u8], method: Method) {
    for block in data.chunks(BLOCK_BYTES).map(Bits::from_bytes) {
        let (rare, bound) = (block.count_ones() <= block.count_zeros(), block.len() as u64);
        let positions: Vec<u64> =
            (1..).zip(&block).filter(|&(_, bit)| bit == rare).map(|(place, _)| place).collect();
        bits.push(rare);
        put_phased(bits, positions.len() as u64, bound / 2 + 1);
        match method {
            Method::Interpolative => interpolative::put(bits, &positions, bound),
            Method::Sequential(memory) => sequential::put(bits, &positions, memory),
        }
    }
}

pub fn read(reader: &mut Reader, length: usize, method: Method) -> Result<Vec<u8>> {
    let mut data = Vec::new();
    while data.len() < length {
        let bound = 8 * BLOCK_BYTES.min(length - data.len()) as u64;
        let (rare, count) = (reader.bit()?, take_phased(reader, bound / 2 + 1)? as usize);
        let positions = match method {
            Method::Interpolative => interpolative::take(reader, count, bound)?,
            Method::Sequential(memory) => sequential::take(reader, count, memory)?,
        };
        if positions.last().is_some_and(|&last| last > bound) {
            return Err(Error::Corrupt("a position is past the end of its block"));
        }
        let mut block = Bits::from_elem(bound as usize, !rare);
        positions.into_iter().for_each(|position| block.set(position as usize - 1, rare));
        data.extend(block.to_bytes());
    }
    Ok(data)
}
