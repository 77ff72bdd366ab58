//! Blocks to bytes.

use super::sample::History;
use super::{Code, Codeword, Sample};
use crate::bits::Writer;
use crate::stream::{Encode, EncodeWords};

/// The BLADE encoder.
#[derive(Clone, Debug)]
pub struct Encoder {
    code: Code,
    history: History,
    output: Writer,
}

impl Encoder {
    /// An encoder at the start of a stream.
    pub fn new(code: Code) -> Self {
        Self { code, history: History::default(), output: Writer::default() }
    }

    /// Codes the block in the low bits of `word`, whose first bit is the most significant, and
    /// returns the codeword that it wrote. Bits above the block are ignored.
    #[inline]
    pub fn block(&mut self, word: u32) -> Codeword {
        let word = word & self.code.all_ones();
        let codeword = self.code.encode(self.sample(), word);
        self.history.push(word);
        self.output.write(codeword.code, codeword.len);
        codeword
    }

    /// Pads the last byte with zeros and starts a fresh stream.
    pub fn finish(&mut self) {
        self.output.pad();
        self.history = History::default();
    }

    /// The whole bytes written since the last call.
    pub fn take_bytes(&mut self) -> Vec<u8> {
        self.output.take_bytes()
    }

    /// The context of the next block.
    #[inline]
    pub fn sample(&self) -> Sample {
        self.history.sample(self.code.block_bits())
    }
}

impl Encode for Encoder {
    fn finish(&mut self) {
        Encoder::finish(self);
    }

    fn take_bytes(&mut self) -> Vec<u8> {
        Encoder::take_bytes(self)
    }
}

impl EncodeWords for Encoder {
    fn word_bits(&self) -> u32 {
        self.code.block_bits()
    }

    #[inline]
    fn word(&mut self, word: u32) {
        self.block(word);
    }
}
