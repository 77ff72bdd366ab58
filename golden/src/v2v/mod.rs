//! Variable-to-variable codes for a binary source: a table pairs source words with codewords.
//!
//! ```
//! use renorm_golden::v2v::{Odds, Table, Translation};
//!
//! // 000 → 0, 1 → 10, 001 → 110, 01 → 111
//! let table = Table::run_length(4, Odds { zeros: 9, ones: 1 }).unwrap();
//! let (payload, fault) = Translation::encoding(&table, &[0b0000_0001]).finish();
//! assert_eq!((&payload[..], fault), (&[0b0011_1000][..], None));
//! assert_eq!(Translation::decoding(&table, &payload, 1).finish(), (vec![0b0000_0001], None));
//! ```

mod design;
mod table;
mod translation;
mod word;

pub use design::Odds;
pub use table::{Entry, Invalid, Table};
pub use translation::{Fault, Translation};
pub use word::Word;

/// No source word and no codeword is longer.
pub const MAX_LEN: u32 = 15;
