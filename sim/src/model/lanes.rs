//! Ports that carry any number of bytes in a beat.

use std::collections::VecDeque;

/// AXI4-Stream's widest bus.
pub const MOST_LANES: usize = 512;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub lanes: usize,
    pub has_keep: bool,
}

/// TDATA and TKEEP, the lowest bits first.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(4))]
pub struct Bus {
    pub data: [u8; MOST_LANES],
    pub keep: [u8; MOST_LANES / 8],
}

impl Default for Bus {
    fn default() -> Self {
        Self { data: [0; MOST_LANES], keep: [0; MOST_LANES / 8] }
    }
}

impl Bus {
    /// The lanes that hold a byte.
    pub fn kept(&self, shape: Shape) -> impl Iterator<Item = usize> {
        let is_kept =
            move |lane: &usize| !shape.has_keep || self.keep[lane / 8] >> (lane % 8) & 1 == 1;
        (0..shape.lanes).filter(is_kept)
    }

    /// Puts `bytes` in the lowest lanes, and `noise` in the others.
    pub fn load(&mut self, shape: Shape, bytes: impl Iterator<Item = u8>, noise: u8) {
        self.data[..shape.lanes].fill(noise);
        self.keep[..shape.lanes.div_ceil(8)].fill(0);
        for (lane, byte) in bytes.enumerate() {
            self.data[lane] = byte;
            self.keep[lane / 8] |= 1 << (lane % 8);
        }
    }
}

/// The ports during one cycle, beside `Pins`; see cpp/pins.h.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct Lanes {
    pub input: Bus,
    pub output: Bus,
}

/// Deals the bytes of one stream at a time into full beats of another width.
pub struct Repacker {
    lanes: usize,
    bytes: VecDeque<u8>,
    /// TUSER of the stream's first beat.
    user: Option<u32>,
    has_ended: bool,
}

impl Repacker {
    pub fn new(lanes: usize) -> Self {
        Self { lanes, bytes: VecDeque::new(), user: None, has_ended: false }
    }

    /// A full beat waits for one more byte, as it may be the last.
    pub fn is_ready(&self) -> bool {
        self.has_ended || self.bytes.len() > self.lanes
    }

    pub fn is_empty(&self) -> bool {
        !self.has_ended && self.bytes.is_empty()
    }

    pub fn push(&mut self, bytes: impl Iterator<Item = u8>, last: bool, user: u32) {
        self.bytes.extend(bytes);
        self.user.get_or_insert(user);
        self.has_ended = last;
    }

    /// The next beat's bytes, TLAST and TUSER.
    pub fn front(&self) -> (impl Iterator<Item = u8>, bool, u32) {
        let last = self.has_ended && self.bytes.len() <= self.lanes;
        (self.bytes.iter().copied().take(self.lanes), last, self.user.unwrap_or(0))
    }

    pub fn pop(&mut self) {
        if self.front().1 {
            (self.has_ended, self.user) = (false, None);
        }
        self.bytes.drain(..self.lanes.min(self.bytes.len()));
    }
}
