//! Output and input of the coders that renormalize bit by bit.

use crate::bits::{Bits, Reader};
use crate::{Error, Result};

#[derive(Clone, Debug, Default)]
pub(super) struct Output {
    pub bits: Bits,
    bits_to_follow: usize,
}

impl Output {
    /// Notes a bit that will be the opposite of the next one to be settled.
    #[inline]
    pub fn defer(&mut self) {
        self.bits_to_follow += 1;
    }

    #[inline]
    pub fn settle(&mut self, bit: bool) {
        self.bits.push(bit);
        (0..std::mem::take(&mut self.bits_to_follow)).for_each(|_| self.bits.push(!bit));
    }
}

/// A code, and then the zeros that a decoder's register reads ahead of the encoder's last bit.
#[derive(Clone, Debug)]
pub(super) struct Input<'a> {
    code: Reader<'a>,
    zeros_left: u32,
}

impl<'a> Input<'a> {
    pub fn new(code: Reader<'a>, zeros: u32) -> Self {
        Self { code, zeros_left: zeros }
    }

    /// Shifts the next bit into `register`.
    #[inline]
    pub fn shift(&mut self, register: u64) -> Result<u64> {
        if self.code.bits_left() > 0 {
            return Ok(2 * register + u64::from(self.code.bit()?));
        }
        self.zeros_left = self.zeros_left.checked_sub(1).ok_or(Error::Truncated)?;
        Ok(2 * register)
    }

    pub fn take(&mut self, count: u32) -> Result<u64> {
        (0..count).try_fold(0, |register, _| self.shift(register))
    }
}
