//! `renorm import`, and H.265 streams as the input of other commands.

mod clips;
mod commands;
mod corpus;
mod refusals;
#[path = "../../hevc/tests/writer/mod.rs"]
mod writer;
mod written;
mod x265;
