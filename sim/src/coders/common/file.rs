//! How a coder's cores are driven to code a file.

use std::io;

use renorm_formats::model::Restorer;
use renorm_golden::Op;

use super::closed_loop::{self, Parser};
use super::host::Payload;
use super::word_driver;
use crate::model::Model;
use crate::script::{Beat, Stimulus};
use crate::{Error, Result};

pub struct Driver {
    /// For a file that holds more than the encoder's bytes.
    pub framer: Option<MakeFramer>,
    /// Decodes one stream with no golden model involved. `false` if the payload does not hold it.
    pub decode: fn(&Model, Payload, &mut Restored) -> Result<bool>,
}

type MakeFramer = fn(&Stimulus) -> Result<Box<dyn Framer>>;

pub trait Framer {
    /// Takes the encoder's next beat, and gives the part of the file that it completes.
    fn take(&mut self, beat: &Beat) -> Result<Vec<u8>>;
}

/// The file that a decoder is restoring.
pub struct Restored<'a> {
    pub restorer: &'a mut dyn Restorer,
    /// Anything but `Ok(true)` has stopped the decoder, which is then not the design's fault.
    pub verdict: io::Result<bool>,
}

impl Restored<'_> {
    /// Takes the `size` bits of `word`.
    pub fn push(&mut self, word: u32, size: u32) -> Result<()> {
        let pushed = self.restorer.push_block(word, size);
        self.go_on(pushed.map(|()| true))
    }

    /// From a closed-loop decoder, whose streams finish with `end`.
    pub fn by_bins(&mut self, model: &Model, payload: Payload, end: Op) -> Result<bool> {
        Ok(closed_loop::decode(model, payload, &mut Syntax { file: self, end })?.flags == 0)
    }

    /// From a decoder that is asked for a number of words of `size` bits.
    pub fn by_words(&mut self, model: &Model, payload: Payload, size: u32) -> Result<bool> {
        let words = self.restorer.bins_left().div_ceil(size.into());
        Ok(word_driver::decode(model, payload, words, &mut |word| self.push(word, size))?.flags
            == 0)
    }

    fn go_on(&mut self, verdict: io::Result<bool>) -> Result<()> {
        self.verdict = verdict;
        if matches!(self.verdict, Ok(true)) { Ok(()) } else { Err(Error::Design("stopped".into())) }
    }
}

/// A file's bins, then `end`.
struct Syntax<'a, 'b> {
    file: &'a mut Restored<'b>,
    end: Op,
}

impl Parser for Syntax<'_, '_> {
    fn op_after(&self, guesses: &[bool]) -> Option<Op> {
        let restorer = &self.file.restorer;
        Some(match restorer.bins_left().checked_sub(guesses.len() as u64)? {
            0 => self.end,
            _ => Op::Decision { context: restorer.context_after(guesses), bin: false },
        })
    }

    fn learn(&mut self, outcome: bool) -> Result<()> {
        let verdict = match self.file.restorer.bins_left() {
            0 => Ok(outcome || self.end == Op::End),
            _ => self.file.restorer.push(outcome).map(|()| true),
        };
        self.file.go_on(verdict)
    }
}
