//! The decoder's flow charts.

use super::context::Context;
use super::{FULL, HALF};
use crate::Result;
use crate::arithmetic::bins::{BinDecoder, Contexts};
use crate::bits::Reader;

/// Never fails: any bits decode to something.
#[derive(Clone, Debug)]
pub struct Decoder<'a> {
    /// `C`. Its upper 16 bits, `CHIGH`, are how far the code lies above the interval's base.
    offset: u32,
    /// `A`.
    range: u32,
    /// `CT`.
    shifts_to_byte: u32,
    code: Reader<'a>,
    contexts: Contexts<Context>,
}

impl Decoder<'_> {
    /// DECODE with both exchanges, without the estimate. Returns whether the bin is the LPS.
    #[inline]
    fn narrow(&mut self, lsz: u32) -> bool {
        self.range -= lsz;
        let exchanged = self.range < lsz;
        let is_upper = self.offset >> 16 >= self.range;
        if is_upper {
            self.offset -= self.range << 16;
            self.range = lsz;
        }
        is_upper != exchanged
    }

    /// RENORMD.
    #[inline]
    fn renormalize(&mut self) {
        while self.range < HALF {
            if self.shifts_to_byte == 0 {
                self.byte_in();
            }
            self.range <<= 1;
            self.offset <<= 1;
            self.shifts_to_byte -= 1;
        }
    }

    /// BYTEIN. Zeros follow the code.
    fn byte_in(&mut self) {
        let byte = (0..8).fold(0, |byte, _| 2 * byte + u32::from(self.code.bit() == Ok(true)));
        self.offset += byte << 8;
        self.shifts_to_byte = 8;
    }
}

impl<'a> BinDecoder<'a> for Decoder<'a> {
    /// INITDEC.
    fn new(code: Reader<'a>) -> Result<Self> {
        let contexts = Contexts::default();
        let mut decoder = Self { offset: 0, range: FULL, shifts_to_byte: 0, code, contexts };
        for _ in 0..3 {
            decoder.offset <<= 8;
            decoder.byte_in();
        }
        Ok(decoder)
    }

    #[inline]
    fn decision(&mut self, context: u16) -> Result<bool> {
        let estimate = *self.contexts.get(context);
        let bin = estimate.mps != self.narrow(estimate.lsz());
        if self.range < HALF {
            self.contexts.get(context).update(bin);
            self.renormalize();
        }
        Ok(bin)
    }

    #[inline]
    fn bypass(&mut self) -> Result<bool> {
        let bin = self.narrow(self.range / 2);
        self.renormalize();
        Ok(bin)
    }
}
