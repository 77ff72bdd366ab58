//! The fixed-length and Exp-Golomb codes of headers (7.2, 9.2).

use std::fmt::Display;
use std::ops::RangeInclusive;

use crate::error::{Fault, Result};
use crate::unit::{Bytes, HEADER_BYTES, Unit};

pub struct Bits {
    bytes: Bytes,
    /// The lowest `unread` bits come next.
    byte: u8,
    unread: u32,
}

impl Bits {
    /// Starts after the unit's header.
    pub fn new(unit: &Unit) -> Self {
        Self { bytes: unit.bytes(HEADER_BYTES..unit.length()), byte: 0, unread: 0 }
    }

    /// Of the next whole byte in the unit.
    pub fn position(&self) -> usize {
        self.bytes.position
    }

    pub fn bytes_left(&self) -> usize {
        self.bytes.end - self.bytes.position
    }

    /// A fault in the byte last read.
    pub fn fault(&self, cause: impl Into<String>) -> Fault {
        Fault::new(self.position() - 1, cause)
    }

    pub fn unsupported(&self, what: &str) -> Fault {
        self.fault(format!("{what} is not supported"))
    }

    pub fn flag(&mut self) -> Result<bool> {
        if self.unread == 0 {
            let cut = "the unit ends too early: it is truncated or corrupt";
            self.byte = self.bytes.next().ok_or_else(|| Fault::new(self.bytes.end, cut))?;
            self.unread = 8;
        }
        self.unread -= 1;
        Ok(self.byte >> self.unread & 1 == 1)
    }

    /// `u(n)`, for `count` up to 32.
    pub fn fixed(&mut self, count: u32) -> Result<u32> {
        (0..count).try_fold(0, |value, _| Ok(value << 1 | u32::from(self.flag()?)))
    }

    pub fn skip(&mut self, count: u32) -> Result<()> {
        (0..count).try_for_each(|_| self.flag().map(drop))
    }

    /// One of `count` things, at least one, in the fewest bits that tell them apart.
    pub fn index(&mut self, name: &str, count: usize) -> Result<usize> {
        let index = self.fixed(count.next_power_of_two().ilog2())?;
        self.within(name, index as usize, 0..=count - 1)
    }

    /// `ue(v)`.
    pub fn unsigned(&mut self, name: &str, most: u32) -> Result<u32> {
        let value = self.exp_golomb()?;
        self.within(name, value, 0..=most)
    }

    /// `se(v)`.
    pub fn signed(&mut self, name: &str, range: RangeInclusive<i32>) -> Result<i32> {
        let code = self.exp_golomb()?;
        let magnitude = code.div_ceil(2) as i32;
        self.within(name, if code % 2 == 1 { magnitude } else { -magnitude }, range)
    }

    /// Skips Exp-Golomb codes, signed or not.
    pub fn skip_codes(&mut self, count: u32) -> Result<()> {
        (0..count).try_for_each(|_| self.exp_golomb().map(drop))
    }

    /// Reads a flag, and if it is set skips `count` Exp-Golomb codes.
    pub fn skip_optional_codes(&mut self, count: u32) -> Result<()> {
        if self.flag()? { self.skip_codes(count) } else { Ok(()) }
    }

    /// Reads a flag, and if it is set skips `count` bits.
    pub fn skip_optional(&mut self, count: u32) -> Result<()> {
        if self.flag()? { self.skip(count) } else { Ok(()) }
    }

    pub fn within<T: PartialOrd + Display>(
        &self,
        name: &str,
        value: T,
        range: RangeInclusive<T>,
    ) -> Result<T> {
        if range.contains(&value) {
            return Ok(value);
        }
        Err(self.fault(format!("{name} is {value}, outside {} to {}", range.start(), range.end())))
    }

    /// A one, and zeros up to a byte.
    pub fn alignment(&mut self) -> Result<()> {
        if self.flag()? && self.fixed(self.unread)? == 0 {
            return Ok(());
        }
        Err(self.fault("the header does not end in a stop bit and zeros: it is corrupt"))
    }

    /// `rbsp_trailing_bits`, with nothing after them.
    pub fn end(&mut self) -> Result<()> {
        self.alignment()?;
        match self.bytes_left() {
            0 => Ok(()),
            _ => Err(Fault::new(self.position(), "the unit goes on after its end: it is corrupt")),
        }
    }

    fn exp_golomb(&mut self) -> Result<u32> {
        for zeros in 0..32 {
            if self.flag()? {
                return Ok((1 << zeros) - 1 + self.fixed(zeros)?);
            }
        }
        Err(self.fault("an Exp-Golomb code is too long for 32 bits"))
    }
}
