//! A short string of bits.

use std::fmt;

use super::MAX_LEN;

/// 1 to [`MAX_LEN`] bits. It prints as its digits, and words sort as their digits do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word {
    /// The first bit is bit 31.
    top: u32,
    width: u32,
}

impl Word {
    /// `bits` in `width` digits. `None` if they do not fit, or that is not a word's width.
    pub fn new(bits: u32, width: u32) -> Option<Self> {
        let fits = (1..=MAX_LEN).contains(&width) && bits >> width == 0;
        fits.then(|| Self { top: bits << (32 - width), width })
    }

    /// The word with these digits, such as `0010`.
    pub fn parse(digits: &str) -> Option<Self> {
        let bits = u32::from_str_radix(digits, 2).ok().filter(|_| !digits.starts_with('+'))?;
        Self::new(bits, digits.len().try_into().ok()?)
    }

    /// Its bits, the last one lowest.
    #[inline]
    pub fn bits(self) -> u32 {
        self.top >> (32 - self.width)
    }

    /// The number of its bits.
    #[inline]
    pub fn width(self) -> u32 {
        self.width
    }

    /// Whether the top bits of `window` are this word.
    #[inline]
    pub fn starts(self, window: u32) -> bool {
        (window ^ self.top) >> (32 - self.width) == 0
    }

    pub(super) fn is_prefix_of(self, other: Self) -> bool {
        self.width <= other.width && self.starts(other.top)
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:01$b}", self.bits(), self.width as usize)
    }
}
