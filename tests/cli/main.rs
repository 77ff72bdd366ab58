//! The command, as users run it. These tests need the tools of `renorm setup`.

mod bench;
mod blade;
mod corpus;
mod faults;
mod files;
mod range;
mod support;
mod synth;
mod usage;
mod verify;
