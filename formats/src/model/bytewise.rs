//! The `bytes` and `bits` models.

use std::io::{self, BufRead, BufReader, Write};

use renorm_golden::Op;

use super::Restorer;
use crate::{BATCH, Data, Error, OpSource, Result};

/// A one followed by the bits of the current byte so far.
const EMPTY_PREFIX: u16 = 1;

pub struct Bits {
    /// `None` after the end.
    reader: Option<BufReader<Data>>,
    name: String,
    prefix_is_context: bool,
}

impl Bits {
    pub fn new(file: &Data, prefix_is_context: bool) -> Self {
        Self { reader: Some(file.reader()), name: file.name().to_owned(), prefix_is_context }
    }
}

impl OpSource for Bits {
    fn read(&mut self, ops: &mut Vec<Op>) -> Result<()> {
        let Some(reader) = &mut self.reader else { return Ok(()) };
        let bytes = reader.fill_buf().map_err(Error::io(&self.name))?;
        let count = bytes.len().min(BATCH / 8);
        for &byte in &bytes[..count] {
            let marked = EMPTY_PREFIX << 8 | u16::from(byte);
            ops.extend((0..8).map(|index| Op::Decision {
                context: if self.prefix_is_context { marked >> (8 - index) } else { 0 },
                bin: byte << index & 0x80 != 0,
            }));
        }
        reader.consume(count);
        if count == 0 {
            ops.push(Op::End);
            self.reader = None;
        }
        Ok(())
    }

    fn read_packed(&mut self, packed: &mut Vec<u8>) -> Result<()> {
        let Some(reader) = &mut self.reader else { return Ok(()) };
        let bytes = reader.fill_buf().map_err(Error::io(&self.name))?;
        let count = bytes.len().min(BATCH);
        packed.extend_from_slice(&bytes[..count]);
        reader.consume(count);
        Ok(())
    }
}

pub struct ByteRestorer<W> {
    bins_left: u64,
    prefix: u16,
    prefix_is_context: bool,
    output: W,
}

impl<W> ByteRestorer<W> {
    pub fn new(length: u64, prefix_is_context: bool, output: W) -> Self {
        Self { bins_left: 8 * length, prefix: EMPTY_PREFIX, prefix_is_context, output }
    }
}

fn extended(prefix: u16, bin: bool) -> u16 {
    if prefix >= 0x80 { EMPTY_PREFIX } else { 2 * prefix + u16::from(bin) }
}

impl<W: Write> Restorer for ByteRestorer<W> {
    fn bins_left(&self) -> u64 {
        self.bins_left
    }

    fn context_after(&self, guesses: &[bool]) -> u16 {
        if self.prefix_is_context { guesses.iter().copied().fold(self.prefix, extended) } else { 0 }
    }

    fn push(&mut self, bin: bool) -> io::Result<()> {
        if self.prefix >= 0x80 {
            self.output.write_all(&[(self.prefix as u8) << 1 | u8::from(bin)])?;
        }
        self.prefix = extended(self.prefix, bin);
        self.bins_left -= 1;
        Ok(())
    }

    fn finish(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
