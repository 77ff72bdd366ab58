//! The files that Renorm reads and writes, and the models that turn them into bins.
//!
//! This crate serves the `renorm` command; its API may change in any release.

#![forbid(unsafe_code)]

pub mod blocks;
pub mod coders;
pub mod container;
mod data;
mod error;
pub mod model;
mod pbm;
mod sink;
mod source;
pub mod syntax;
pub mod trace;

pub use coders::{self as symbols, Coder};
pub use data::Data;
pub use error::{Error, Result};
pub use source::{BATCH, OpSource, from_iter};
