//! Prefix codes.

use crate::Codec;

pub static CODECS: &[Codec] = &[];
