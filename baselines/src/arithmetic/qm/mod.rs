//! The QM-coder of ITU-T T.82, clause 6.8. Capitals in comments are the standard's names.
//!
//! The code is the standard's SCD in its shortest form: no stuffing, and no zero bytes at the end.
//! A decoder supplies those zeros, so it cannot tell that a code was cut short.
//!
//! T.82 has no bypass bin. Ours is coded with half the interval as its LSZ.

mod context;
mod decoder;
mod encoder;

pub use decoder::Decoder;
pub use encoder::Encoder;

/// `A` at the start.
const FULL: u32 = 0x10000;
/// Renormalization keeps `A` at this or above.
const HALF: u32 = 0x8000;

/// The code as a JBIG file holds it (PSCD): a zero follows each 0xFF, to tell it from a marker.
pub fn stuffed(code: &[u8]) -> Vec<u8> {
    code.iter().flat_map(|&byte| std::iter::once(byte).chain((byte == 0xff).then_some(0))).collect()
}
