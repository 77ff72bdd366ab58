//! One stream, word by word, in either direction.

use std::iter::Copied;
use std::slice::Iter;

use super::{Entry, Table, Word};
use crate::bits::{Reader, Writer};

/// Why a stream ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// No entry fits the next bits, or more than one does.
    Unmatched,
    /// A codeword reaches past the end of the payload.
    Truncated,
}

/// The coding of one stream. As an iterator it codes a word at a time, and gives its entry's index.
#[derive(Clone, Debug)]
pub struct Translation<'a> {
    table: &'a Table,
    decodes: bool,
    input: Reader<Copied<Iter<'a, u8>>>,
    output: Writer,
    source_bits_left: u64,
    fault: Option<Fault>,
}

impl<'a> Translation<'a> {
    /// Encodes `source`. If that ends inside a word, zeros complete the word.
    pub fn encoding(table: &'a Table, source: &'a [u8]) -> Self {
        Self { decodes: false, ..Self::decoding(table, source, source.len() as u64) }
    }

    /// Decodes `length` bytes from `payload`. What the last word holds beyond them is dropped.
    pub fn decoding(table: &'a Table, payload: &'a [u8], length: u64) -> Self {
        Self {
            table,
            decodes: true,
            input: Reader::new(payload.iter().copied()),
            output: Writer::default(),
            source_bits_left: length.saturating_mul(8),
            fault: None,
        }
    }

    /// Codes the rest. The bytes are those of all words before the fault, if there is one, and the
    /// last is padded with zeros.
    pub fn finish(mut self) -> (Vec<u8>, Option<Fault>) {
        self.by_ref().for_each(drop);
        self.output.pad();
        (self.output.take_bytes(), self.fault)
    }

    #[inline]
    fn word(&mut self) -> Result<usize, Fault> {
        let window = self.input.peek();
        let read = |entry: &Entry| -> Word { if self.decodes { entry.code } else { entry.source } };
        let entries = self.table.entries().iter().enumerate();
        let mut fitting = entries.filter(|(_, entry)| read(entry).starts(window));
        let (Some((index, &Entry { source, code })), None) = (fitting.next(), fitting.next())
        else {
            return Err(Fault::Unmatched);
        };

        let used = self.source_bits_left.min(source.width().into()) as u32;
        if self.decodes {
            self.input.skip(code.width());
            if self.input.overrun() {
                return Err(Fault::Truncated);
            }
            self.output.write(source.bits() >> (source.width() - used), used);
        } else {
            self.input.skip(source.width());
            self.output.write(code.bits(), code.width());
        }
        self.source_bits_left -= u64::from(used);
        Ok(index)
    }
}

impl Iterator for Translation<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        if self.source_bits_left == 0 || self.fault.is_some() {
            return None;
        }
        self.word().map_err(|fault| self.fault = Some(fault)).ok()
    }
}
