//! The range decoder.

use super::interval::{BYPASS_PROBABILITY, Interval};
use super::{Context, Contexts, Window};
use crate::Op;
use crate::stream::{Decode, DecodeBins};

/// Decodes one stream. It takes exactly the bytes that the encoder wrote, and reads zeros past the
/// end of its source. Any bytes decode to something.
#[derive(Clone, Debug)]
pub struct Decoder<S> {
    interval: Interval,
    /// The last four bytes read, which line up with `low`.
    code: u32,
    window: Window,
    source: S,
    truncated: bool,
}

impl<S: Iterator<Item = u8>> Decoder<S> {
    /// Starts a stream by reading its first four bytes.
    pub fn new(source: S, window: Window) -> Self {
        let mut decoder =
            Self { interval: Interval::START, code: 0, window, source, truncated: false };
        (0..4).for_each(|_| decoder.shift_in());
        decoder
    }

    /// `L`, as in the encoder.
    #[inline]
    pub fn low(&self) -> u32 {
        self.interval.low
    }

    /// `R`, as in the encoder.
    #[inline]
    pub fn range(&self) -> u32 {
        self.interval.range
    }

    /// How far the payload lies above `low`, modulo 2^32. Below the range unless it is damaged.
    #[inline]
    pub fn offset(&self) -> u32 {
        self.code.wrapping_sub(self.interval.low)
    }

    /// Whether a byte past the end of the source has been read.
    #[inline]
    pub fn truncated(&self) -> bool {
        self.truncated
    }

    /// The source, for one that is filled while decoding goes on.
    pub fn source_mut(&mut self) -> &mut S {
        &mut self.source
    }

    /// Decodes a bin with `context`, and adapts the context.
    #[inline]
    pub fn decision(&mut self, context: &mut Context) -> bool {
        let bin = context.mps() != self.decode(context.probability());
        context.update(bin, self.window);
        bin
    }

    /// Decodes a bin of probability one half.
    #[inline]
    pub fn bypass(&mut self) -> bool {
        self.decode(BYPASS_PROBABILITY)
    }

    /// Whether the next symbol is the least probable one.
    #[inline]
    fn decode(&mut self, probability: u32) -> bool {
        let range_lps = self.interval.range_lps(probability);
        let is_lps = self.offset() >= self.interval.range - range_lps;
        self.interval.narrow(range_lps, is_lps);
        if self.interval.renormalize().is_some() {
            self.shift_in();
        }
        is_lps
    }

    #[inline]
    fn shift_in(&mut self) {
        let byte = self.source.next();
        self.truncated |= byte.is_none();
        self.code = self.code << 8 | u32::from(byte.unwrap_or(0));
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

impl<S: Iterator<Item = u8>> DecodeBins for Decoder<S> {
    type Context = Context;

    /// As in the encoder, the end of the stream makes `contexts` fresh.
    #[inline]
    fn apply(&mut self, contexts: &mut Contexts, op: Op) -> Op {
        let decoded = match op {
            Op::Decision { context, .. } => {
                Op::Decision { context, bin: self.decision(&mut contexts[context]) }
            }
            Op::Bypass(_) => Op::Bypass(self.bypass()),
            Op::Terminate(_) => Op::Terminate(self.bypass()),
            Op::Load { .. } | Op::Clear | Op::End => op,
        };
        if decoded.ends_stream() {
            contexts.clear();
        }
        decoded
    }
}
