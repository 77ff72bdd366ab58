//! Unary, Rice, Exp-Golomb and fixed-length codes, chosen anew for every value.
//!
//! ```
//! use renorm_golden::vlc::{Code, Decoder, Encoder, Family, Sign};
//!
//! let rice = Code::new(Family::Rice, 2, Sign::Unsigned).unwrap();
//! let se = Code::new(Family::ExpGolomb, 0, Sign::PositiveFirst).unwrap();
//! let mut encoder = Encoder::new();
//! encoder.value(rice, 5); // 0101
//! encoder.value(se, -1i32 as u32); // 011
//! encoder.finish();
//! let bytes = encoder.take_bytes();
//! assert_eq!(bytes, [0b0101_0110]);
//!
//! let mut decoder = Decoder::new(bytes.into_iter());
//! assert_eq!([decoder.value(rice), decoder.value(se)], [Some(5), Some(-1i32 as u32)]);
//! assert!(!decoder.truncated());
//! ```

mod code;
mod stream;

pub use code::{Code, Codeword, Family, Sign};
pub use stream::{Decoder, Encoder};

/// No codeword is longer.
pub const MAX_LEN: u32 = 32;
