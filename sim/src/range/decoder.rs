//! What `range-dec` must do, and when.
//!
//! The golden encoder runs ahead to make the payload; the golden decoder follows as far as its
//! bytes allow.

use std::collections::VecDeque;

use renorm_golden::Op;
use renorm_golden::range::{Contexts, Decoder, Encoder, Window};

use super::{ILLEGAL, STREAMS_PER_SWEEP, traced_context, window};
use crate::damage::damage;
use crate::interface::{Field, Interface, Layout};
use crate::op_word::{EXTRA_BYPASS_LSB, Step};
use crate::payload::{Backlog, BinaryDecoding, Bytes};
use crate::request::Requests;
use crate::script::{Event, Feed, Given, Oracle, Script, UNTIMED};
use crate::stimulus::Abuse;
use crate::timing::LookaheadTiming;
use crate::{Beat, Config, Error, Result};

/// Accept a byte, then take four.
const FIRST_START_CYCLE: u64 = 5;
/// From a stream's end to the next one's first bin: a cycle to drop the rest, then start.
const RESTART_CYCLES: u64 = 2 + FIRST_START_CYCLE;

const TRUNCATED: u32 = 1;
const LOW_BITS: u32 = 24;

pub fn interface(_: &Config) -> Interface {
    Interface {
        input: Layout { last: 1, ..Layout::data(8) },
        request: Some(Layout::data(128)),
        closed_loop: true,
        output: Layout { last: 1, user: 2, ..Layout::data(8) },
        trace: Field::packed([
            ("offset", 32),
            ("range", 32),
            ("low", LOW_BITS),
            ("state", 16),
            ("count", 11),
        ]),
    }
}

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    Box::new(DecoderOracle {
        backlog: Backlog::new(feed, config.contexts()),
        window: window(config),
        encoder: Encoder::new(window(config)),
        encoder_contexts: Contexts::new(),
        payload: VecDeque::new(),
        decoder: None,
        contexts: Contexts::new(),
        intact: true,
        observes_stream: false,
        requests: Requests::default(),
        timing: LookaheadTiming::new(config.contexts()),
        streams: 0,
        stream_ready: FIRST_START_CYCLE,
    })
}

struct DecoderOracle {
    backlog: Backlog,
    window: Window,
    encoder: Encoder,
    encoder_contexts: Contexts,
    /// The stream's bytes until `decoder` starts and takes them over.
    payload: VecDeque<u8>,
    decoder: Option<Decoder<Bytes>>,
    contexts: Contexts,
    /// This stream's payload is not damaged, so every bin must come back.
    intact: bool,
    /// In someone else's run: the open stream's payload has been fetched.
    observes_stream: bool,
    requests: Requests,
    timing: LookaheadTiming,
    /// How many have ended.
    streams: u64,
    /// The first cycle in which the stream's bins can be decoded.
    stream_ready: u64,
}

/// The answer to a request that reads the stream.
#[derive(Clone, Copy, Default)]
struct Response {
    bin: bool,
    last: bool,
    truncated: bool,
    /// `{low, range, offset}` on the trace port.
    interval: u128,
}

impl Oracle for DecoderOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        self.work(script)
    }

    fn input_can_wait(&self, script: &Script) -> bool {
        self.backlog.input_can_wait(script)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        let Some(request) = given.request()? else { return Ok(false) };
        if !std::mem::replace(&mut self.observes_stream, true) {
            (self.intact, self.payload) = (false, given.payload(1)?);
        }
        let mut step = Step::decode(self.requests.chosen(&request), self.backlog.contexts);
        step.illegal |= step.extra_bypass() > 0 && matches!(step.effect, Some(Op::Bypass(_)));
        self.observes_stream = !self.request(step, script)?;
        Ok(true)
    }
}

impl BinaryDecoding for DecoderOracle {
    #[inline]
    fn backlog(&mut self) -> &mut Backlog {
        &mut self.backlog
    }

    #[inline]
    fn encode(&mut self, op: Op) {
        self.encoder.apply(&mut self.encoder_contexts, op);
    }

    fn final_bytes(&mut self, _: bool) -> Vec<u8> {
        let mut bytes = self.encoder.take_bytes();
        if self.backlog.feed.abuse == Abuse::Hostile {
            self.intact = damage(&mut bytes, &mut self.backlog.feed.rng);
        }
        bytes
    }

    #[inline]
    fn unread(&mut self) -> &mut VecDeque<u8> {
        self.decoder.as_mut().map_or(&mut self.payload, |decoder| &mut decoder.source_mut().0)
    }

    #[inline]
    fn has_enough(&mut self) -> bool {
        // A bin may take a byte, and the first takes four more.
        self.unread().len() > 4 * usize::from(self.decoder.is_none())
    }

    #[inline]
    fn decode(&mut self, mut step: Step, script: &mut Script) -> Result<()> {
        let Feed { abuse, rng, .. } = &mut self.backlog.feed;
        if *abuse == Abuse::Hostile && matches!(step.effect, Some(Op::Bypass(_))) && rng.one_in(50)
        {
            step.word |= (1 + rng.below(7)) << EXTRA_BYPASS_LSB;
            step.illegal = true;
        }
        let ended = self.request(step, script)?;
        // In a damaged stream a terminate bin of 1 may come early, or never.
        if !ended && step.effect.is_some_and(Op::ends_stream) {
            self.request(Step::of(Op::End), script)?;
        }
        Ok(())
    }
}

impl DecoderOracle {
    /// Adds the events for `step`. Returns whether it ends the stream.
    #[inline]
    fn request(&mut self, step: Step, script: &mut Script) -> Result<bool> {
        let (symbol, coded) = (script.symbols, step.effect.and_then(Op::bin));
        script.symbols += u64::from(coded.is_some());
        let read = step.effect.and_then(|op| self.respond(op));
        let Response { bin, last, truncated, interval } = read.unwrap_or_default();
        if self.intact && (truncated || bin != coded.unwrap_or(false)) {
            return Err(Error::Design(format!("the golden decoder does not return bin {symbol}")));
        }

        self.streams += u64::from(last);
        let sweeps = last && self.streams.is_multiple_of(STREAMS_PER_SWEEP);
        let (mut accepted, fired) =
            self.timing.request(read.map_or(0, |_| self.stream_ready), sweeps);
        let mut retired = fired + 1;
        // Skipping trailing bytes takes a cycle for each that has not been fetched yet.
        if self.backlog.feed.abuse == Abuse::Hostile {
            (accepted, retired) = (UNTIMED, UNTIMED);
        }
        let request = self.requests.next(step.word, bin, &mut self.backlog.feed.rng);
        script.requests.push_back(Event { value: request, symbol, cycle: accepted });
        let user = (u32::from(truncated) * TRUNCATED) | (u32::from(step.illegal) * ILLEGAL);
        let beat = Beat { user, ..Beat::new(u32::from(bin), last) };
        script.outputs.push_back(Event { value: beat, symbol, cycle: retired });
        let state = traced_context(&self.contexts, step.effect) << (64 + LOW_BITS) | interval;
        script.states.push_back(Event { value: state.into(), symbol, cycle: retired });

        if last {
            self.stream_ready = fired + RESTART_CYCLES;
            self.backlog.undecoded.clear();
            self.contexts.clear();
            self.decoder = None;
        }
        Ok(last)
    }

    /// `None` if `op` does not read the stream.
    #[inline]
    fn respond(&mut self, op: Op) -> Option<Response> {
        if matches!(op, Op::Load { .. } | Op::Clear) {
            return None;
        }
        let decoder = self.decoder.get_or_insert_with(|| {
            Decoder::new(Bytes(std::mem::take(&mut self.payload)), self.window)
        });
        let bin = match op {
            Op::Decision { context, .. } => decoder.decision(&mut self.contexts[context]),
            Op::End => false,
            _ => decoder.bypass(),
        };
        Some(Response {
            bin,
            last: op == Op::End || (bin && matches!(op, Op::Terminate(_))),
            truncated: decoder.truncated(),
            interval: u128::from(decoder.low() % (1 << LOW_BITS)) << 64
                | u128::from(decoder.range()) << 32
                | u128::from(decoder.offset()),
        })
    }
}
