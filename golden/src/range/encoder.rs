//! The range encoder.

use super::interval::{BYPASS_PROBABILITY, Interval};
use super::{Context, Contexts, Window};
use crate::Op;
use crate::stream::{Encode, EncodeBins};

/// Encodes any number of streams, one after another.
#[derive(Clone, Debug)]
pub struct Encoder {
    interval: Interval,
    window: Window,
    bytes: Vec<u8>,
}

impl Encoder {
    /// An encoder at the start of a stream.
    pub fn new(window: Window) -> Self {
        Self { interval: Interval::START, window, bytes: Vec::new() }
    }

    /// `L`.
    #[inline]
    pub fn low(&self) -> u32 {
        self.interval.low
    }

    /// `R`: 256 or more.
    #[inline]
    pub fn range(&self) -> u32 {
        self.interval.range
    }

    /// Codes `bin` with `context`, and adapts the context.
    #[inline]
    pub fn decision(&mut self, context: &mut Context, bin: bool) {
        self.code(context.probability(), bin != context.mps());
        context.update(bin, self.window);
    }

    /// Codes `bin` with probability one half.
    #[inline]
    pub fn bypass(&mut self, bin: bool) {
        self.code(BYPASS_PROBABILITY, bin);
    }

    /// Ends the stream with the four bytes of `low`, and starts the next, which needs fresh contexts.
    pub fn finish(&mut self) {
        self.bytes.extend(self.interval.low.to_be_bytes());
        self.interval = Interval::START;
    }

    /// Takes one step of any kind. A terminate bin is coded as a bypass bin, loading and clearing
    /// are ignored, and the end of a stream makes `contexts` fresh.
    #[inline]
    pub fn apply(&mut self, contexts: &mut Contexts, op: Op) {
        match op {
            Op::Decision { context, bin } => self.decision(&mut contexts[context], bin),
            Op::Bypass(bin) | Op::Terminate(bin) => self.bypass(bin),
            Op::Load { .. } | Op::Clear | Op::End => {}
        }
        if op.ends_stream() {
            self.finish();
            contexts.clear();
        }
    }

    /// Removes and returns the bytes written so far. No later bin changes them.
    pub fn take_bytes(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.bytes)
    }

    #[inline]
    fn code(&mut self, probability: u32, is_lps: bool) {
        self.interval.narrow(self.interval.range_lps(probability), is_lps);
        if let Some(byte) = self.interval.renormalize() {
            self.bytes.push(byte);
        }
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

impl EncodeBins for Encoder {
    type Context = Context;

    #[inline]
    fn apply(&mut self, contexts: &mut Contexts, op: Op) {
        Encoder::apply(self, contexts, op);
    }
}
