//! The proofs for `v2v`.

use super::Proof;

pub static PROOFS: &[Proof] = &[];
