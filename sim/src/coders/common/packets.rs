//! The payloads of a decoder with several streams, and the tagged beats that carry them.

use std::collections::VecDeque;

use super::BEAT_BYTES;
use super::damage::damage;
use crate::script::{Abuse, Beat, Bytes, Feed, Given, Layout};

/// The lowest byte of every TDATA. Its low bits name the stream.
pub const TAG_BITS: u32 = 8;
/// In a response's tag: the stream's queue has room for one more beat.
pub const FREES: u32 = 1 << 4;
/// In the tag of a last beat on a port without TKEEP: how many of its bytes are empty.
const EMPTY_LSB: u32 = 4;
const EMPTY_BITS: u32 = 3;

/// One stream's payload, from its start to its end.
pub struct Packet {
    /// Final, and not yet in a beat.
    pub bytes: VecDeque<u8>,
    /// No more bytes will be added.
    pub complete: bool,
    /// Nothing has damaged it.
    pub intact: bool,
}

pub struct Packets {
    has_keep: bool,
    /// By stream, the oldest first. The last is the one being filled.
    queues: Vec<VecDeque<Packet>>,
}

impl Packet {
    fn new() -> Self {
        Self { bytes: VecDeque::new(), complete: false, intact: true }
    }
}

impl Packets {
    pub fn new(streams: u32, port: Layout) -> Self {
        let queues = (0..streams).map(|_| VecDeque::from([Packet::new()])).collect();
        Self { has_keep: port.keep > 0, queues }
    }

    pub fn id(&self, beat: &Beat) -> u32 {
        beat.data.get(0, self.queues.len().ilog2())
    }

    #[inline]
    pub fn oldest(&mut self, id: u32) -> &mut Packet {
        &mut self.queues[id as usize][0]
    }

    pub fn drop_oldest(&mut self, id: u32) {
        self.queues[id as usize].pop_front();
    }

    /// Gives the packet being filled to `change`, and starts another if that completes it.
    fn fill(&mut self, id: u32, change: impl FnOnce(&mut Packet)) {
        let queue = &mut self.queues[id as usize];
        let newest = queue.len() - 1;
        change(&mut queue[newest]);
        if queue[newest].complete {
            queue.push_back(Packet::new());
        }
    }

    /// Adds an encoder's `bytes`. A hostile feed damages a packet as it `ends`.
    #[inline]
    pub fn add(&mut self, id: u32, bytes: Vec<u8>, ends: bool, feed: &mut Feed) {
        self.fill(id, |packet| {
            packet.bytes.extend(bytes);
            packet.complete = ends;
            if ends && feed.abuse == Abuse::Hostile {
                let mut bytes = Vec::from(std::mem::take(&mut packet.bytes));
                packet.intact = damage(&mut bytes, &mut feed.rng);
                packet.bytes = bytes.into();
            }
        });
    }

    /// The stream's next payload in someone else's run. An empty packet stands for it here.
    pub fn observe(&mut self, id: u32, given: &mut dyn Given) -> Bytes {
        self.fill(id, |packet| (packet.complete, packet.intact) = (true, false));
        let (has_keep, id_bits) = (self.has_keep, self.queues.len().ilog2());
        let unpack = move |beat: &Beat| (beat.data.get(0, id_bits), 1..1 + count(beat, has_keep));
        given.payload_of(id, Box::new(unpack))
    }

    /// How many bytes of `beat` are payload.
    pub fn count(&self, beat: &Beat) -> u32 {
        count(beat, self.has_keep)
    }

    /// Takes the next beat out of the stream's oldest packet, and adds its bytes to `sent`.
    #[inline]
    pub fn next_beat(&mut self, id: u32, feed: &mut Feed, sent: &mut VecDeque<u8>) -> Beat {
        let (has_keep, tag) = (self.has_keep, self.tag(id, feed));
        let noise = if feed.abuse == Abuse::None { 0 } else { feed.rng.next() };
        let packet = self.oldest(id);
        let count = packet.bytes.len().min(BEAT_BYTES);
        let lanes =
            (noise as u32).to_le_bytes().map(|lane| packet.bytes.pop_front().unwrap_or(lane));
        sent.extend(&lanes[..count]);
        let defers_last = count == BEAT_BYTES && noise >> 32 & 1 == 1;
        let last = packet.complete && packet.bytes.is_empty() && !defers_last;

        let mut beat = Beat::new(u128::from(u32::from_le_bytes(lanes)) << TAG_BITS, last);
        beat.data.put(0, tag);
        if has_keep {
            let ignored = if last { 0x1c << count & 0x1f | 1 } else { 0x1f };
            let flipped = if feed.abuse == Abuse::Hostile { (noise >> 33) as u32 } else { 0 };
            beat.keep = ((2 << count) - 1) ^ (flipped & ignored);
        } else if last {
            let beyond = if count == 0 { (noise >> 33) as u32 & 3 } else { 0 };
            beat.data.0[0] &= !(((1 << EMPTY_BITS) - 1) << EMPTY_LSB);
            beat.data.put(EMPTY_LSB, (BEAT_BYTES - count) as u32 + beyond);
        }
        beat
    }

    /// An untidy feed puts noise above the stream's number.
    #[inline]
    pub fn tag(&self, id: u32, feed: &mut Feed) -> u32 {
        let noise = if feed.abuse == Abuse::None { 0 } else { feed.rng.next() as u32 };
        (noise << self.queues.len().ilog2() | id) % (1 << TAG_BITS)
    }
}

fn count(beat: &Beat, has_keep: bool) -> u32 {
    let most = BEAT_BYTES as u32;
    match (beat.last, has_keep) {
        (0, _) => most,
        (_, true) => (beat.keep >> 1).trailing_ones().min(most),
        (_, false) => most.saturating_sub(beat.data.get(EMPTY_LSB, EMPTY_BITS)),
    }
}
