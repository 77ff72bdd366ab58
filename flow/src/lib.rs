//! Finds and installs the open hardware tools, and runs synthesis and proofs with them.
//!
//! This crate serves the `renorm` command; its API may change in any release.

#![forbid(unsafe_code)]

pub mod cache;
mod design;
mod error;
pub mod formal;
pub mod process;
pub mod setup;
pub mod synth;
mod tools;

pub use design::{Design, Direction, Port, Source};
pub use error::{Error, IoContext, Result};
pub use tools::{Tool, home};
