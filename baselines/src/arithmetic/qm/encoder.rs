//! The encoder's flow charts.

use super::context::Context;
use super::{FULL, HALF};
use crate::arithmetic::bins::{BinEncoder, Contexts};
use crate::bits::Bits;

/// Where the next byte lies in `C`. A carry shows above it.
const BYTE_POSITION: u32 = 19;

#[derive(Clone, Debug)]
pub struct Encoder {
    /// `C`.
    low: u32,
    /// `A`.
    range: u32,
    /// `CT`.
    shifts_to_byte: u32,
    /// `BUFFER`: the last byte other than 0xFF, which a carry may still reach.
    buffer: u8,
    /// `SC`: how many bytes of 0xFF follow the buffer.
    stacked: usize,
    bytes: Vec<u8>,
    contexts: Contexts<Context>,
}

impl Default for Encoder {
    /// INITENC.
    fn default() -> Self {
        let (bytes, contexts) = Default::default();
        Self { low: 0, range: FULL, shifts_to_byte: 11, buffer: 0, stacked: 0, bytes, contexts }
    }
}

impl Encoder {
    /// CODELPS and CODEMPS, without the estimate. Returns whether it renormalized.
    #[inline]
    fn code(&mut self, lsz: u32, is_lps: bool) -> bool {
        self.range -= lsz;
        // The LPS has the upper part, unless that is the larger one.
        let exchanged = self.range < lsz;
        if is_lps != exchanged {
            self.low += self.range;
            self.range = lsz;
        }
        let renormalizes = self.range < HALF;
        self.renormalize();
        renormalizes
    }

    /// RENORME.
    #[inline]
    fn renormalize(&mut self) {
        while self.range < HALF {
            self.range <<= 1;
            self.low <<= 1;
            self.shifts_to_byte -= 1;
            if self.shifts_to_byte == 0 {
                self.byte_out();
            }
        }
    }

    /// BYTEOUT.
    fn byte_out(&mut self) {
        let top = self.low >> BYTE_POSITION;
        if top == 0xff {
            self.stacked += 1;
        } else {
            self.write_held_bytes(top > 0xff);
            self.buffer = top as u8;
        }
        self.low &= (1 << BYTE_POSITION) - 1;
        self.shifts_to_byte = 8;
    }

    fn write_held_bytes(&mut self, carry: bool) {
        self.bytes.push(self.buffer + u8::from(carry));
        let stacked = std::mem::take(&mut self.stacked);
        self.bytes.extend(std::iter::repeat_n(if carry { 0 } else { 0xff }, stacked));
    }

    /// CLEARBITS: moves to a point of the interval that ends in 15 zeros or more.
    fn clear_bits(&mut self) {
        let point = (self.low + self.range - 1) & 0xffff_0000;
        self.low = if point < self.low { point + HALF } else { point };
    }

    /// FINALWRITES.
    fn final_writes(&mut self) {
        self.low <<= self.shifts_to_byte;
        self.write_held_bytes(self.low >> BYTE_POSITION > 0xff);
        self.bytes.push((self.low >> BYTE_POSITION) as u8);
        self.bytes.push((self.low >> (BYTE_POSITION - 8)) as u8);
    }
}

impl BinEncoder for Encoder {
    #[inline]
    fn decision(&mut self, context: u16, bin: bool) {
        let estimate = *self.contexts.get(context);
        if self.code(estimate.lsz(), bin != estimate.mps) {
            self.contexts.get(context).update(bin);
        }
    }

    #[inline]
    fn bypass(&mut self, bin: bool) {
        self.code(self.range / 2, bin);
    }

    /// FLUSH. The code is whole bytes, and may be none.
    fn finish(mut self) -> Bits {
        self.clear_bits();
        self.final_writes();
        // The first byte written is the buffer as it started, which is no part of the code.
        let code = &self.bytes[1..];
        let length = code.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
        Bits::from_bytes(&code[..length])
    }
}
