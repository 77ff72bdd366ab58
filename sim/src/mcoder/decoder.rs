//! What `mcoder-dec` must do, and when.
//!
//! The golden encoder runs ahead to make the payload; the golden decoder follows as far as the
//! bytes that are final allow.

use std::collections::VecDeque;

use renorm_golden::Op;
use renorm_golden::mcoder::{Contexts, Decoder, Encoder};

use super::traced_context;
use crate::damage::damage;
use crate::interface::{Field, Interface, Layout};
use crate::op_word::{self, EXTRA_BYPASS_LSB, Step};
use crate::request::Requests;
use crate::script::{Event, Feed, Oracle, Script, UNTIMED};
use crate::stimulus::Abuse;
use crate::timing::LookaheadTiming;
use crate::{Beat, Config, Error, Result};

/// From a stream's last bin to the next one's first: drop the rest, take three bytes, start.
const RESTART_CYCLES: u64 = 6;
const FIRST_START_CYCLE: u64 = 4;

const TRUNCATED: u32 = 1;
const ILLEGAL: u32 = 2;
const CORRUPT: u32 = 4;

pub fn interface(_: &Config) -> Interface {
    Interface {
        input: Layout { last: 1, ..Layout::data(8) },
        request: Some(Layout::data(128)),
        closed_loop: true,
        output: Layout { last: 1, user: 3, ..Layout::data(8) },
        trace: Field::packed([("offset", 9), ("range", 9), ("state", 6), ("mps", 1)]),
    }
}

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    Box::new(DecoderOracle {
        feed,
        context_count: config.contexts(),
        most_bypass: config.value("BYPASS"),
        encoder: Encoder::new(),
        encoder_contexts: Contexts::new(),
        steps: VecDeque::new(),
        payload: VecDeque::new(),
        decoder: None,
        contexts: Contexts::new(),
        intact: true,
        requests: Requests::default(),
        timing: LookaheadTiming::new(config.contexts()),
        stream_ready: FIRST_START_CYCLE,
    })
}

/// A payload that grows while it is read.
struct Bytes(VecDeque<u8>);

impl Iterator for Bytes {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        self.0.pop_front()
    }
}

struct DecoderOracle {
    feed: Feed,
    context_count: u32,
    most_bypass: u32,
    encoder: Encoder,
    encoder_contexts: Contexts,
    /// Encoded and not yet decoded.
    steps: VecDeque<Step>,
    /// The stream's bytes until `decoder` starts and takes them over.
    payload: VecDeque<u8>,
    decoder: Option<Decoder<Bytes>>,
    contexts: Contexts,
    /// No payload has been damaged, so every bin must come back.
    intact: bool,
    requests: Requests,
    timing: LookaheadTiming,
    /// The first cycle in which the stream's bins can be decoded.
    stream_ready: u64,
}

/// The answer to one request.
#[derive(Default)]
struct Response {
    bins: u32,
    count: u32,
    last: bool,
    flags: u32,
    /// `{range, offset}` on the trace port.
    interval: u32,
}

impl Oracle for DecoderOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        let (mut ops, mut steps) = (Vec::with_capacity(2 * renorm_formats::BATCH), Vec::new());
        self.feed.ops.read(&mut ops)?;
        op_word::steps(&ops, self.feed.abuse, self.context_count, &mut self.feed.rng, &mut steps);
        let more = !ops.is_empty() || !self.steps.is_empty();
        for step in steps {
            self.steps.push_back(step);
            let Some(op) = step.effect else { continue };
            self.encoder.apply(&mut self.encoder_contexts, op);
            if op.ends_stream() {
                self.supply(true, script);
                self.decode(true, script)?;
            }
        }
        // A payload is damaged as a whole.
        if self.feed.abuse != Abuse::Hostile {
            self.supply(false, script);
        }
        self.decode(ops.is_empty(), script)?;
        Ok(more)
    }
}

impl DecoderOracle {
    /// Passes the encoder's final bytes to both decoders.
    fn supply(&mut self, ends_stream: bool, script: &mut Script) {
        let mut bytes = self.encoder.take_bytes();
        if let Some(last) =
            bytes.last_mut().filter(|_| ends_stream && self.feed.abuse != Abuse::None)
        {
            let padding = (1 << last.trailing_zeros()) - 1;
            *last |= self.feed.rng.next() as u8 & padding;
            if self.feed.abuse == Abuse::Hostile {
                self.intact &= damage(&mut bytes, &mut self.feed.rng);
            }
        }
        for (index, &byte) in bytes.iter().enumerate() {
            let beat = Beat::new(u32::from(byte), ends_stream && index + 1 == bytes.len());
            script.inputs.push_back(Event::untimed(beat, script.symbols));
        }
        self.unread().extend(bytes);
    }

    #[inline]
    fn unread(&mut self) -> &mut VecDeque<u8> {
        self.decoder.as_mut().map_or(&mut self.payload, |decoder| &mut decoder.source_mut().0)
    }

    /// Decodes the waiting steps: all if the stream is `complete`, else while enough is known.
    fn decode(&mut self, complete: bool, script: &mut Script) -> Result<()> {
        const BYTES_PER_REQUEST: usize = 3;
        while complete || (self.unread().len() >= BYTES_PER_REQUEST && self.steps.len() > 4) {
            let Some(mut step) = self.steps.pop_front() else { break };
            if step.effect == Some(Op::End) {
                step = Step::of(Op::Terminate(true));
            }
            let response = self.respond(&mut step, script.symbols)?;
            self.record(step, &response, script);
            if response.last {
                // In a damaged stream this may come early.
                self.steps.clear();
                self.decoder = None;
            } else if step.effect.is_some_and(Op::ends_stream) {
                // Or never, and then the stream is abandoned.
                let flags = self.decoder.take().map_or(0, |decoder| flags(&decoder));
                self.record(
                    Step::of(Op::End),
                    &Response { last: true, flags, ..Response::default() },
                    script,
                );
            }
        }
        Ok(())
    }

    /// Decodes `step`, and with a bypass bin those after it that fit into its request.
    #[inline]
    fn respond(&mut self, step: &mut Step, symbol: u64) -> Result<Response> {
        let mut response = Response::default();
        let (op, mut coded) = match step.effect {
            Some(op) if op.bin().is_some() => (op, u32::from(op.bin() == Some(true))),
            Some(Op::Load { context, value }) => {
                self.contexts[context] = value;
                return Ok(response);
            }
            Some(Op::Clear) => {
                self.contexts.clear();
                return Ok(response);
            }
            _ => return Ok(response),
        };
        let decoder = self
            .decoder
            .get_or_insert_with(|| Decoder::new(Bytes(std::mem::take(&mut self.payload))));
        (response.count, response.flags) = (1, flags(decoder));
        match op {
            Op::Decision { context, .. } => {
                response.bins = decoder.decision(&mut self.contexts[context]).into()
            }
            Op::Terminate(_) => {
                response.last = decoder.terminate();
                response.bins = response.last.into();
            }
            _ => {
                response.bins = decoder.bypass().into();
                while response.count < self.most_bypass
                    && let Some(&Step { effect: Some(Op::Bypass(bin)), illegal: false, .. }) =
                        self.steps.front()
                {
                    self.steps.pop_front();
                    coded |= u32::from(bin) << response.count;
                    response.bins |= u32::from(decoder.bypass()) << response.count;
                    response.count += 1;
                }
                step.word |= (response.count - 1) << EXTRA_BYPASS_LSB;
                if self.feed.abuse == Abuse::Hostile
                    && response.count == 1
                    && self.feed.rng.one_in(50)
                {
                    let too_many = self.most_bypass + self.feed.rng.below(8 - self.most_bypass);
                    (step.word, step.illegal) = (step.word | too_many << EXTRA_BYPASS_LSB, true);
                }
                // Bypass bins read their bits first.
                response.flags = flags(decoder);
            }
        }
        if !response.last {
            response.interval = decoder.range() << 9 | decoder.offset();
        }
        if self.intact && response.bins != coded {
            return Err(Error::Design(format!("the golden decoder does not return bin {symbol}")));
        }
        Ok(response)
    }

    #[inline]
    fn record(&mut self, step: Step, response: &Response, script: &mut Script) {
        let symbol = script.symbols;
        script.symbols += u64::from(response.count);
        let ready = if response.count > 0 { self.stream_ready } else { 0 };
        let (mut accepted, fired) = self.timing.request(ready, step.effect == Some(Op::Clear));
        let mut retired = fired + 1;
        if response.last {
            self.stream_ready = fired + RESTART_CYCLES;
        }
        // Skipping trailing bytes takes a cycle for each that has not been fetched yet.
        if self.feed.abuse == Abuse::Hostile {
            (accepted, retired) = (UNTIMED, UNTIMED);
        }
        let request = self.requests.next(step.word, response.bins & 1 != 0, &mut self.feed.rng);
        script.requests.push_back(Event { value: request, symbol, cycle: accepted });
        let user = response.flags | (u32::from(step.illegal) * ILLEGAL);
        let beat = Beat { user, ..Beat::new(response.bins, response.last) };
        script.outputs.push_back(Event { value: beat, symbol, cycle: retired });
        let state = traced_context(&self.contexts, step.effect) << 18 | response.interval;
        script.states.push_back(Event { value: state.into(), symbol, cycle: retired });
    }
}

#[inline]
fn flags(decoder: &Decoder<Bytes>) -> u32 {
    (u32::from(decoder.truncated()) * TRUNCATED) | (u32::from(decoder.corrupt()) * CORRUPT)
}
