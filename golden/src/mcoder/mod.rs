//! The M-coder: the arithmetic engine of CABAC (ITU-T H.264 9.3, H.265 9.3).
//!
//! ```
//! use renorm_golden::mcoder::{Context, Decoder, Encoder};
//!
//! let mut encoder = Encoder::new();
//! encoder.terminate(true);
//! assert_eq!(encoder.take_bytes(), [0xfe, 0x80]);
//!
//! let mut context = Context::default();
//! encoder.decision(&mut context, true);
//! encoder.bypass(false);
//! encoder.terminate(true);
//!
//! let mut decoder = Decoder::new(encoder.take_bytes().into_iter());
//! assert!(decoder.decision(&mut Context::default()));
//! assert!(!decoder.bypass());
//! assert!(decoder.terminate());
//! ```

mod context;
mod decoder;
mod encoder;
mod tables;

pub use context::{Context, Contexts};
pub use decoder::Decoder;
pub use encoder::Encoder;

/// The range at the start of a stream.
const INITIAL_RANGE: u32 = 510;

/// The share of the range that a terminate bin of 1 takes.
const TERMINATE_RANGE: u32 = 2;

/// How often `range` must double to reach 256.
#[inline]
fn renorm_shift(range: u32) -> u32 {
    8 - range.ilog2()
}
