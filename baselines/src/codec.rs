//! Every baseline as a way to code a whole file.

use crate::bits::Bits;
use crate::{arithmetic, prefix, sequence};

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("the code ends early")]
    Truncated,
    #[error("the code is corrupt: {0}")]
    Corrupt(&'static str),
}

pub type Result<T> = std::result::Result<T, Error>;

/// The data that a coder is made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suits {
    /// Any file, as symbols of eight bits.
    Bytes,
    /// Any file or bilevel image, as one source of bits, the top bit of a byte first.
    Bits,
    /// Unsigned 8-bit samples.
    Audio,
}

#[derive(Clone, Copy, Debug)]
pub struct Codec {
    pub name: &'static str,
    pub summary: &'static str,
    pub suits: Suits,
    /// The code holds all that the decoder needs, tables included, except the file's length.
    pub encode: fn(&[u8]) -> Bits,
    /// Takes the code and the file's length.
    pub decode: fn(&Bits, usize) -> Result<Vec<u8>>,
}

pub fn codecs() -> impl Iterator<Item = &'static Codec> {
    [prefix::CODECS, arithmetic::CODECS, sequence::CODECS].into_iter().flatten()
}
