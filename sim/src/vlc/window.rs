//! When `rn_vlc_window` or `rn_blade_window` takes a stream's beats, and when its user can step.

use std::collections::VecDeque;

use super::{BEAT_BITS, BEAT_BYTES};
use crate::Beat;
use crate::script::{Event, Feed, Script};
use crate::stimulus::Abuse;

pub struct Window {
    /// Not yet in a beat. It must run a full window ahead of the steps, or be `complete`.
    pub unsent: VecDeque<u8>,
    pub complete: bool,
    /// The cycle of the next step.
    pub cycle: u64,
    /// It holds this many beats, and a step needs all but one.
    depth: u64,
    position: u64,
    beats: u64,
    last_beat_sent: bool,
    /// The first cycle in which a further beat can be accepted.
    next_beat: u64,
}

impl Window {
    /// For a stream whose first beat is accepted in cycle `start`.
    pub fn new(depth: u64, start: u64) -> Self {
        Self {
            unsent: VecDeque::new(),
            complete: false,
            cycle: start + depth - 1,
            depth,
            position: 0,
            beats: 0,
            last_beat_sent: false,
            next_beat: start,
        }
    }

    /// For a stream that is known as a whole.
    pub fn of_bytes(depth: u64, start: u64, bytes: &[u8]) -> Self {
        Self { unsent: bytes.to_vec().into(), complete: true, ..Self::new(depth, start) }
    }

    /// Consumes `len` bits, and gives the cycle of that.
    #[inline]
    pub fn step(&mut self, len: u32, feed: &mut Feed, script: &mut Script) -> u64 {
        // A beat's place is free in the cycle after its last bit was consumed.
        let earliest = if self.beats == 0 { 0 } else { self.cycle };
        self.send(self.position / BEAT_BITS + self.depth, earliest, feed, script);
        self.position += u64::from(len);
        self.cycle += 1;
        self.cycle - 1
    }

    /// The newest step ends the stream, whose rest is skipped. Gives the next packet's first cycle.
    pub fn finish(&mut self, feed: &mut Feed, script: &mut Script) -> u64 {
        self.send(u64::MAX, self.cycle, feed, script);
        self.cycle.max(self.next_beat)
    }

    /// Presents beats, none accepted before `earliest`, until the stream has had `beats` or all.
    #[inline]
    fn send(&mut self, beats: u64, earliest: u64, feed: &mut Feed, script: &mut Script) {
        let untidy = feed.abuse != Abuse::None;
        while self.beats < beats && !self.last_beat_sent {
            // Null bytes hold anything, and TLAST may come on a beat of its own.
            let noise = if untidy { feed.rng.next() } else { 0 };
            let count = self.unsent.len().min(BEAT_BYTES);
            let lanes =
                (noise as u32).to_le_bytes().map(|lane| self.unsent.pop_front().unwrap_or(lane));
            let defers_last = count == BEAT_BYTES && noise >> 32 & 1 == 1;
            self.last_beat_sent = self.complete && self.unsent.is_empty() && !defers_last;

            let beat = Beat::new(u32::from_le_bytes(lanes), self.last_beat_sent);
            // TKEEP counts on a last beat only, and there up to its first zero.
            let ignored = if self.last_beat_sent { 0xe << count & 0xf } else { 0xf };
            let flips =
                if feed.abuse == Abuse::Hostile { (noise >> 33) as u32 & ignored } else { 0 };
            let value = Beat { keep: ((1 << count) - 1) ^ flips, ..beat };
            let cycle = self.next_beat.max(earliest);
            script.inputs.push_back(Event { value, symbol: script.symbols, cycle });
            (self.beats, self.next_beat) = (self.beats + 1, cycle + 1);
        }
    }
}

/// The bytes that the window takes from `beat`.
pub fn bytes(beat: &Beat) -> impl Iterator<Item = u8> + use<> {
    beat.input_bytes(BEAT_BYTES as u32)
}
