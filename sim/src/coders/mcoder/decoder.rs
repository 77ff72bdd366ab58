//! What `mcoder-dec` and `mcoder-dec-engine` must do, and when.
//!
//! The golden encoder runs ahead to make the payload; the golden decoder follows as far as the
//! bytes that are final allow.

use std::collections::VecDeque;

use renorm_golden::Op;
use renorm_golden::mcoder::{Contexts, Decoder, Encoder};

use super::states::{context_count, engine_step, has_store, traced_context, with_state};
use crate::coders::common::damage::damage;
use crate::coders::common::exchange::{Answer, Exchange};
use crate::coders::common::payload::{Backlog, BinaryDecoding};
use crate::script::op_word::{self, EXTRA_BYPASS_LSB, Step};
use crate::script::{Abuse, Bytes, Config, Feed, Field, Given, Interface, Layout, Oracle, Script};
use crate::{Error, Result};

/// From a stream's last bin to the next one's first: drop the rest, take three bytes, start.
const RESTART_CYCLES: u64 = 6;
const FIRST_START_CYCLE: u64 = 4;

const TRUNCATED: u32 = 1;
const CORRUPT: u32 = 4;

pub fn interface(config: &Config) -> Interface {
    Interface {
        input: Layout { last: 1, ..Layout::data(8) },
        request: Some(Layout::data(if has_store(config) { 128 } else { 32 })),
        closed_loop: has_store(config),
        output: Layout { last: 1, user: 3, ..Layout::data(8) },
        trace: Field::packed([("offset", 9), ("range", 9), ("state", 6), ("mps", 1)]),
    }
}

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    let exchange = Exchange::new(context_count(config), FIRST_START_CYCLE, RESTART_CYCLES);
    Box::new(DecoderOracle {
        backlog: Backlog::new(feed, context_count(config)),
        has_store: has_store(config),
        most_bypass: config.value("BYPASS"),
        encoder: Encoder::new(),
        encoder_contexts: Contexts::new(),
        payload: Bytes::default(),
        decoder: None,
        contexts: Contexts::new(),
        intact: true,
        exchange: if has_store(config) { exchange } else { exchange.without_lookahead() },
    })
}

struct DecoderOracle {
    backlog: Backlog,
    /// Otherwise the bench keeps the contexts.
    has_store: bool,
    most_bypass: u32,
    encoder: Encoder,
    encoder_contexts: Contexts,
    /// The stream's bytes until `decoder` starts and takes them over.
    payload: Bytes,
    decoder: Option<Decoder<Bytes>>,
    contexts: Contexts,
    /// No payload has been damaged, so every bin must come back.
    intact: bool,
    exchange: Exchange,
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
        self.work(script)
    }

    fn input_can_wait(&self, script: &Script) -> bool {
        self.backlog.input_can_wait(script)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        let Some(mut step) = self.exchange.observe(given)? else { return Ok(false) };
        if !self.has_store {
            step = engine_step(step.word, 0, &mut self.contexts);
        }
        if self.exchange.is_between_streams() {
            (self.intact, self.payload) = (false, given.payload(1));
        }
        if let Some(Op::Bypass(_)) = step.effect {
            let is_legal = step.extra_bypass() < self.most_bypass;
            let extra = if is_legal { step.extra_bypass() as usize } else { 0 };
            self.backlog.undecoded.extend(std::iter::repeat_n(Step::of(Op::Bypass(false)), extra));
            step.illegal |= !is_legal;
        }
        let response = if step.effect == Some(Op::End) {
            self.abandon()
        } else {
            self.respond(&mut step, script.symbols)?
        };
        self.record(step, &response, script);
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

    fn final_bytes(&mut self, ends_stream: bool) -> Vec<u8> {
        let mut bytes = self.encoder.take_bytes();
        if let Some(last) =
            bytes.last_mut().filter(|_| ends_stream && self.backlog.feed.abuse != Abuse::None)
        {
            let padding = (1 << last.trailing_zeros()) - 1;
            *last |= self.backlog.feed.rng.next() as u8 & padding;
            if self.backlog.feed.abuse == Abuse::Hostile {
                self.intact &= damage(&mut bytes, &mut self.backlog.feed.rng);
            }
        }
        bytes
    }

    #[inline]
    fn unread(&mut self) -> &mut VecDeque<u8> {
        &mut self.decoder.as_mut().map_or(&mut self.payload, Decoder::source_mut).unread
    }

    #[inline]
    fn has_enough(&mut self) -> bool {
        const BYTES_PER_REQUEST: usize = 3;
        self.unread().len() >= BYTES_PER_REQUEST
            && self.backlog.undecoded.len() > self.most_bypass as usize
    }

    #[inline]
    fn decode(&mut self, mut step: Step, script: &mut Script) -> Result<()> {
        if step.effect == Some(Op::End) {
            step = Step::of(Op::Terminate(true));
        }
        if !self.has_store {
            let Some(adapted) = self.for_engine(step) else { return Ok(()) };
            step = adapted;
        }
        let response = self.respond(&mut step, script.symbols)?;
        self.record(step, &response, script);
        // In a damaged stream a terminate bin of 1 may come early, or never.
        if !response.last && step.effect.is_some_and(Op::ends_stream) {
            let response = self.abandon();
            self.record(Step::of(Op::End), &response, script);
        }
        Ok(())
    }
}

impl DecoderOracle {
    /// Loads and clears are for the bench. Only abused stimulus shows that the engine ignores them.
    #[inline]
    fn for_engine(&mut self, step: Step) -> Option<Step> {
        let Feed { abuse, rng, .. } = &mut self.backlog.feed;
        match step.effect {
            Some(Op::Decision { context, .. }) => {
                return Some(Step { word: with_state(step.word, self.contexts[context]), ..step });
            }
            Some(Op::Bypass(_)) if *abuse == Abuse::Hostile && rng.one_in(50) => {
                let in_state_63 = op_word::DECISION | 63 << op_word::VALUE_LSB;
                let word = step.word & !op_word::KIND_MASK | in_state_63;
                return Some(Step { word, illegal: true, ..step });
            }
            Some(Op::Load { context, value }) => self.contexts[context] = value,
            Some(Op::Clear) => self.contexts.clear(),
            None if step.word & op_word::KIND_MASK == op_word::LOAD => {}
            _ => return Some(step),
        }
        (*abuse != Abuse::None).then_some(Step { effect: None, illegal: false, ..step })
    }

    /// The answer to an end operation.
    fn abandon(&mut self) -> Response {
        let payload = std::mem::take(&mut self.payload);
        let decoder = self.decoder.take().unwrap_or_else(|| Decoder::new(payload));
        Response { last: true, flags: flags(&decoder), ..Response::default() }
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
        let decoder =
            self.decoder.get_or_insert_with(|| Decoder::new(std::mem::take(&mut self.payload)));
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
                        self.backlog.undecoded.front()
                {
                    self.backlog.undecoded.pop_front();
                    coded |= u32::from(bin) << response.count;
                    response.bins |= u32::from(decoder.bypass()) << response.count;
                    response.count += 1;
                }
                step.word |= (response.count - 1) << EXTRA_BYPASS_LSB;
                if self.backlog.feed.abuse == Abuse::Hostile
                    && response.count == 1
                    && self.backlog.feed.rng.one_in(50)
                {
                    let too_many =
                        self.most_bypass + self.backlog.feed.rng.below(8 - self.most_bypass);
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
        let &Response { bins, count, last, flags, interval } = response;
        let state = (traced_context(&self.contexts, step.effect) << 18 | interval).into();
        let (needs_stream, sweeps) = (count > 0, step.effect == Some(Op::Clear));
        let answer = Answer { bins, count, last, flags, state, needs_stream, sweeps };
        self.exchange.record(step, &answer, &mut self.backlog.feed, script);
        if last {
            self.backlog.undecoded.clear();
            self.decoder = None;
        }
    }
}

#[inline]
fn flags(decoder: &Decoder<Bytes>) -> u32 {
    (u32::from(decoder.truncated()) * TRUNCATED) | (u32::from(decoder.corrupt()) * CORRUPT)
}
