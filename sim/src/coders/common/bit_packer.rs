//! When `rn_bit_packer` writes its beats.

use super::{BEAT_BITS, BEAT_BYTES};
use crate::script::{Beat, Event, Script};

/// From a string going in to the beat that it overflows. A last beat takes one more.
const PACKING_CYCLES: u64 = 3;

#[derive(Default)]
pub struct Packer {
    /// Written by golden and not yet in a beat.
    bytes: Vec<u8>,
    /// The symbol and cycle of each beat that waits for its bytes.
    due: Vec<(u64, u64)>,
    /// In the open beat.
    bits: u64,
}

impl Packer {
    /// `len` bits go in, in `cycle`.
    #[inline]
    pub fn push(&mut self, len: u32, symbol: u64, cycle: u64) {
        self.bits += u64::from(len);
        if self.bits > BEAT_BITS {
            self.bits -= BEAT_BITS;
            self.due.push((symbol, cycle + PACKING_CYCLES));
        }
    }

    /// Expects the beats that are due. `bytes` are golden's since the last call.
    pub fn emit(&mut self, bytes: &[u8], script: &mut Script) {
        self.bytes.extend(bytes);
        let sent = BEAT_BYTES * self.due.len();
        for ((symbol, cycle), bytes) in self.due.drain(..).zip(self.bytes.chunks(BEAT_BYTES)) {
            script.outputs.push_back(Event { value: Beat::of_bytes(bytes, false), symbol, cycle });
        }
        self.bytes.drain(..sent);
    }

    /// Like that, for a stream whose last string went in at `end`, whose value is its flags.
    pub fn finish(&mut self, bytes: &[u8], end: Event<u32>, script: &mut Script) {
        self.emit(bytes, script);
        let beat = match &std::mem::take(self).bytes[..] {
            [] => Beat::new(0u32, true),
            rest => Beat::of_bytes(rest, true),
        };
        let (value, cycle) = (Beat { user: end.value, ..beat }, end.cycle + PACKING_CYCLES + 1);
        script.outputs.push_back(Event { value, symbol: end.symbol, cycle });
    }
}
