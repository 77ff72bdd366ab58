//! Bytes to blocks.

use super::sample::History;
use super::{Code, Sample};
use crate::bits::Reader;
use crate::stream::{Decode, DecodeWords};

/// The BLADE decoder for one stream. Every string of bits decodes to something.
#[derive(Clone, Debug)]
pub struct Decoder<S> {
    input: Reader<S>,
    code: Code,
    history: History,
}

impl<S: Iterator<Item = u8>> Decoder<S> {
    /// A decoder at the start of `source`. It fetches up to four bytes more than it consumes, and
    /// zeros past the end.
    pub fn new(source: S, code: Code) -> Self {
        Self { input: Reader::new(source), code, history: History::default() }
    }

    /// The next block; its first bit is the most significant.
    #[inline]
    pub fn block(&mut self) -> u32 {
        let window = self.input.peek();
        let (word, len) = self.code.decode(self.sample(), window);
        self.input.skip(len);
        self.history.push(word);
        word
    }

    /// Whether a codeword has reached past the end of the source.
    #[inline]
    pub fn truncated(&self) -> bool {
        self.input.overrun()
    }

    /// The summed length of the codewords so far.
    #[inline]
    pub fn consumed_bits(&self) -> u64 {
        self.input.consumed()
    }

    /// The context of the next block.
    #[inline]
    pub fn sample(&self) -> Sample {
        self.history.sample(self.code.block_bits())
    }

    /// The source, for one that is filled while it is read.
    pub fn source_mut(&mut self) -> &mut S {
        &mut self.input.source
    }
}

impl<S: Iterator<Item = u8>> Decode for Decoder<S> {
    type Source = S;

    fn source_mut(&mut self) -> &mut S {
        Decoder::source_mut(self)
    }

    #[inline]
    fn truncated(&self) -> bool {
        Decoder::truncated(self)
    }
}

impl<S: Iterator<Item = u8>> DecodeWords for Decoder<S> {
    fn word_bits(&self) -> u32 {
        self.code.block_bits()
    }

    #[inline]
    fn word(&mut self) -> u32 {
        self.block()
    }
}
