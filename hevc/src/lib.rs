//! Parses an H.265 stream as far as the entropy layer. Clause numbers are those of ITU-T H.265.
//!
//! [`Parser`] reads an Annex B byte stream and gives its bins. Inside it a [`Walker`] follows the
//! syntax and asks an [`Engine`] for each bin, so that an encoder can take the decoder's place.
//! [`cores`] does both, as the golden models of `hevc-dec` and `hevc-enc`.
//!
//! This crate serves the `renorm` command; its API may change in any release.

#![forbid(unsafe_code)]

mod annex_b;
mod bits;
pub mod cores;
mod decoding;
mod engine;
mod error;
mod headers;
mod identify;
mod parser;
pub mod records;
mod remarks;
mod summary;
mod syntax;
mod unit;
mod walker;

pub use annex_b::MAX_UNIT_BYTES;
pub use decoding::Batch;
pub use engine::{Engine, PcmBlock, Terminator};
pub use error::{Error, Fault};
pub use headers::MAX_SIDE;
pub use identify::{Format, IDENTIFYING_BYTES, identify};
pub use parser::Parser;
pub use remarks::{Remark, Remarks};
pub use summary::{Summary, Tool};
pub use syntax::Element;
pub use unit::Unit;
pub use walker::Walker;
