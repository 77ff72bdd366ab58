//! A NAL unit, and its bytes without emulation prevention (7.3.1).

use std::ops::Range;
use std::rc::Rc;

use crate::error::{Fault, Place, Result};
use crate::remarks::Remark;

pub const HEADER_BYTES: usize = 2;

/// The bytes between two start codes. They stay as in the file, because both entry points and the
/// offsets in errors count emulation prevention bytes.
#[derive(Clone, Default)]
pub struct Unit {
    pub(crate) raw: Rc<Vec<u8>>,
    pub(crate) place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Slice {
        is_irap: bool,
        is_idr: bool,
    },
    /// No decoder of the base layer looks into it.
    Skipped(Remark),
    Vps,
    Sps,
    Pps,
    Sei,
    Delimiter,
    Filler,
    Other,
}

impl Kind {
    pub fn of_header(first_byte: u8) -> Self {
        match first_byte >> 1 & 63 {
            number @ (0..=9 | 16..=21) => {
                Self::Slice { is_irap: number >= 16, is_idr: matches!(number, 19 | 20) }
            }
            10..=15 | 22..=31 | 41..=47 => Self::Skipped(Remark::Reserved),
            48.. => Self::Skipped(Remark::Unspecified),
            32 => Self::Vps,
            33 => Self::Sps,
            34 => Self::Pps,
            35 => Self::Delimiter,
            38 => Self::Filler,
            39 | 40 => Self::Sei,
            _ => Self::Other,
        }
    }

    pub fn name(self) -> Option<&'static str> {
        Some(match self {
            Self::Slice { .. } => "slice segment",
            Self::Vps => "VPS",
            Self::Sps => "SPS",
            Self::Pps => "PPS",
            Self::Sei => "SEI",
            Self::Delimiter => "delimiter",
            Self::Filler => "filler",
            Self::Skipped(_) | Self::Other => return None,
        })
    }
}

impl Unit {
    pub fn new(bytes: Vec<u8>) -> Self {
        Self { raw: Rc::new(bytes), place: Place::default() }
    }

    pub(crate) fn length(&self) -> usize {
        self.raw.len()
    }

    /// Checks the header.
    pub(crate) fn kind(&self) -> Result<Kind> {
        let Some(&[first, second]) = self.raw.first_chunk() else {
            return Err(Fault::new(self.length(), "the unit ends inside its header"));
        };
        let layer = (first & 1) << 5 | second >> 3;
        let cause = match Kind::of_header(first) {
            _ if first >= 0x80 => "forbidden_zero_bit is set",
            kind @ Kind::Skipped(_) => return Ok(kind),
            _ if layer != 0 => return Ok(Kind::Skipped(Remark::Layer)),
            _ if second & 7 == 0 => "nuh_temporal_id_plus1 is 0",
            kind => return Ok(kind),
        };
        Err(Fault::new(0, cause))
    }

    /// `range` must lie within the unit.
    pub(crate) fn bytes(&self, range: Range<usize>) -> Bytes {
        Bytes { unit: self.clone(), position: range.start, end: range.end }
    }
}

/// Part of a unit's payload.
#[derive(Clone, Default)]
pub(crate) struct Bytes {
    unit: Unit,
    /// Of the next byte in the unit.
    pub position: usize,
    pub end: usize,
}

impl Iterator for Bytes {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        let bytes = &self.unit.raw[..self.end];
        if bytes.get(self.position) == Some(&3) && bytes[..self.position].ends_with(&[0, 0]) {
            self.position += 1;
        }
        let byte = *bytes.get(self.position)?;
        self.position += 1;
        Some(byte)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_three_after_two_zeros_is_dropped() {
        let unit = Unit::new(vec![0, 3, 0, 0, 3, 3, 0, 0, 3, 0, 0, 3]);
        assert_eq!(unit.bytes(0..12).collect::<Vec<_>>(), [0, 3, 0, 0, 3, 0, 0, 0, 0]);
        assert_eq!(unit.bytes(4..6).collect::<Vec<_>>(), [3]);
    }
}
