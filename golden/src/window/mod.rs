//! Ryabko and Fionov's multi-alphabet coder ("Fast and Space-Efficient Adaptive Arithmetic
//! Coding"): letter counts over a real or imaginary sliding window, kept in a tree of partial sums,
//! drive the arithmetic coder of the paper's appendix.
//!
//! ```
//! use renorm_golden::window::{Config, Decoder, Encoder};
//!
//! // Four letters whose counts sum to 2^3: a window of four, which starts as 0 1 2 3.
//! let config = Config::new(4, 3)?;
//! let mut encoder = Encoder::new(config);
//! encoder.symbol(2)?; // [4, 6) of 8 is 10; letter 0 leaves the window
//! encoder.symbol(0)?; // [0, 1) of 8 is 000
//! encoder.finish(); // 01
//! let payload = encoder.take_bytes();
//! assert_eq!(payload, [0b1000_0010]);
//!
//! let mut decoder = Decoder::new(payload.into_iter(), config);
//! assert_eq!([decoder.symbol(), decoder.symbol()], [2, 0]);
//! assert!(!decoder.truncated());
//! # Ok::<(), renorm_golden::window::Error>(())
//! ```
//!
//! An [`Estimator`] also works alone, for studying the counts.

mod config;
mod counts;
mod decoder;
mod encoder;
mod estimator;
mod interval;
mod random;

pub use config::{Config, Error, Window};
pub use counts::Counts;
pub use decoder::Decoder;
pub use encoder::Encoder;
pub use estimator::Estimator;
pub use random::RandomBits;
