//! BLADE, Reznik's adaptive block coder: one codeword for each block of bits, from a table that
//! the weights of the two blocks before it choose.
//!
//! ```
//! use renorm_golden::blade::{Code, Decoder, Encoder};
//!
//! let code = Code::new(12).unwrap();
//! let mut encoder = Encoder::new(code.clone());
//! encoder.block(0x000); // 111
//! encoder.block(0x001); // 01000
//! encoder.finish();
//! let bytes = encoder.take_bytes();
//! assert_eq!(bytes, [0b1110_1000]);
//!
//! let mut decoder = Decoder::new(bytes.into_iter(), code);
//! assert_eq!([decoder.block(), decoder.block()], [0x000, 0x001]);
//! assert!(!decoder.truncated());
//! ```

mod code;
mod decoder;
mod encoder;
mod package_merge;
mod sample;
mod table;

pub use code::Code;
pub use decoder::Decoder;
pub use encoder::Encoder;
pub use sample::Sample;
pub use table::{Codeword, Subgroup, Table};

/// The block sizes of the adaptive code, in bits.
pub const BLOCK_SIZES: [u32; 4] = [8, 12, 16, 20];

/// No codeword is longer.
pub const MAX_LEN: u32 = 32;
