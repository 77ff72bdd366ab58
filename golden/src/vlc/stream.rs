//! Values to bytes, and back.

use super::{Code, Codeword};
use crate::bits::{Reader, Writer};
use crate::stream::{Decode, Encode};

/// The encoder.
#[derive(Clone, Debug, Default)]
pub struct Encoder(Writer);

impl Encoder {
    /// An encoder at the start of a stream.
    pub fn new() -> Self {
        Self::default()
    }

    /// Codes `value`, and returns what it wrote.
    #[inline]
    pub fn value(&mut self, code: Code, value: u32) -> Codeword {
        let codeword = code.encode(value);
        self.0.write(codeword.code, codeword.len);
        codeword
    }

    /// Pads the last byte with zeros and starts a fresh stream.
    pub fn finish(&mut self) {
        self.0.pad();
    }

    /// The whole bytes written since the last call.
    pub fn take_bytes(&mut self) -> Vec<u8> {
        self.0.take_bytes()
    }
}

/// The decoder for one stream.
#[derive(Clone, Debug)]
pub struct Decoder<S>(Reader<S>);

impl<S: Iterator<Item = u8>> Decoder<S> {
    /// A decoder at the start of `source`. It fetches up to four bytes more than it consumes, and
    /// zeros past the end.
    pub fn new(source: S) -> Self {
        Self(Reader::new(source))
    }

    /// The next value. `None` if more zeros come than any codeword starts with; it then skips as
    /// many bits as the encoder writes for an [overflow](Codeword::overflow).
    #[inline]
    pub fn value(&mut self, code: Code) -> Option<u32> {
        let (value, len) = code.decode(self.0.peek());
        self.0.skip(len);
        value
    }

    /// Whether a codeword has reached past the end of the source.
    #[inline]
    pub fn truncated(&self) -> bool {
        self.0.overrun()
    }

    /// The summed length of the codewords so far.
    #[inline]
    pub fn consumed_bits(&self) -> u64 {
        self.0.consumed()
    }

    /// The source, for one that is filled while it is read.
    pub fn source_mut(&mut self) -> &mut S {
        &mut self.0.source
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
