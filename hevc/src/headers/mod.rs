//! Parameter sets and slice segment headers. Only what the parsing of slice data needs is kept.

mod extensions;
mod pps;
mod references;
mod segment;
mod sets;
mod skipped;
mod slice;
mod sps;
mod tiles;
mod unused;

pub use pps::Pps;
pub use segment::Segment;
pub use sets::ParameterSets;
pub use slice::{Slice, SliceKind};
pub use sps::{Chroma, MAX_SIDE, Pcm, Sps};
pub use tiles::{Ctb, Grid};
pub use unused::check_whole;
