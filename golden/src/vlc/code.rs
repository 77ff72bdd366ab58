//! One value to one codeword, and back.

use super::MAX_LEN;

/// How a number `n` is written, given the parameter `k`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Family {
    /// `n` zeros and a one.
    Unary,
    /// `n >> k` in unary, then the low `k` bits of `n`.
    Rice,
    /// A class `p` in unary, then `k + p` bits for the place of `n` in that class.
    ExpGolomb,
    /// `n` in `k + 1` bits.
    Fixed,
}

/// The order in which values are numbered. Signed values are 32-bit two's complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    /// 0, 1, 2, 3, ...
    Unsigned,
    /// 0, 1, -1, 2, -2, ... as in H.264's se(v). The last is -2^31.
    PositiveFirst,
    /// 0, -1, 1, -2, 2, ...
    NegativeFirst,
}

impl Sign {
    /// The place of `value` in this order.
    #[inline]
    pub fn number(self, value: u32) -> u32 {
        let signed = i64::from(value as i32);
        match self {
            Self::Unsigned => value,
            Self::PositiveFirst if signed > 0 => (2 * signed - 1) as u32,
            Self::PositiveFirst => u32::try_from(-2 * signed).unwrap_or(u32::MAX),
            Self::NegativeFirst if signed < 0 => (-2 * signed - 1) as u32,
            Self::NegativeFirst => (2 * signed) as u32,
        }
    }

    /// The value at place `number`.
    #[inline]
    pub fn value(self, number: u32) -> u32 {
        let magnitude = number.div_ceil(2);
        match (self, number % 2) {
            (Self::Unsigned, _) => number,
            (Self::PositiveFirst, 1) | (Self::NegativeFirst, 0) => magnitude,
            _ => magnitude.wrapping_neg(),
        }
    }
}

/// What is written for a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Codeword {
    /// The bits, the last one lowest.
    pub code: u32,
    /// Their number, 1 to [`MAX_LEN`].
    pub len: u32,
    /// The value has no codeword. These are zeros, as many as the longest codeword has bits.
    pub overflow: bool,
}

/// A code, with its parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Code {
    family: Family,
    k: u32,
    sign: Sign,
}

impl Code {
    /// `None` unless `k` is below [`MAX_LEN`]. The unary code takes any such `k` as 0.
    #[inline]
    pub fn new(family: Family, k: u32, sign: Sign) -> Option<Self> {
        (k < MAX_LEN).then_some(Self {
            family,
            k: if family == Family::Unary { 0 } else { k },
            sign,
        })
    }

    /// Its family.
    pub fn family(self) -> Family {
        self.family
    }

    /// Its parameter.
    pub fn k(self) -> u32 {
        self.k
    }

    /// Its order of values.
    pub fn sign(self) -> Sign {
        self.sign
    }

    /// The bits in its longest codeword.
    #[inline]
    pub fn longest(self) -> u32 {
        match self.family {
            Family::Unary | Family::Rice => MAX_LEN,
            Family::ExpGolomb => MAX_LEN - (self.k + 1) % 2,
            Family::Fixed => self.k + 1,
        }
    }

    /// The codeword of `value`.
    #[inline]
    pub fn encode(self, value: u32) -> Codeword {
        let n = u64::from(self.sign.number(value));
        let zeros = match self.family {
            Family::Unary | Family::Rice => n >> self.k,
            Family::ExpGolomb => u64::from((n + (1 << self.k)).ilog2() - self.k),
            Family::Fixed if n >> (self.k + 1) == 0 => {
                return Codeword { code: n as u32, len: self.k + 1, overflow: false };
            }
            Family::Fixed => u64::MAX,
        };
        match self.class(zeros) {
            Some(Class { first, suffix_bits, len }) => {
                Codeword { code: 1 << suffix_bits | (n as u32 - first), len, overflow: false }
            }
            None => Codeword { code: 0, len: self.longest(), overflow: true },
        }
    }

    /// The value whose codeword starts at the top of `window`, and that codeword's length.
    #[inline]
    pub(super) fn decode(self, window: u32) -> (Option<u32>, u32) {
        let top = |len: u32| window >> (MAX_LEN - len);
        if self.family == Family::Fixed {
            return (Some(self.sign.value(top(self.k + 1))), self.k + 1);
        }
        match self.class(window.leading_zeros().into()) {
            Some(Class { first, suffix_bits, len }) => {
                (Some(self.sign.value(first + top(len) % (1 << suffix_bits))), len)
            }
            None => (None, self.longest()),
        }
    }

    /// The codewords that start with so many zeros, unless they are too long.
    #[inline]
    fn class(self, zeros: u64) -> Option<Class> {
        let zeros = (zeros < MAX_LEN.into()).then_some(zeros as u32)?;
        let grows = self.family == Family::ExpGolomb;
        let suffix_bits = if grows { self.k + zeros } else { self.k };
        let len = zeros + 1 + suffix_bits;
        (len <= MAX_LEN).then(|| {
            let first = if grows { (1 << suffix_bits) - (1 << self.k) } else { zeros << self.k };
            Class { first, suffix_bits, len }
        })
    }
}

struct Class {
    /// Its least number.
    first: u32,
    suffix_bits: u32,
    len: u32,
}
