//! The adaptive binary range coder after Belyaev et al.: no carries, no tables, at most one byte
//! per bin.
//!
//! ```
//! use renorm_golden::range::{Context, Decoder, Encoder, Window};
//!
//! let mut encoder = Encoder::new(Window::default());
//! encoder.decision(&mut Context::default(), false);
//! encoder.bypass(true);
//! encoder.finish();
//! let payload = encoder.take_bytes();
//! assert_eq!(payload, [0xc0, 0x02, 0x1f, 0xfe]);
//!
//! let mut decoder = Decoder::new(payload.into_iter(), Window::default());
//! assert!(!decoder.decision(&mut Context::default()));
//! assert!(decoder.bypass());
//! assert!(!decoder.truncated());
//! ```

mod context;
mod decoder;
mod encoder;
mod interval;

pub use context::{Context, Contexts, Window};
pub use decoder::Decoder;
pub use encoder::Encoder;
