//! Bytes to blocks.

use super::sample::History;
use super::{Code, MAX_LEN, Sample};

/// The BLADE decoder for one stream. Every string of bits decodes to something.
#[derive(Clone, Debug)]
pub struct Decoder<S> {
    source: S,
    code: Code,
    history: History,
    /// Its low `held` bits are fetched and not consumed.
    bits: u64,
    held: u32,
    supplied_bits: u64,
    consumed_bits: u64,
}

impl<S: Iterator<Item = u8>> Decoder<S> {
    /// A decoder at the start of `source`. It fetches up to four bytes more than it consumes, and
    /// zeros past the end.
    pub fn new(source: S, code: Code) -> Self {
        let history = History::default();
        Self { source, code, history, bits: 0, held: 0, supplied_bits: 0, consumed_bits: 0 }
    }

    /// The next block; its first bit is the most significant.
    #[inline]
    pub fn block(&mut self) -> u32 {
        while self.held < MAX_LEN {
            let byte = self.source.next();
            self.supplied_bits += if byte.is_some() { 8 } else { 0 };
            self.bits = self.bits << 8 | u64::from(byte.unwrap_or(0));
            self.held += 8;
        }
        let window = (self.bits >> (self.held - MAX_LEN)) as u32;
        let (word, len) = self.code.decode(self.sample(), window);
        self.held -= len;
        self.consumed_bits += u64::from(len);
        self.history.push(word);
        word
    }

    /// Whether a codeword has reached past the end of the source.
    #[inline]
    pub fn truncated(&self) -> bool {
        self.consumed_bits > self.supplied_bits
    }

    /// The summed length of the codewords so far.
    #[inline]
    pub fn consumed_bits(&self) -> u64 {
        self.consumed_bits
    }

    /// The context of the next block.
    #[inline]
    pub fn sample(&self) -> Sample {
        self.history.sample(self.code.block_bits())
    }

    /// The source, for one that is filled while it is read.
    pub fn source_mut(&mut self) -> &mut S {
        &mut self.source
    }
}
