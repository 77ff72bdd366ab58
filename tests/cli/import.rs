//! `renorm import`, and H.265 streams as the input of other commands.

pub mod clips;
mod commands;
mod corpus;
mod refusals;
#[path = "../../hevc/tests/writer/mod.rs"]
pub mod writer;
mod written;
mod x265;
