//! Adaptive sequential coding: each difference less one, in a width learnt from the one before.
//!
//! A number that fits the expected width follows a one. A number that needs n bits more follows
//! n zeros, which its own leading one ends.

use crate::bits::{self, Bits, Reader};
use crate::prefix::integer::{take_unary, width};
use crate::{Error, Result};

const TOO_LARGE: Error = Error::Corrupt("a value has more than 64 bits");

/// The width to expect next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Memory {
    /// What the last number needed.
    Needed,
    /// What the last number used, so it never falls.
    Used,
    /// What the last number needed, but it falls by at most one.
    Damped,
}

impl Memory {
    fn next(self, expected: u32, needed: u32) -> u32 {
        match self {
            Self::Needed => needed,
            Self::Used => needed.max(expected),
            Self::Damped => needed.max(expected.saturating_sub(1)),
        }
    }
}

pub fn put(bits: &mut Bits, values: &[u64], memory: Memory) {
    super::assert_increasing(values);
    let (mut previous, mut expected) = (0, 0);
    for &value in values {
        let gap = value - previous - 1;
        let needed = width(gap);
        if needed > expected {
            bits::put(bits, 0, needed - expected)
        } else {
            bits.push(true)
        }
        bits::put(bits, gap, needed.max(expected));
        (previous, expected) = (value, memory.next(expected, needed));
    }
}

pub fn take(reader: &mut Reader, count: usize, memory: Memory) -> Result<Vec<u64>> {
    let (mut previous, mut expected) = (0u64, 0);
    let value = |_| {
        let gap = match take_unary(reader)? {
            0 => reader.take(expected)?,
            more if more + u64::from(expected) > 64 => return Err(TOO_LARGE),
            more => {
                let lower_bits = expected + more as u32 - 1;
                1 << lower_bits | reader.take(lower_bits)?
            }
        };
        previous = previous.checked_add(gap).and_then(|sum| sum.checked_add(1)).ok_or(TOO_LARGE)?;
        expected = memory.next(expected, width(gap));
        Ok(previous)
    };
    (0..count).map(value).collect()
}
