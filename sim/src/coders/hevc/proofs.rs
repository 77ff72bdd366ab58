//! The proofs of the H.265 cores.

use crate::coders::common::proof::Proof;

pub const PROOFS: &[Proof] = &[];
