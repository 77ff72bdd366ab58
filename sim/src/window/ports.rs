//! What `window-dec` is given: a payload in beats, and requests for numbers of bytes.

use std::collections::VecDeque;

use super::{BEAT_BYTES, LONGEST_REQUEST};
use crate::Beat;
use crate::script::{Event, Feed, Script};
use crate::stimulus::Abuse;

/// The part of one stream's payload that the core has not been given.
#[derive(Default)]
pub struct Unsent {
    pub bytes: VecDeque<u8>,
    /// No more bytes will be added.
    pub complete: bool,
    /// TLAST has been sent.
    pub ended: bool,
    beats: u64,
    /// The first cycle in which a further beat can be accepted.
    pub cycle: u64,
}

impl Unsent {
    pub fn starting_in(cycle: u64) -> Self {
        Self { cycle, ..Self::default() }
    }

    /// Presents beats, which are accepted from cycle `earliest` on, until there have been `beats`.
    pub fn send(&mut self, beats: u64, earliest: u64, feed: &mut Feed, script: &mut Script) {
        while self.beats < beats && !self.ended {
            let (value, cycle) = (self.next_beat(feed), self.cycle.max(earliest));
            script.inputs.push_back(Event { value, symbol: script.symbols, cycle });
            (self.beats, self.cycle) = (self.beats + 1, cycle + 1);
        }
    }

    /// An untidy source leaves noise in null bytes, and may give TLAST a beat of its own.
    fn next_beat(&mut self, Feed { abuse, rng, .. }: &mut Feed) -> Beat {
        let count = self.bytes.len().min(BEAT_BYTES);
        let noise = if *abuse == Abuse::None { 0 } else { rng.next() };
        let data =
            self.bytes.drain(..count).rfold(noise as u32, |data, byte| data << 8 | u32::from(byte));
        let defers_last = count == BEAT_BYTES && noise >> 63 == 1;
        self.ended = self.complete && self.bytes.is_empty() && !defers_last;
        Beat { keep: (1 << count) - 1, ..Beat::new(data, self.ended) }
    }
}

/// The request that is being made up.
#[derive(Default)]
pub struct Request {
    bytes: u32,
    /// When it is accepted: as the last byte of the one before is started.
    cycle: u64,
}

impl Request {
    /// Adds the newest byte of `script`, which is started in `cycle`.
    #[inline]
    pub fn add(&mut self, last: bool, cycle: u64, feed: &mut Feed, script: &mut Script) {
        self.bytes += 1;
        if last
            || self.bytes == LONGEST_REQUEST
            || (feed.abuse != Abuse::None && feed.rng.one_in(8))
        {
            let Self { bytes, cycle } = std::mem::replace(self, Self { bytes: 0, cycle });
            let symbol = script.symbols - u64::from(bytes);
            script.requests.push_back(Event { value: Beat::new(bytes - 1, last), symbol, cycle });
        }
    }
}
