//! The papers' experiments, run again. Each is seeded, and its verdicts follow from its numbers.

pub mod block_code;
mod convergence;
mod memory;
mod probability;
mod renormalization;
mod short_sequences;
mod study;
mod theorem;
mod window_bound;

pub use study::{Finding, Series, Study, Table, Verdict};

/// They share nothing, so they may run side by side.
pub const STUDIES: &[fn() -> Study] = &[
    short_sequences::study,
    memory::study,
    theorem::study,
    window_bound::study,
    convergence::study,
    renormalization::study,
];

const REZNIK: &str = "Reznik, \"Practical Binary Adaptive Block Coder\"";
const RYABKO_AND_FIONOV: &str =
    "Ryabko and Fionov, \"Fast and Space-Efficient Adaptive Arithmetic Coding\"";
const SEED: u64 = 1;
