//! The arithmetic encoder.
//!
//! The payload is the binary expansion of the interval's lower end. The standard counts outstanding
//! bits to avoid a carry; here the carry is simply added to the bytes already written. Intervals
//! nest, so a carry stops at the last byte that is not 0xFF, and all bytes before that one are final.

use std::hint::select_unpredictable;

use super::{Context, Contexts, INITIAL_RANGE, TERMINATE_RANGE, renorm_shift};
use crate::Op;
use crate::stream::{Encode, EncodeBins};

/// The width of the range, and of the part of `low` that lines up with it.
const RANGE_BITS: u32 = 9;

/// Encodes any number of streams, one after another.
#[derive(Clone, Debug)]
pub struct Encoder {
    /// From the top: a carry, `queued` bits of the next byte, and `RANGE_BITS` bits.
    low: u32,
    range: u32,
    queued: u32,
    bytes: Vec<u8>,
    /// How many of `bytes` no carry can reach.
    settled: usize,
    /// How many bytes `take_bytes` has removed.
    taken: u64,
}

impl Encoder {
    /// An encoder at the start of a stream.
    pub fn new() -> Self {
        Self { low: 0, range: INITIAL_RANGE, queued: 0, bytes: Vec::new(), settled: 0, taken: 0 }
    }

    /// `codIRange`: 256 to 510.
    #[inline]
    pub fn range(&self) -> u32 {
        self.range
    }

    /// `codILow` modulo 512. Its tenth bit depends on how an encoder treats carries.
    #[inline]
    pub fn low(&self) -> u32 {
        self.low % (1 << RANGE_BITS)
    }

    /// How many bits have been shifted out, over all streams.
    #[inline]
    pub fn position(&self) -> u64 {
        8 * (self.taken + self.bytes.len() as u64) + u64::from(self.queued)
    }

    /// Codes `bin` with `context`, and adapts the context.
    #[inline]
    pub fn decision(&mut self, context: &mut Context, bin: bool) {
        let range_lps = context.range_lps(self.range);
        let range_mps = self.range - range_lps;
        let is_lps = bin != context.mps();
        self.low += select_unpredictable(is_lps, range_mps, 0);
        self.range = select_unpredictable(is_lps, range_lps, range_mps);
        context.update(bin);
        self.renormalize();
    }

    /// Codes `bin` with probability one half.
    #[inline]
    pub fn bypass(&mut self, bin: bool) {
        self.low = 2 * self.low + u32::from(bin) * self.range;
        self.queue(1);
    }

    /// Codes a terminate bin. A 1 flushes, pads to a byte and starts the next stream.
    #[inline]
    pub fn terminate(&mut self, bin: bool) {
        self.range -= TERMINATE_RANGE;
        if bin {
            self.low += self.range;
            self.flush();
        } else {
            self.renormalize();
        }
    }

    /// Takes one step of any kind.
    #[inline]
    pub fn apply(&mut self, contexts: &mut Contexts, op: Op) {
        match op {
            Op::Decision { context, bin } => self.decision(&mut contexts[context], bin),
            Op::Bypass(bin) => self.bypass(bin),
            Op::Terminate(bin) => self.terminate(bin),
            Op::End => self.terminate(true),
            Op::Load { context, value } => contexts[context] = value,
            Op::Clear => contexts.clear(),
        }
    }

    /// Removes and returns the bytes that are final. After a stream's end that is all of them.
    pub fn take_bytes(&mut self) -> Vec<u8> {
        let settled = std::mem::take(&mut self.settled);
        self.taken += settled as u64;
        self.bytes.drain(..settled).collect()
    }

    #[inline]
    fn renormalize(&mut self) {
        let shift = renorm_shift(self.range);
        self.range <<= shift;
        self.low <<= shift;
        self.queue(shift);
    }

    /// Accounts for `count` bits that have been shifted up in `low`.
    #[inline]
    fn queue(&mut self, count: u32) {
        self.queued += count;
        while self.queued >= 8 {
            self.queued -= 8;
            let kept_bits = RANGE_BITS + self.queued;
            self.put_byte(self.low >> kept_bits);
            self.low %= 1 << kept_bits;
        }
    }

    fn put_byte(&mut self, carry_and_byte: u32) {
        if carry_and_byte > 0xFF {
            for byte in self.bytes.iter_mut().rev() {
                *byte = byte.wrapping_add(1);
                if *byte != 0 {
                    break;
                }
            }
        }
        if carry_and_byte != 0xFF {
            self.settled = self.bytes.len();
        }
        self.bytes.push(carry_and_byte as u8);
    }

    /// Writes the rest of `low`, whose last bit becomes the stop bit, then zeros up to a byte.
    fn flush(&mut self) {
        let shift = (self.queued + RANGE_BITS).next_multiple_of(8) - self.queued;
        self.low |= 1;
        for _ in 0..shift {
            self.low <<= 1;
            self.queue(1);
        }
        self.range = INITIAL_RANGE;
        self.settled = self.bytes.len();
    }
}

impl Default for Encoder {
    fn default() -> Self {
        Self::new()
    }
}

impl Encode for Encoder {
    fn finish(&mut self) {
        self.terminate(true);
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
