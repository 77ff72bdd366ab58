//! Builds Verilated models of the cores, drives their streams and checks them against golden.
//!
//! Each folder uses only those before it: `script`, `stimulus`, `model`, `bench`, `coverage`,
//! `coders`. This crate serves the `renorm` command; its API may change in any release.

#![deny(unsafe_code)]

pub mod bench;
pub mod coders;
pub mod coverage;
mod error;
mod model;
mod script;
pub mod stimulus;

pub use bench::{export, shrink, waveform};
pub use coders::common::closed_loop;
pub use coders::{CORES, blade, engine, find_core, hevc, v2v, vlc, window};
pub use error::{Error, Result};
pub use model::library::Library;
pub use model::port_map::PortMap;
pub use model::subject::{Owner, Subject};
pub use model::{Model, lint};
pub use script::{Beat, Config, Core, Field, Parameter, Word, op_word};
