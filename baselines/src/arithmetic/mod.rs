//! Arithmetic coders.

use crate::Codec;

pub static CODECS: &[Codec] = &[];
