//! When a decoder with several streams accepts each payload beat and each request.
//!
//! The bench sends payload as a user with credits does: four beats at a packet's start, and one
//! more for each that a request has freed.

use std::collections::VecDeque;

use super::BEAT_BYTES;
use super::packets::Packets;
use crate::script::{Abuse, Event, Feed, Script};
use crate::{Error, Result};

const QUEUE_BEATS: usize = 4;
/// From accepting a beat to accepting a request that needs it.
const ARRIVAL_CYCLES: u64 = 2;
/// With this many requests in the script, the next beat is not yet due.
const FAR_AHEAD: usize = 4096;
/// Requests that are kept until their payload is final.
const MOST_WAITING: usize = 1 << 24;

pub struct Turns {
    pub feed: Feed,
    pub packets: Packets,
    /// From accepting a request to accepting the next of its stream.
    turn: u64,
    /// The first cycles in which the two ports can accept anything.
    beat_cycle: u64,
    request_cycle: u64,
    streams: Vec<Stream>,
}

#[derive(Default)]
struct Stream {
    /// When the beats in its queue were accepted, and the newest of all.
    arrivals: VecDeque<u64>,
    newest_arrival: u64,
    /// The packet's last beat has been sent.
    ended: bool,
    /// The first cycle in which the newest request has left the queue changed.
    settled: u64,
    next_turn: u64,
}

impl Turns {
    pub fn new(feed: Feed, packets: Packets, streams: u32, turn: u64) -> Self {
        let streams = (0..streams).map(|_| Stream::default()).collect();
        Self { feed, packets, turn, beat_cycle: 0, request_cycle: 0, streams }
    }

    /// The body of `Oracle::input_can_wait`. An untidy stimulus starts packets at any time.
    pub fn input_can_wait(&self, script: &Script) -> bool {
        self.feed.abuse == Abuse::None && script.requests.len() >= FAR_AHEAD
    }

    /// Whether enough is encoded for the stream's next request. A packet is damaged as a whole.
    #[inline]
    pub fn is_supplied(&mut self, id: u32) -> bool {
        let packet = self.packets.oldest(id);
        packet.complete
            || self.feed.abuse != Abuse::Hostile
                && packet.bytes.len() > BEAT_BYTES * (QUEUE_BEATS + 1)
    }

    /// Refuses a stimulus of which too many requests are `waiting` to be supplied.
    pub fn check_waiting(waiting: usize) -> Result<()> {
        if waiting > MOST_WAITING {
            return Err(Error::Usage(format!(
                "with several streams, 20 bytes of payload may stand for at most {MOST_WAITING} \
                 requests; verify this input with STREAMS=1"
            )));
        }
        Ok(())
    }

    /// The cycle from which the next request is offered.
    pub fn offered(&self) -> u64 {
        self.request_cycle
    }

    /// Fills the stream's queue, and adds the bytes to `sent`.
    #[inline]
    pub fn send(&mut self, id: u32, sent: &mut VecDeque<u8>, script: &mut Script) {
        self.send_up_to(QUEUE_BEATS, id, sent, script);
    }

    #[inline]
    fn send_up_to(&mut self, beats: usize, id: u32, sent: &mut VecDeque<u8>, script: &mut Script) {
        let stream = &mut self.streams[id as usize];
        while stream.arrivals.len() < beats && !stream.ended {
            let value = self.packets.next_beat(id, &mut self.feed, sent);
            let cycle = self.beat_cycle.max(stream.settled);
            script.inputs.push_back(Event { value, symbol: script.symbols, cycle });
            stream.arrivals.push_back(cycle);
            (stream.newest_arrival, stream.ended, self.beat_cycle) =
                (cycle, value.last != 0, cycle + 1);
        }
    }

    /// The cycle in which the stream's next request is accepted, which is `earliest` or later.
    #[inline]
    pub fn accept(&mut self, id: u32, earliest: u64) -> u64 {
        let stream = &mut self.streams[id as usize];
        let arrived = stream.arrivals.get(1).unwrap_or(&stream.newest_arrival) + ARRIVAL_CYCLES;
        let cycle = earliest.max(arrived).max(stream.next_turn).max(self.request_cycle);
        (stream.next_turn, stream.settled) = (cycle + self.turn, cycle + self.turn - 1);
        self.request_cycle = cycle + 1;
        cycle
    }

    /// The stream's newest request has spent a beat.
    #[inline]
    pub fn free(&mut self, id: u32, sent: &mut VecDeque<u8>, script: &mut Script) {
        self.streams[id as usize].arrivals.pop_front();
        self.send(id, sent, script);
    }

    /// The stream's newest request ends its packet, whose rest is skipped.
    pub fn finish(&mut self, id: u32, script: &mut Script) {
        self.send_up_to(usize::MAX, id, &mut VecDeque::new(), script);
        self.packets.drop_oldest(id);
        let stream = &mut self.streams[id as usize];
        stream.arrivals.clear();
        stream.ended = false;
    }
}
