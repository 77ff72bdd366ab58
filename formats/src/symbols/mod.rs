//! How a file's bytes become the symbols of the coders that do not take bins.
//!
//! Each module has the rule itself, a `FileEncoder` and a `decode_stream` that work piece by piece,
//! and `encode` and `decode` for a file in memory.

pub mod v2v;
pub mod vlc;

use std::convert::Infallible;

use renorm_golden::Op;

/// Gathers bins into bytes, the first bin on top.
#[derive(Debug, Default)]
pub struct Gatherer {
    byte: u8,
    bins: u32,
}

impl Gatherer {
    /// The byte that `op` completes. The end of a stream completes one with zeros.
    #[inline]
    pub fn take(&mut self, op: Op) -> Option<u8> {
        if let Some(bin) = op.bin() {
            self.byte |= u8::from(bin) << (7 - self.bins);
            self.bins += 1;
        }
        let complete = self.bins == 8 || (self.bins > 0 && op.ends_stream());
        complete.then(|| std::mem::take(self).byte)
    }
}

type Sink<'a> = &'a mut dyn FnMut(u8) -> Result<(), Infallible>;

/// What `decode` writes, if it succeeds.
fn collected(decode: impl FnOnce(Sink) -> Result<bool, Infallible>) -> Option<Vec<u8>> {
    let mut file = Vec::new();
    let Ok(complete) = decode(&mut |byte| {
        file.push(byte);
        Ok(())
    });
    complete.then_some(file)
}
