//! The coders of the papers that have no hardware, written plainly, to compare the cores with.
//!
//! This crate serves the `renorm` command; its API may change in any release.

#![forbid(unsafe_code)]

pub mod arithmetic;
pub mod bits;
mod codec;
pub mod papers;
pub mod prefix;
pub mod sequence;

pub use codec::{Codec, Error, Result, Suits, codecs};
