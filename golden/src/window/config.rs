//! What an encoder and its decoder must agree on.

use std::f64::consts::LOG2_E;
use std::fmt;
use std::ops::RangeInclusive;

use super::RandomBits;

const MAX_LETTERS: u32 = 1 << 16;
const MAX_TOTAL_BITS: u32 = 24;
const MAX_PRECISION: u32 = 32;

/// Which letter leaves the window when a new one enters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Window {
    /// The oldest. The window is stored.
    Real,
    /// One drawn at random, in proportion to its occurrences. Only the counts are stored.
    Imaginary(RandomBits),
}

/// The sizes and choices of one code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Config {
    letters: u32,
    total_bits: u32,
    precision: u32,
    order: u32,
    window: Window,
}

impl Config {
    /// A real window and order 0, over `letters` letters (2 to 2^16) whose counts sum to
    /// 2^`total_bits` (at least twice `letters`, at most 2^24).
    ///
    /// The precision is the least that the paper's inequality (5) allows, so Theorem 1 holds.
    pub fn new(letters: u32, total_bits: u32) -> Result<Self, Error> {
        check("the number of letters", letters, 2..=MAX_LETTERS)?;
        check("total bits", total_bits, letter_bits(letters) + 1..=MAX_TOTAL_BITS)?;
        let precision = total_bits + (f64::from(total_bits) + LOG2_E).log2().ceil() as u32 + 2;
        Ok(Self { letters, total_bits, precision, order: 0, window: Window::Real })
    }

    /// The same with another kind of window.
    pub fn with_window(self, window: Window) -> Self {
        Self { window, ..self }
    }

    /// The same with one window for each word of `order` letters, which must fit in 64 bits.
    /// Letters before the stream's start count as 0. Memory grows with the words that occur.
    pub fn with_order(self, order: u32) -> Result<Self, Error> {
        check("the order", order, 0..=u64::BITS / self.letter_bits())?;
        Ok(Self { order, ..self })
    }

    /// The same with interval registers of `precision` bits: from total bits + 2 to 32.
    pub fn with_precision(self, precision: u32) -> Result<Self, Error> {
        check("the precision", precision, self.total_bits + 2..=MAX_PRECISION)?;
        Ok(Self { precision, ..self })
    }

    /// `n`. The letters are 0 to `n` - 1.
    pub fn letters(self) -> u32 {
        self.letters
    }

    /// `t`: the counts sum to 2^`t`.
    pub fn total_bits(self) -> u32 {
        self.total_bits
    }

    /// `w` = 2^`t` - `n`: the letters in a window.
    pub fn window_len(self) -> u32 {
        (1 << self.total_bits) - self.letters
    }

    /// `τ`: the width of the interval's bounds.
    pub fn precision(self) -> u32 {
        self.precision
    }

    /// `μ`: how many earlier letters choose the window.
    pub fn order(self) -> u32 {
        self.order
    }

    /// The kind of window.
    pub fn window(self) -> Window {
        self.window
    }

    /// `m`: the depth of the tree.
    pub(super) fn letter_bits(self) -> u32 {
        letter_bits(self.letters)
    }

    pub(super) fn check_letter(self, letter: u16) -> Result<(), Error> {
        check("a letter", letter.into(), 0..=self.letters - 1)
    }
}

fn letter_bits(letters: u32) -> u32 {
    letters.next_power_of_two().ilog2()
}

fn check(what: &'static str, value: u32, allowed: RangeInclusive<u32>) -> Result<(), Error> {
    if allowed.contains(&value) { Ok(()) } else { Err(Error { what, value, allowed }) }
}

/// A size or a letter outside its range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    what: &'static str,
    value: u32,
    allowed: RangeInclusive<u32>,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { what, value, allowed } = self;
        write!(f, "{what} must be {} to {}, not {value}", allowed.start(), allowed.end())
    }
}

impl std::error::Error for Error {}
