//! Models: how a file becomes bins with contexts, and back.

mod bytewise;
mod image;
mod template;

use std::io::{self, BufRead, Write};

use crate::{Data, OpSource, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    /// Each byte from its top bit, with the bits before it in that byte as context.
    Bytes,
    /// Each pixel of a PBM image, with ten neighbours as context.
    Bilevel,
    /// Each bit, with one context.
    Bits,
}

impl Model {
    pub const ALL: [Self; 3] = [Self::Bytes, Self::Bilevel, Self::Bits];

    pub fn name(self) -> &'static str {
        match self {
            Self::Bytes => "bytes",
            Self::Bilevel => "bilevel",
            Self::Bits => "bits",
        }
    }

    /// Its context numbers are below this.
    pub fn contexts(self) -> u32 {
        match self {
            Self::Bytes => 256,
            Self::Bilevel => 1024,
            Self::Bits => 1,
        }
    }

    /// Says so if a coder with so many `contexts` has too few.
    pub fn check_contexts(self, contexts: u32) -> std::result::Result<(), String> {
        let (name, needed) = (self.name(), self.contexts());
        if needed > contexts {
            return Err(format!("the {name} model needs CONTEXTS={needed} or more"));
        }
        Ok(())
    }

    /// Checks that `file` suits the model and counts its bins. What the bins do not hold of the
    /// file goes to `frame`.
    pub fn survey(self, file: &Data, frame: &mut impl Write) -> Result<u64> {
        match self {
            Self::Bilevel => image::survey(file, frame),
            Self::Bytes | Self::Bits => Ok(8 * file.length()),
        }
    }

    /// The bins of `file`, as one stream.
    pub fn bins(self, file: &Data) -> Result<Box<dyn OpSource>> {
        Ok(match self {
            Self::Bilevel => Box::new(image::Pixels::new(file)?),
            Self::Bytes | Self::Bits => Box::new(bytewise::Bits::new(file, self == Self::Bytes)),
        })
    }

    /// Writes a file of `length` bytes to `output` again, given its `frame` and then its bins.
    pub fn restorer<'a>(
        self,
        length: u64,
        frame: impl BufRead + 'a,
        output: impl Write + 'a,
    ) -> io::Result<Box<dyn Restorer + 'a>> {
        Ok(match self {
            Self::Bilevel => Box::new(image::ImageRestorer::new(frame, output)?),
            Self::Bytes | Self::Bits => {
                Box::new(bytewise::ByteRestorer::new(length, self == Self::Bytes, output))
            }
        })
    }
}

/// A model in the decoding direction.
pub trait Restorer {
    /// How many bins are still to come.
    fn bins_left(&self) -> u64;
    /// The context of the next bin, were the bins after those pushed to be `guesses` (at most two).
    fn context_after(&self, guesses: &[bool]) -> u16;
    /// Takes the next bin, while some are left.
    fn push(&mut self, bin: bool) -> io::Result<()>;
    /// Writes what follows the last bin.
    fn finish(&mut self) -> io::Result<()>;

    /// The bins to come, eight to a byte.
    fn bytes_left(&self) -> u64 {
        self.bins_left().div_ceil(8)
    }

    fn push_byte(&mut self, byte: u8) -> io::Result<()> {
        self.push_block(byte.into(), 8)
    }

    /// Takes the `size` bits of `word` from the top, apart from padding after the last bin.
    fn push_block(&mut self, word: u32, size: u32) -> io::Result<()> {
        let wanted = self.bins_left().min(size.into()) as usize;
        (0..size).rev().take(wanted).try_for_each(|bit| self.push(word >> bit & 1 == 1))
    }
}
