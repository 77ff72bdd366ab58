//! Arithmetic coders.

mod bins;
pub mod bitwise;
pub mod qm;
mod stream;

pub use bins::{BinDecoder, BinEncoder};

use crate::Codec;

pub static CODECS: &[Codec] = &[];
