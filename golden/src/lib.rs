//! Bit-exact reference models of Renorm's entropy coders.
//!
//! The models follow the definitions, need no tools and do no I/O. Their state can be read after
//! every symbol, which is what the RTL is compared with. [`stream`] has the traits that they share.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod bits;
pub mod blade;
mod contexts;
pub mod mcoder;
mod op;
pub mod range;
pub mod stream;
pub mod v2v;
pub mod vlc;
pub mod window;

pub use contexts::Contexts;
pub use op::Op;
