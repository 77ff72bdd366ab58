//! The Kraft-McMillan inequality, in exact arithmetic.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

/// The sum of radix^-length.
pub fn sum(lengths: &[u32], radix: u32) -> BigRational {
    let longest = lengths.iter().copied().max().unwrap_or(0);
    let mut sorted = lengths.to_vec();
    sorted.sort_unstable();
    let radix = BigInt::from(radix);
    let pruned = |equal: &[u32]| radix.pow(longest - equal[0]) * equal.len();
    BigRational::new(sorted.chunk_by(u32::eq).map(pruned).sum(), radix.pow(longest))
}

/// Whether a prefix code with these lengths exists.
pub fn holds(lengths: &[u32], radix: u32) -> bool {
    sum(lengths, radix) <= BigRational::one()
}

/// Whether a prefix code with these lengths leaves no string unused.
pub fn is_compact(lengths: &[u32], radix: u32) -> bool {
    sum(lengths, radix).is_one()
}

/// The sorted lengths of every binary compact code of `size` words: about 0.14 · 1.79^size codes.
pub fn compact_codes(size: usize) -> Vec<Vec<u32>> {
    let trivial = if size == 0 { Vec::new() } else { vec![vec![0]] };
    (1..size).fold(trivial, |codes, _| codes.iter().flat_map(|code| expansions(code)).collect())
}

/// Splitting only words of the two greatest lengths reaches each code exactly once.
fn expansions(lengths: &[u32]) -> impl Iterator<Item = Vec<u32>> {
    let longest = lengths[lengths.len() - 1];
    (longest.saturating_sub(1)..=longest).filter_map(|length| {
        let split = lengths.iter().rposition(|&other| other == length)?;
        Some([&lengths[..split], &[length + 1; 2], &lengths[split + 1..]].concat())
    })
}
