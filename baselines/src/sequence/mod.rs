//! Codes for integer sequences.

use crate::Codec;

pub static CODECS: &[Codec] = &[];
