//! How a file's bytes become the symbols of the coders that do not take bins.
//!
//! Each module has the rule itself, and a `FileEncoder` and a `decode_stream` that work piece by piece.

pub mod v2v;
pub mod vlc;
