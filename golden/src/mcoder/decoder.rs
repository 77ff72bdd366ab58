//! The arithmetic decoder.

use std::hint::select_unpredictable;

use super::{Context, Contexts, INITIAL_RANGE, TERMINATE_RANGE, renorm_shift};
use crate::Op;
use crate::stream::{Decode, DecodeBins};

/// Decodes one stream. It takes a byte from its source only when it needs a bit of it, and reads
/// zeros past the end.
#[derive(Clone, Debug)]
pub struct Decoder<S> {
    range: u32,
    offset: u32,
    source: S,
    /// The lowest `unread` bits come next.
    buffer: u32,
    unread: u32,
    truncated: bool,
    corrupt: bool,
}

impl<S: Iterator<Item = u8>> Decoder<S> {
    /// Starts a stream by reading its first nine bits.
    pub fn new(source: S) -> Self {
        let mut decoder = Self {
            range: INITIAL_RANGE,
            offset: 0,
            source,
            buffer: 0,
            unread: 0,
            truncated: false,
            corrupt: false,
        };
        decoder.shift_in(8);
        decoder.shift_in(1);
        decoder.corrupt = decoder.offset >= INITIAL_RANGE;
        decoder.offset = decoder.offset.min(INITIAL_RANGE - 1);
        decoder
    }

    /// `codIRange`: 256 to 510 until the stream ends.
    #[inline]
    pub fn range(&self) -> u32 {
        self.range
    }

    /// `codIOffset`: below the range until the stream ends.
    #[inline]
    pub fn offset(&self) -> u32 {
        self.offset
    }

    /// Whether a bit past the end of the source has been read.
    #[inline]
    pub fn truncated(&self) -> bool {
        self.truncated
    }

    /// Whether the stream began with 510 or 511, which the standard forbids. It is read as 509.
    #[inline]
    pub fn corrupt(&self) -> bool {
        self.corrupt
    }

    /// The source, for one that is filled while decoding goes on.
    pub fn source_mut(&mut self) -> &mut S {
        &mut self.source
    }

    /// Decodes a bin with `context`, and adapts the context.
    #[inline]
    pub fn decision(&mut self, context: &mut Context) -> bool {
        let range_lps = context.range_lps(self.range);
        let range_mps = self.range - range_lps;
        let is_lps = self.offset >= range_mps;
        self.offset -= select_unpredictable(is_lps, range_mps, 0);
        self.range = select_unpredictable(is_lps, range_lps, range_mps);
        let bin = context.mps() != is_lps;
        context.update(bin);
        self.renormalize();
        bin
    }

    /// Decodes a bin of probability one half.
    #[inline]
    pub fn bypass(&mut self) -> bool {
        self.shift_in(1);
        let bin = self.offset >= self.range;
        self.offset -= select_unpredictable(bin, self.range, 0);
        bin
    }

    /// Decodes a terminate bin. A 1 ends the stream and leaves the state as it was: the last bit
    /// read is the stop bit.
    #[inline]
    pub fn terminate(&mut self) -> bool {
        let bin = self.offset >= self.range - TERMINATE_RANGE;
        if !bin {
            self.range -= TERMINATE_RANGE;
            self.renormalize();
        }
        bin
    }

    #[inline]
    fn renormalize(&mut self) {
        let shift = renorm_shift(self.range);
        self.range <<= shift;
        self.shift_in(shift);
    }

    /// Appends the next `count` bits, at most eight, to the offset.
    #[inline]
    fn shift_in(&mut self, count: u32) {
        if self.unread < count {
            let byte = self.source.next();
            self.truncated |= byte.is_none();
            self.buffer = self.buffer << 8 | u32::from(byte.unwrap_or(0));
            self.unread += 8;
        }
        self.unread -= count;
        self.offset = (self.offset << count) | ((self.buffer >> self.unread) % (1 << count));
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

    #[inline]
    fn damaged(&self) -> bool {
        self.truncated || self.corrupt
    }
}

impl<S: Iterator<Item = u8>> DecodeBins for Decoder<S> {
    type Context = Context;

    #[inline]
    fn apply(&mut self, contexts: &mut Contexts, op: Op) -> Op {
        match op {
            Op::Decision { context, .. } => {
                Op::Decision { context, bin: self.decision(&mut contexts[context]) }
            }
            Op::Bypass(_) => Op::Bypass(self.bypass()),
            Op::Terminate(_) => Op::Terminate(self.terminate()),
            Op::End if self.terminate() => Op::End,
            Op::End => Op::Terminate(false),
            Op::Load { context, value } => {
                contexts[context] = value;
                op
            }
            Op::Clear => {
                contexts.clear();
                op
            }
        }
    }
}
