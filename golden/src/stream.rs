//! What the coders have in common, for code that serves several of them.
//!
//! ```
//! use renorm_golden::stream::{DecodeBins, EncodeBins};
//! use renorm_golden::{Contexts, Op, mcoder, range};
//!
//! const OPS: [Op; 3] = [Op::Decision { context: 7, bin: true }, Op::Bypass(false), Op::End];
//!
//! fn encode(mut encoder: impl EncodeBins) -> Vec<u8> {
//!     let mut contexts = Contexts::new();
//!     OPS.iter().for_each(|&op| encoder.apply(&mut contexts, op));
//!     encoder.take_bytes()
//! }
//!
//! fn returns_all(mut decoder: impl DecodeBins) -> bool {
//!     let mut contexts = Contexts::new();
//!     OPS.iter().all(|&op| decoder.apply(&mut contexts, op) == op) && !decoder.damaged()
//! }
//!
//! let payload = encode(mcoder::Encoder::new());
//! assert!(returns_all(mcoder::Decoder::new(payload.into_iter())));
//!
//! let window = range::Window::new(6).unwrap();
//! let payload = encode(range::Encoder::new(window));
//! assert!(returns_all(range::Decoder::new(payload.into_iter(), window)));
//! ```
//!
//! A variable-to-variable code has none of these: it translates a whole stream at once.

use crate::{Contexts, Op};

/// Writes any number of streams, one after another.
pub trait Encode {
    /// Ends the stream on a whole byte, and starts the next.
    fn finish(&mut self);

    /// Removes and returns the bytes that are final. After a stream's end that is all of them.
    fn take_bytes(&mut self) -> Vec<u8>;
}

/// Reads one stream, and zeros past its end. Any bytes decode to something.
pub trait Decode {
    /// Where its bytes come from.
    type Source: Iterator<Item = u8>;

    /// The source, for one that is filled while it is read.
    fn source_mut(&mut self) -> &mut Self::Source;

    /// Whether the symbols so far needed more bytes than the source had.
    fn truncated(&self) -> bool;

    /// Whether it is truncated, or has met bytes that no encoder writes. Not all damage shows.
    fn damaged(&self) -> bool {
        self.truncated()
    }
}

/// Codes bins with contexts that the caller keeps.
pub trait EncodeBins: Encode {
    /// What it knows of one kind of bin.
    type Context: Copy + Default;

    /// Takes one step of any kind.
    fn apply(&mut self, contexts: &mut Contexts<Self::Context>, op: Op);
}

/// Decodes bins with contexts that the caller keeps.
pub trait DecodeBins: Decode {
    /// What it knows of one kind of bin.
    type Context: Copy + Default;

    /// Takes one step of any kind, whose bin is ignored, and returns it with the bin that was
    /// decoded. If an end is coded and the stream does not end here, that is a terminate bin of 0.
    fn apply(&mut self, contexts: &mut Contexts<Self::Context>, op: Op) -> Op;
}

/// Codes words of one width with a model of its own.
pub trait EncodeWords: Encode {
    /// The bits in a word.
    fn word_bits(&self) -> u32;

    /// Codes the word in the low bits of `word`. Bits above it are ignored.
    fn word(&mut self, word: u32);
}

/// Decodes words of one width with a model of its own.
pub trait DecodeWords: Decode {
    /// The bits in a word.
    fn word_bits(&self) -> u32;

    /// The next word.
    fn word(&mut self) -> u32;
}
