//! Builds Verilated models of the cores, drives their streams and checks them against golden.
//!
//! This crate serves the `renorm` command; its API may change in any release.

#![deny(unsafe_code)]

mod beat;
pub mod bench;
pub mod blade;
mod blocks;
pub mod closed_loop;
mod config;
pub mod coverage;
mod damage;
pub mod engine;
mod error;
pub mod export;
mod host;
mod interface;
mod lag;
mod lanes;
mod library;
mod mcoder;
mod model;
mod op_word;
mod payload;
mod port_map;
mod range;
mod registry;
mod request;
mod rng;
mod script;
mod shrink;
pub mod stimulus;
mod subject;
mod timing;
pub mod v2v;
pub mod vlc;
pub mod waveform;
pub mod window;

pub use beat::{Beat, Word};
pub use config::{Config, Core, Parameter};
pub use error::{Error, Result};
pub use interface::Field;
pub use library::Library;
pub use model::{Model, lint};
pub use port_map::PortMap;
pub use registry::{CORES, find_core};
pub use shrink::shrink;
pub use subject::{Owner, Subject};
