//! When `rn_bit_window` or a window like it takes a stream's beats, and when its user can step.

use std::collections::VecDeque;

use super::{BEAT_BITS, BEAT_BYTES};
use crate::script::{Abuse, Beat, Event, Feed, Script};

/// What an untidy source does to a beat.
#[derive(Default)]
pub struct Noise {
    /// Shows in the null bytes.
    pub data: u32,
    /// A full last beat leaves TLAST to a beat of its own.
    pub defers_last: bool,
    /// Flips the bits of TKEEP that the core ignores.
    pub keep: u32,
}

/// Draws the noise for a beat of so many bytes. Each coder has its own, so that a seed keeps giving
/// the same vectors.
pub type Draw = fn(&mut Feed, usize) -> Noise;

/// The part of one stream's payload that the core has not been given.
pub struct Unsent {
    /// They must run a full window ahead of the decoder, or be `complete`.
    pub bytes: VecDeque<u8>,
    /// No more bytes will be added.
    pub complete: bool,
    /// TLAST has been sent.
    pub ended: bool,
    /// The first cycle in which a further beat can be accepted.
    pub cycle: u64,
    beats: u64,
    draw: Draw,
}

impl Unsent {
    pub fn starting_in(cycle: u64, draw: Draw) -> Self {
        Self { bytes: VecDeque::new(), complete: false, ended: false, cycle, beats: 0, draw }
    }

    /// Presents beats, none accepted before `earliest`, until the stream has had `beats` or all.
    #[inline]
    pub fn send(&mut self, beats: u64, earliest: u64, feed: &mut Feed, script: &mut Script) {
        while self.beats < beats && !self.ended {
            let (value, cycle) = (self.next_beat(feed), self.cycle.max(earliest));
            script.inputs.push_back(Event { value, symbol: script.symbols, cycle });
            (self.beats, self.cycle) = (self.beats + 1, cycle + 1);
        }
    }

    fn next_beat(&mut self, feed: &mut Feed) -> Beat {
        let count = self.bytes.len().min(BEAT_BYTES);
        let noise =
            if feed.abuse == Abuse::None { Noise::default() } else { (self.draw)(feed, count) };
        let lanes = noise.data.to_le_bytes().map(|lane| self.bytes.pop_front().unwrap_or(lane));
        let defers_last = count == BEAT_BYTES && noise.defers_last;
        self.ended = self.complete && self.bytes.is_empty() && !defers_last;
        // TKEEP counts on a last beat only, and there up to its first zero.
        let ignored = if self.ended { 0xe << count & 0xf } else { 0xf };
        let keep = ((1 << count) - 1) ^ (noise.keep & ignored);
        Beat { keep, ..Beat::new(u32::from_le_bytes(lanes), self.ended) }
    }
}

/// A window whose user takes a step in every cycle.
pub struct Window {
    pub unsent: Unsent,
    /// The cycle of the next step.
    pub cycle: u64,
    /// It holds this many beats, and a step needs all but one.
    depth: u64,
    position: u64,
}

impl Window {
    /// For a stream whose first beat is accepted in cycle `start`.
    pub fn new(depth: u64, start: u64) -> Self {
        Self::with_noise(depth, start, any_noise)
    }

    pub fn with_noise(depth: u64, start: u64, draw: Draw) -> Self {
        Self {
            unsent: Unsent::starting_in(start, draw),
            cycle: start + depth - 1,
            depth,
            position: 0,
        }
    }

    /// For a stream that is known as a whole.
    pub fn of_bytes(depth: u64, start: u64, bytes: &[u8]) -> Self {
        let mut window = Self::new(depth, start);
        (window.unsent.bytes, window.unsent.complete) = (bytes.to_vec().into(), true);
        window
    }

    /// Consumes `len` bits, and gives the cycle of that.
    #[inline]
    pub fn step(&mut self, len: u32, feed: &mut Feed, script: &mut Script) -> u64 {
        // A beat's place is free in the cycle after its last bit was consumed.
        let earliest = if self.unsent.beats == 0 { 0 } else { self.cycle };
        self.unsent.send(self.position / BEAT_BITS + self.depth, earliest, feed, script);
        self.position += u64::from(len);
        self.cycle += 1;
        self.cycle - 1
    }

    /// The newest step ends the stream, whose rest is skipped. Gives the next packet's first cycle.
    pub fn finish(&mut self, feed: &mut Feed, script: &mut Script) -> u64 {
        self.unsent.send(u64::MAX, self.cycle, feed, script);
        self.cycle.max(self.unsent.cycle)
    }
}

fn any_noise(feed: &mut Feed, _: usize) -> Noise {
    let bits = feed.rng.next();
    let keep = if feed.abuse == Abuse::Hostile { (bits >> 33) as u32 } else { 0 };
    Noise { data: bits as u32, defers_last: bits >> 32 & 1 == 1, keep }
}

/// The bytes that the window takes from `beat`.
pub fn bytes(beat: &Beat) -> impl Iterator<Item = u8> + use<> {
    beat.input_bytes(BEAT_BYTES as u32)
}
