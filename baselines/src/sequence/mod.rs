//! Codes for strictly increasing sequences of integers from 1 up. Encoders panic on any other.

pub mod interpolative;
mod positions;
pub mod sequential;

use crate::Codec;
use crate::prefix::rows::row;
use positions::Method;
use sequential::Memory;

#[rustfmt::skip]
pub static CODECS: &[Codec] = &[
    row!("interpolative", Bits,
        "Binary interpolative code for the positions of the rarer bit",
        positions::write, positions::read, Method::Interpolative),
    row!("adaptive-sequential", Bits,
        "Gaps between the rarer bits, each as wide as the one before needed",
        positions::write, positions::read, Method::Sequential(Memory::Needed)),
    row!("adaptive-sequential-damped", Bits,
        "Gaps between the rarer bits, in a width that falls by at most one",
        positions::write, positions::read, Method::Sequential(Memory::Damped)),
    row!("adaptive-sequential-widest", Bits,
        "Gaps between the rarer bits, in a width that never falls",
        positions::write, positions::read, Method::Sequential(Memory::Used)),
];

fn assert_increasing(values: &[u64]) {
    let increasing = values.first() != Some(&0) && values.is_sorted_by(|a, b| a < b);
    assert!(increasing, "the values increase from 1");
}
