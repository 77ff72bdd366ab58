//! A file as chunks, each a stream under the table for its density of ones. See docs/v2v.md.

use std::io;
use std::sync::OnceLock;

use renorm_golden::v2v::{Odds, Table, Translation};

use super::Coder;
use super::common::{self, Coding, Format, Payload, Sink};
use crate::OpSource;
use crate::model::Restorer;

pub(super) const FORMAT: Format = Format { name: "v2v", fields: &[], coder: |_| Some(Coder::V2v) };

pub(super) struct V2v;

impl Coding for V2v {
    fn format(&self) -> &'static Format {
        &FORMAT
    }

    fn encode(&self, source: &mut dyn OpSource, write: Sink) -> crate::Result<()> {
        common::encode_bytes(FileEncoder::push, FileEncoder::finish, source, write)
    }

    fn decode(&self, payload: Payload, restorer: &mut dyn Restorer) -> io::Result<bool> {
        decode_stream(payload, restorer.bytes_left(), decode_chunk, |byte| restorer.push_byte(byte))
    }
}

/// The bytes in every chunk but the last.
pub const CHUNK_BYTES: usize = 1 << 14;
/// Every table has so many entries, which every core holds.
const ENTRIES: u32 = 16;
const TABLES: usize = 64;

/// The number of the table for `chunk`: its share of ones in 64ths, rounded down, at most 63.
pub fn table_number(chunk: &[u8]) -> u8 {
    let ones: usize = chunk.iter().map(|byte| byte.count_ones() as usize).sum();
    (TABLES * ones / (8 * chunk.len()).max(1)).min(TABLES - 1) as u8
}

/// Tunstall's words under Huffman's code, for the middle of the densities with that `number`.
pub fn table(number: u8) -> Option<&'static Table> {
    static BUILT: [OnceLock<Option<Table>>; TABLES] = [const { OnceLock::new() }; TABLES];
    let build = || {
        let ones = 2 * u64::from(number) + 1;
        let odds = Odds { zeros: 2 * TABLES as u64 - ones, ones };
        let tunstall = Table::tunstall(ENTRIES, odds)?;
        let words: Vec<_> = tunstall.entries().iter().map(|entry| entry.source).collect();
        Table::huffman(&words, odds)
    };
    BUILT.get(usize::from(number))?.get_or_init(build).as_ref()
}

/// The table for `chunk`.
pub fn table_for(chunk: &[u8]) -> &'static Table {
    table(table_number(chunk)).expect("16 words always have a Huffman code")
}

/// What stands before a chunk's payload in a coded file.
pub fn header(table_number: u8, payload_bytes: usize) -> [u8; 4] {
    ((payload_bytes as u32) << 8 | u32::from(table_number)).to_le_bytes()
}

/// The table and payload of the next chunk of a coded file. `None` if that is damaged.
pub fn read_chunk(coded: &mut impl Iterator<Item = u8>) -> Option<(&'static Table, Vec<u8>)> {
    let table = table(coded.next()?)?;
    let length = u32::from_le_bytes([coded.next()?, coded.next()?, coded.next()?, 0]) as usize;
    let payload: Vec<u8> = coded.take(length).collect();
    (payload.len() == length).then_some((table, payload))
}

#[derive(Debug, Default)]
pub struct FileEncoder {
    chunk: Vec<u8>,
}

impl FileEncoder {
    /// Takes the next bytes, and gives the chunks that they complete, coded.
    pub fn push(&mut self, mut bytes: &[u8]) -> Vec<u8> {
        let mut coded = Vec::new();
        while let Some((head, rest)) = bytes.split_at_checked(CHUNK_BYTES - self.chunk.len()) {
            self.chunk.extend_from_slice(head);
            coded.append(&mut self.finish());
            bytes = rest;
        }
        self.chunk.extend_from_slice(bytes);
        coded
    }

    /// Gives the last chunk, coded, and starts a fresh stream.
    pub fn finish(&mut self) -> Vec<u8> {
        let chunk = std::mem::take(&mut self.chunk);
        if chunk.is_empty() {
            return Vec::new();
        }
        let (payload, _) = Translation::encoding(table_for(&chunk), &chunk).finish();
        [&header(table_number(&chunk), payload.len())[..], &payload].concat()
    }
}

/// Hands `length` bytes to `write`. `false` if `coded` does not hold them. `decode` gives as many
/// bytes as it is asked for, from a chunk's table and payload, as [`decode_chunk`] does.
pub fn decode_stream<E>(
    mut coded: impl Iterator<Item = u8>,
    length: u64,
    mut decode: impl FnMut(&Table, &[u8], u64) -> Result<Option<Vec<u8>>, E>,
    mut write: impl FnMut(u8) -> Result<(), E>,
) -> Result<bool, E> {
    for start in (0..length).step_by(CHUNK_BYTES) {
        let Some((table, payload)) = read_chunk(&mut coded) else { return Ok(false) };
        let bytes = (length - start).min(CHUNK_BYTES as u64);
        let Some(chunk) = decode(table, &payload, bytes)? else { return Ok(false) };
        chunk.into_iter().try_for_each(&mut write)?;
    }
    Ok(true)
}

/// With the golden model.
pub fn decode_chunk<E>(table: &Table, payload: &[u8], length: u64) -> Result<Option<Vec<u8>>, E> {
    let (chunk, fault) = Translation::decoding(table, payload, length).finish();
    Ok(fault.is_none().then_some(chunk))
}
