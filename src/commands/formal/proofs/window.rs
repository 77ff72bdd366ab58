//! The proofs for `window`.

use super::Proof;

pub static PROOFS: &[Proof] = &[];
