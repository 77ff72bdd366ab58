//! The proofs for `vlc`.

use super::Proof;

pub static PROOFS: &[Proof] = &[];
