//! The 16 bits that name a code.

use renorm_golden::vlc::{Code, Family, MAX_LEN, Sign};

use crate::script::{Abuse, Feed};

/// Both in the order of their numbers.
pub const FAMILIES: [Family; 4] = [Family::Unary, Family::Rice, Family::ExpGolomb, Family::Fixed];
pub const SIGNS: [Sign; 3] = [Sign::Unsigned, Sign::PositiveFirst, Sign::NegativeFirst];

const FAMILY_LSB: u32 = 8;
const SIGN_LSB: u32 = 12;

/// Its family, parameter and sign, as numbers.
pub fn fields(code: Code) -> [u32; 3] {
    let family = FAMILIES.iter().take_while(|&&family| family != code.family()).count();
    let sign = SIGNS.iter().take_while(|&&sign| sign != code.sign()).count();
    [family as u32, code.k(), sign as u32]
}

#[inline]
pub fn descriptor(code: Code) -> u32 {
    let [family, k, sign] = fields(code);
    sign << SIGN_LSB | family << FAMILY_LSB | k
}

pub fn code(family: Family, k: u32, sign: Sign) -> Code {
    Code::new(family, k % MAX_LEN, sign).expect("k is in range")
}

/// What the cores take any 16 bits for.
pub fn described(bits: u32) -> Code {
    let (family, sign) = (bits >> FAMILY_LSB & 3, bits >> SIGN_LSB & 3);
    code(FAMILIES[family as usize], bits, SIGNS[sign.min(2) as usize])
}

/// A descriptor of `code`, with as much noise as `feed` allows.
#[inline]
pub fn presented(code: Code, feed: &mut Feed) -> u32 {
    if feed.abuse == Abuse::None {
        return descriptor(code);
    }
    let mut free_bits = 0xcce0;
    if code.family() == Family::Unary {
        free_bits |= MAX_LEN - 1;
    }
    if code.sign() == Sign::NegativeFirst {
        free_bits |= 1 << SIGN_LSB;
    }
    descriptor(code) | feed.rng.next() as u32 & free_bits
}

/// Every unsigned code.
pub fn unsigned_codes() -> impl Iterator<Item = Code> + Clone {
    FAMILIES.into_iter().flat_map(|family| {
        let parameters = if family == Family::Unary { 1 } else { MAX_LEN };
        (0..parameters).map(move |k| code(family, k, Sign::Unsigned))
    })
}

/// For each length of codeword, from the shortest, the least and the greatest number.
pub fn classes(code: Code) -> impl Iterator<Item = [u32; 2]> + Clone {
    let k = code.k();
    let first = move |zeros: u32| -> u64 {
        match code.family() {
            Family::Unary | Family::Rice => u64::from(zeros) << k,
            Family::ExpGolomb => (1 << (k + zeros)) - (1 << k),
            Family::Fixed => u64::from(zeros) << (k + 1),
        }
    };
    let step = if code.family() == Family::ExpGolomb { 2 } else { 1 };
    (0..=(code.longest() - k - 1) / step)
        .map(move |zeros| [first(zeros) as u32, (first(zeros + 1) - 1) as u32])
}
