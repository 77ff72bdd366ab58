//! When `rn_bit_packer`, or a wider packer of its kind, writes its beats.

use super::BEAT_BYTES;
use crate::script::{Beat, Event, Script};

pub struct Packer {
    beat_bytes: usize,
    /// From a string going in to the beat that it overflows. A last beat takes one more.
    cycles: u64,
    /// Written by golden and not yet in a beat.
    bytes: Vec<u8>,
    /// The symbol and cycle of each beat that waits for its bytes.
    due: Vec<(u64, u64)>,
    /// In the open beat.
    bits: u64,
}

impl Default for Packer {
    fn default() -> Self {
        Self::new(BEAT_BYTES, 3)
    }
}

impl Packer {
    pub fn new(beat_bytes: usize, cycles: u64) -> Self {
        Self { beat_bytes, cycles, bytes: Vec::new(), due: Vec::new(), bits: 0 }
    }

    /// `len` bits go in, in `cycle`.
    #[inline]
    pub fn push(&mut self, len: u32, symbol: u64, cycle: u64) {
        self.bits += u64::from(len);
        if self.bits > 8 * self.beat_bytes as u64 {
            self.bits -= 8 * self.beat_bytes as u64;
            self.due.push((symbol, cycle + self.cycles));
        }
    }

    /// Expects the beats that are due. `bytes` are golden's since the last call.
    pub fn emit(&mut self, bytes: &[u8], script: &mut Script) {
        self.bytes.extend(bytes);
        let sent = self.beat_bytes * self.due.len();
        for ((symbol, cycle), bytes) in self.due.drain(..).zip(self.bytes.chunks(self.beat_bytes)) {
            script.outputs.push_back(Event { value: Beat::of_bytes(bytes, false), symbol, cycle });
        }
        self.bytes.drain(..sent);
    }

    /// Like that, for a stream whose last string went in at `end`, whose value is its flags.
    pub fn finish(&mut self, bytes: &[u8], end: Event<u32>, script: &mut Script) {
        self.emit(bytes, script);
        self.bits = 0;
        let beat = match &std::mem::take(&mut self.bytes)[..] {
            [] => Beat::new(0u32, true),
            rest => Beat::of_bytes(rest, true),
        };
        let (value, cycle) = (Beat { user: end.value, ..beat }, end.cycle + self.cycles + 1);
        script.outputs.push_back(Event { value, symbol: end.symbol, cycle });
    }
}
