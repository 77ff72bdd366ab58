//! Alternating run-length Huffman coding: a run of the commonest byte, another byte, and so on.

use super::Codebook;
use super::golomb::{LONG_RUN, put_divisor, take_divisor};
use super::integer::{put_golomb, take_golomb};
use super::pmf::{byte_counts, ranked};
use crate::Result;
use crate::bits::{Bits, Reader, put};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Runs {
    /// A Huffman code made for the file's runs.
    Huffman,
    /// The Golomb code, which is the Huffman code for the runs of a memoryless source.
    Golomb,
}

enum RunCode {
    Huffman(Codebook),
    Golomb(u64),
}

/// Each run of `common`, which may be empty, and the byte that ends it, unless the file does.
pub fn split(data: &[u8], common: u8) -> impl Iterator<Item = (u64, Option<u8>)> {
    data.split_inclusive(move |&byte| byte != common).map(move |piece| {
        let other = piece.last().copied().filter(|&byte| byte != common);
        (piece.len() as u64 - u64::from(other.is_some()), other)
    })
}

pub fn write(bits: &mut Bits, data: &[u8], runs: Runs) {
    let counts = byte_counts(data);
    let common = ranked(&counts).first().map_or(0, |&byte| byte as u8);
    put(bits, common.into(), 8);
    let others =
        Codebook::huffman(split(data, common).filter_map(|(_, other)| other.map(u64::from)));
    others.put_table(bits);
    let runs = match runs {
        Runs::Huffman => {
            let book = Codebook::huffman(split(data, common).map(|(run, _)| run));
            book.put_table(bits);
            RunCode::Huffman(book)
        }
        Runs::Golomb => {
            RunCode::Golomb(put_divisor(bits, counts[usize::from(common)], data.len() as u64))
        }
    };
    for (run, other) in split(data, common) {
        match &runs {
            RunCode::Huffman(book) => book.put(bits, run),
            RunCode::Golomb(divisor) => put_golomb(bits, run, *divisor),
        }
        if let Some(other) = other {
            others.put(bits, other.into());
        }
    }
}

pub fn read(reader: &mut Reader, length: usize, runs: Runs) -> Result<Vec<u8>> {
    let common = reader.take(8)? as u8;
    let others = Codebook::take_table(reader, 255, 2)?;
    let runs = match runs {
        Runs::Huffman => RunCode::Huffman(Codebook::take_table(reader, length as u64, 2)?),
        Runs::Golomb => RunCode::Golomb(take_divisor(reader)?),
    };
    let mut data = Vec::new();
    while data.len() < length {
        let run = match &runs {
            RunCode::Huffman(book) => book.take(reader)?,
            RunCode::Golomb(divisor) => take_golomb(reader, *divisor)?,
        };
        if run > (length - data.len()) as u64 {
            return Err(LONG_RUN);
        }
        data.resize(data.len() + run as usize, common);
        if data.len() < length {
            data.push(others.take(reader)? as u8);
        }
    }
    Ok(data)
}
