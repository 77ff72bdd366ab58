//! What `range-dec` must do with several streams, and when.
//!
//! Each stream's golden encoder runs ahead to make its payload, and its golden decoder gets just
//! the bytes that the core has been sent.

use std::collections::VecDeque;

use renorm_formats::BATCH;
use renorm_golden::Op;
use renorm_golden::range::{Contexts, Decoder, Encoder, Window};

use super::decoder::{self, Response, traced};
use super::interleave::Interleaver;
use super::{ILLEGAL, STREAMS_PER_SWEEP, window};
use crate::Result;
use crate::coders::common::packets::{FREES, Packets, TAG_BITS};
use crate::coders::common::turns::Turns;
use crate::coders::common::{BEAT_BYTES, streams};
use crate::script::op_word::{BIN_LSB, Step};
use crate::script::{Beat, Bytes, Config, Event, Feed, Given, Interface, Layout, Oracle, Script};

/// From accepting a request to its state on the trace port, its response, and its stream's next.
const TO_STATE: u64 = 13;
const TO_RESPONSE: u64 = 15;
const TURN: u64 = 16;
/// From seeing a request that needs a sweep to starting that.
const TO_SWEEP: u64 = 2;

const PAYLOAD: Layout = Layout { last: 1, is_tagged: true, ..Layout::data(TAG_BITS + 32) };

pub fn interface(config: &Config) -> Interface {
    Interface {
        input: PAYLOAD,
        request: Some(Layout::data(TAG_BITS + 32)),
        closed_loop: false,
        output: Layout { last: 1, user: 2, ..Layout::data(TAG_BITS + 8) },
        ..decoder::interface(config)
    }
}

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    let (count, window, contexts) = (streams(config), window(config), config.contexts());
    let stream = |id| Stream {
        encoder: Encoder::new(window),
        encoder_contexts: Contexts::new(),
        payload: Bytes::default(),
        decoder: None,
        contexts: Contexts::new(),
        ended_early: false,
        ends: 0,
        sweep_due: (id > 0).then_some(0),
    };
    let own_feed = feed.for_noise("payload");
    Box::new(StreamsOracle {
        steps: Interleaver::new(feed, contexts, count),
        turns: Turns::new(own_feed, Packets::new(count, PAYLOAD), count, TURN),
        window,
        waiting: VecDeque::new(),
        streams: (0..count).map(stream).collect(),
        // The first stream is swept at once.
        open: u64::from(contexts) + TURN - 1,
    })
}

struct StreamsOracle {
    steps: Interleaver,
    turns: Turns,
    window: Window,
    /// Encoded and not yet decoded.
    waiting: VecDeque<(u32, Step)>,
    streams: Vec<Stream>,
    /// The first cycle in which a request can be accepted after the newest sweep.
    open: u64,
}

struct Stream {
    encoder: Encoder,
    encoder_contexts: Contexts,
    /// Until `decoder` starts and takes it over.
    payload: Bytes,
    decoder: Option<Decoder<Counted>>,
    contexts: Contexts,
    /// Damage has ended the packet before its steps did.
    ended_early: bool,
    ends: u64,
    /// The cycle from which its next request starts a sweep.
    sweep_due: Option<u64>,
}

/// A payload that counts what is read of it, also past its end.
struct Counted {
    bytes: Bytes,
    read: usize,
}

impl Iterator for Counted {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        self.read += 1;
        self.bytes.next()
    }
}

impl Oracle for StreamsOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        for done in 0..BATCH {
            match self.waiting.front() {
                Some(&(id, step)) if self.turns.is_supplied(id) => {
                    self.waiting.pop_front();
                    self.decode(id, step, script)?;
                }
                _ => return Ok(done > 0 || self.encode()?),
            }
        }
        Ok(true)
    }

    fn input_can_wait(&self, script: &Script) -> bool {
        self.turns.input_can_wait(script)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        let Some(request) = given.request()? else { return Ok(false) };
        let id = self.turns.packets.id(&request);
        let stream = &mut self.streams[id as usize];
        if stream.decoder.is_none() {
            stream.payload = self.turns.packets.observe(id, given);
        }
        let step = Step::decode(request.data.get(TAG_BITS, 32), self.steps.contexts);
        self.request(id, decoder::observed(step), script)?;
        Ok(true)
    }
}

impl StreamsOracle {
    fn encode(&mut self) -> Result<bool> {
        Turns::check_waiting(self.waiting.len())?;
        let Self { steps, turns, waiting, streams, .. } = self;
        steps.read(|id, step| {
            waiting.push_back((id, step));
            if let Some(op) = step.effect {
                let Stream { encoder, encoder_contexts, .. } = &mut streams[id as usize];
                encoder.apply(encoder_contexts, op);
                turns.packets.add(id, encoder.take_bytes(), op.ends_stream(), &mut turns.feed);
            }
        })
    }

    #[inline]
    fn decode(&mut self, id: u32, step: Step, script: &mut Script) -> Result<()> {
        let is_last = step.effect.is_some_and(Op::ends_stream);
        // In a damaged stream a terminate bin of 1 may come early, or never.
        let ended = self.streams[id as usize].ended_early || {
            let step = decoder::abused(step, &mut self.turns.feed);
            self.request(id, step, script)?
        };
        if is_last && !ended {
            self.request(id, Step::of(Op::End), script)?;
        }
        self.streams[id as usize].ended_early = ended && !is_last;
        Ok(())
    }

    /// Adds the events for `step`. Returns whether it ends the packet.
    #[inline]
    fn request(&mut self, id: u32, step: Step, script: &mut Script) -> Result<bool> {
        let (turns, stream, symbol) =
            (&mut self.turns, &mut self.streams[id as usize], script.symbols);
        let decoder = stream.decoder.get_or_insert_with(|| {
            let mut source = Counted { bytes: std::mem::take(&mut stream.payload), read: 0 };
            turns.send(id, &mut source.bytes.unread, script);
            Decoder::new(source, self.window)
        });
        if let Some(due) = stream.sweep_due.take() {
            let seen = due.max(turns.offered()).max(self.open - 1);
            self.open = seen + TO_SWEEP + u64::from(self.steps.contexts) - 1 + TURN;
        }
        let cycle = turns.accept(id, self.open);

        let read = decoder.source_mut().read;
        let op = step.effect.filter(|&op| Response::reads(op));
        let response = op.map(|op| Response::to(op, decoder, &mut stream.contexts));
        let response = response.unwrap_or_default();
        response.check(step, turns.packets.oldest(id).intact, symbol)?;
        let source = decoder.source_mut();
        let frees = source.read > read && source.read.is_multiple_of(BEAT_BYTES);

        // The core is not told the bin.
        let word = u128::from(step.word & !(1 << BIN_LSB));
        let tag = turns.packets.tag(id, &mut turns.feed);
        let value = Beat::new(word << TAG_BITS | u128::from(tag), false);
        script.requests.push_back(Event { value, symbol, cycle });
        let value = traced(&stream.contexts, step.effect, response.interval);
        script.states.push_back(Event { value, symbol, cycle: cycle + TO_STATE });
        let data = u32::from(response.bin) << TAG_BITS | (u32::from(frees) * FREES) | id;
        let user = response.flags() | (u32::from(step.illegal) * ILLEGAL);
        let value = Beat { user, ..Beat::new(data, response.last) };
        script.outputs.push_back(Event { value, symbol, cycle: cycle + TO_RESPONSE });
        script.symbols += u64::from(step.effect.and_then(Op::bin).is_some());

        if response.last {
            turns.finish(id, script);
            stream.contexts.clear();
            stream.decoder = None;
            stream.ends += 1;
            let wraps = stream.ends.is_multiple_of(STREAMS_PER_SWEEP);
            stream.sweep_due = wraps.then_some(cycle + TURN - 1);
        } else if frees {
            turns.free(id, &mut source.bytes.unread, script);
        }
        Ok(response.last)
    }
}
