//! Values on a port.

use std::fmt;

/// Up to 256 bits, the lowest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Word(pub [u32; 8]);

impl Word {
    pub const BITS: u32 = 256;

    /// The `width` bits, at most 32, from `lsb` up.
    #[inline]
    pub fn get(&self, lsb: u32, width: u32) -> u32 {
        let index = lsb as usize / 32;
        let above = self.0.get(index + 1).copied().unwrap_or(0);
        let pair = u64::from(self.0[index]) | u64::from(above) << 32;
        ((pair >> (lsb % 32)) % (1 << width)) as u32
    }

    /// ORs `value` in from `lsb` up.
    #[inline]
    pub fn put(&mut self, lsb: u32, value: u32) {
        let (index, pair) = (lsb as usize / 32, u64::from(value) << (lsb % 32));
        self.0[index] |= pair as u32;
        if let Some(above) = self.0.get_mut(index + 1) {
            *above |= (pair >> 32) as u32;
        }
    }
}

impl From<u32> for Word {
    #[inline]
    fn from(value: u32) -> Self {
        Self([value, 0, 0, 0, 0, 0, 0, 0])
    }
}

impl From<u128> for Word {
    #[inline]
    fn from(value: u128) -> Self {
        Self(std::array::from_fn(|i| if i < 4 { (value >> (32 * i)) as u32 } else { 0 }))
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let top = self.0.iter().rposition(|&part| part != 0).unwrap_or(0);
        write!(f, "{:#x}", self.0[top])?;
        self.0[..top].iter().rev().try_for_each(|part| write!(f, "{part:08x}"))
    }
}

/// One AXI4-Stream transfer. Signals that a port lacks are zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Beat {
    pub data: Word,
    pub keep: u32,
    pub last: u32,
    pub user: u32,
    pub id: u32,
}

impl Beat {
    #[inline]
    pub fn new(data: impl Into<Word>, last: bool) -> Self {
        Self { data: data.into(), last: last.into(), ..Self::default() }
    }

    /// One to 32 bytes, the first in the lowest lane, with TKEEP set for them.
    #[inline]
    pub fn of_bytes(bytes: &[u8], last: bool) -> Self {
        let word = |bytes: &[u8]| bytes.iter().rfold(0, |word, &byte| word << 8 | u32::from(byte));
        let mut words = bytes.chunks(4).map(word);
        let data = Word(std::array::from_fn(|_| words.next().unwrap_or(0)));
        Self { keep: u32::MAX >> (32 - bytes.len()), ..Self::new(data, last) }
    }

    /// What a core with so many `lanes` takes from this input: TKEEP counts on a last beat only, and
    /// there up to its first zero. A single lane has none.
    pub fn input_bytes(&self, lanes: u32) -> impl Iterator<Item = u8> + use<> {
        let count = if self.last == 0 || lanes == 1 { lanes } else { self.keep.trailing_ones() };
        let data = self.data;
        (0..count.min(lanes)).map(move |lane| data.get(8 * lane, 8) as u8)
    }

    /// On a port whose TKEEP has so many `lanes`.
    #[inline]
    pub(crate) fn clear_null_bytes(&mut self, lanes: u32) {
        for lane in (0..lanes).filter(|lane| self.keep >> lane & 1 == 0) {
            self.data.0[lane as usize / 4] &= !(0xff << (8 * (lane % 4)));
        }
    }

    /// The bytes that TKEEP marks.
    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        (0..self.keep.trailing_ones()).map(|lane| self.data.get(8 * lane, 8) as u8)
    }
}
