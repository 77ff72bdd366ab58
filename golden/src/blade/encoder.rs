//! Blocks to bytes.

use super::sample::History;
use super::{Code, Codeword, Sample};

/// The BLADE encoder.
#[derive(Clone, Debug)]
pub struct Encoder {
    code: Code,
    history: History,
    /// Its low `held` bits are not in `bytes` yet.
    bits: u64,
    held: u32,
    bytes: Vec<u8>,
}

impl Encoder {
    /// An encoder at the start of a stream.
    pub fn new(code: Code) -> Self {
        Self { code, history: History::default(), bits: 0, held: 0, bytes: Vec::new() }
    }

    /// Codes the block in the low bits of `word`, whose first bit is the most significant, and
    /// returns the codeword that it wrote. Bits above the block are ignored.
    #[inline]
    pub fn block(&mut self, word: u32) -> Codeword {
        let word = word & self.code.all_ones();
        let codeword = self.code.encode(self.sample(), word);
        self.history.push(word);
        self.write(codeword.code, codeword.len);
        codeword
    }

    /// Pads the last byte with zeros and starts a fresh stream.
    pub fn finish(&mut self) {
        self.write(0, (8 - self.held) % 8);
        self.history = History::default();
    }

    /// The whole bytes written since the last call.
    pub fn take_bytes(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.bytes)
    }

    /// The context of the next block.
    #[inline]
    pub fn sample(&self) -> Sample {
        self.history.sample(self.code.block_bits())
    }

    #[inline]
    fn write(&mut self, code: u32, len: u32) {
        self.bits = self.bits << len | u64::from(code);
        self.held += len;
        // All held bits go out as eight bytes, of which the whole ones stay.
        let length = self.bytes.len() + self.held as usize / 8;
        self.bytes.extend_from_slice(&self.bits.unbounded_shl(64 - self.held).to_be_bytes());
        self.bytes.truncate(length);
        self.held %= 8;
    }
}
