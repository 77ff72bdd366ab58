//! What a coder must say to code files, and the loops that several of them share.

use std::io;

use renorm_golden::stream::{DecodeBins, DecodeWords, EncodeBins, EncodeWords};
use renorm_golden::{Contexts, Op};

use super::Coder;
use crate::blocks::Blocks;
use crate::model::Restorer;
use crate::{OpSource, Result};

/// Takes a payload piece by piece.
pub type Sink<'a> = &'a mut dyn FnMut(&[u8]) -> Result<()>;
pub type Payload<'a> = &'a mut dyn Iterator<Item = u8>;
/// Gives the value of a Verilog parameter.
type Parameters<'a> = &'a dyn Fn(&str) -> Option<u32>;

/// How a container names a coder and its settings.
pub struct Format {
    pub name: &'static str,
    pub fields: &'static [Field],
    /// `None` for an illegal value.
    pub coder: fn(Parameters) -> Option<Coder>,
}

/// A Verilog parameter that a payload depends on, and its bits in a container's parameter byte.
pub struct Field {
    pub name: &'static str,
    pub mask: u8,
}

/// A coder with its settings.
pub trait Coding {
    fn format(&self) -> &'static Format;
    /// Of the format's fields.
    fn values(&self) -> Vec<u32> {
        Vec::new()
    }
    fn encode(&self, source: &mut dyn OpSource, write: Sink) -> Result<()>;
    /// One stream. `false` if `payload` does not hold all its bins.
    fn decode(&self, payload: Payload, restorer: &mut dyn Restorer) -> io::Result<bool>;
}

pub fn encode_bins(
    mut encoder: impl EncodeBins,
    source: &mut dyn OpSource,
    write: Sink,
) -> Result<()> {
    let (mut contexts, mut ops) = (Contexts::new(), Vec::new());
    while source.read(&mut ops).map(|()| !ops.is_empty())? {
        ops.drain(..).for_each(|op| encoder.apply(&mut contexts, op));
        write(&encoder.take_bytes())?;
    }
    Ok(())
}

pub fn decode_bins(mut decoder: impl DecodeBins, restorer: &mut dyn Restorer) -> io::Result<bool> {
    let mut contexts = Contexts::new();
    while restorer.bins_left() > 0 && !decoder.truncated() {
        let asked = Op::Decision { context: restorer.context_after(&[]), bin: false };
        restorer.push(decoder.apply(&mut contexts, asked).bin() == Some(true))?;
    }
    Ok(!decoder.damaged() && decoder.apply(&mut contexts, Op::End) == Op::End)
}

pub fn encode_words(
    mut encoder: impl EncodeWords,
    source: &mut dyn OpSource,
    write: Sink,
) -> Result<()> {
    let mut blocks = Blocks::new(encoder.word_bits());
    while let Some(batch) = blocks.read(source)? {
        for block in batch {
            encoder.word(block.word);
            if block.last {
                encoder.finish();
            }
        }
        write(&encoder.take_bytes())?;
    }
    Ok(())
}

pub fn decode_words(
    mut decoder: impl DecodeWords,
    restorer: &mut dyn Restorer,
) -> io::Result<bool> {
    let word_bits = decoder.word_bits();
    while restorer.bins_left() > 0 && !decoder.truncated() {
        restorer.push_block(decoder.word(), word_bits)?;
    }
    Ok(!decoder.damaged())
}

/// For a coder with a rule of its own for bytes. `push` and `finish` give what has become final.
pub fn encode_bytes<E: Default>(
    push: fn(&mut E, &[u8]) -> Vec<u8>,
    finish: fn(&mut E) -> Vec<u8>,
    source: &mut dyn OpSource,
    write: Sink,
) -> Result<()> {
    let (mut encoder, mut blocks) = (E::default(), Blocks::default());
    while let Some(batch) = blocks.read(source)? {
        for stream in batch.split_inclusive(|block| block.last) {
            let bytes: Vec<u8> = stream.iter().map(|block| block.word as u8).collect();
            write(&push(&mut encoder, &bytes))?;
            if stream.last().is_some_and(|block| block.last) {
                write(&finish(&mut encoder))?;
            }
        }
    }
    Ok(())
}
