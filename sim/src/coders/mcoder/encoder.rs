//! What `mcoder-enc` and `mcoder-engine` must do.

use std::collections::VecDeque;

use renorm_golden::Op;
use renorm_golden::mcoder::{Contexts, Encoder};

use super::cuts::{Cut, Cuts};
use super::encoder_timing::EncoderTiming;
use super::lanes::Packer;
use super::states::{engine_step, has_store, traced_context, with_state};
use crate::Result;
use crate::script::op_word::{self, Step, VALUE_LSB};
use crate::script::{
    Abuse, Beat, Config, Event, Feed, Field, Given, Interface, Layout, Oracle, Script, Word,
};

const OVERFLOW: u32 = 1;
const ILLEGAL: u32 = 2;

pub fn word_bytes(config: &Config) -> u32 {
    config.value("LANES").min(4)
}

pub fn interface(config: &Config) -> Interface {
    let lanes = config.value("LANES");
    let field = |name: &str, lane: u32, width: u32| {
        (if lanes == 1 { name.to_owned() } else { format!("{name} of lane {lane}") }, width)
    };
    let ranges = (0..lanes).map(|lane| field("range", lane, 9));
    let contexts = (0..lanes)
        .filter(|_| has_store(config))
        .flat_map(|lane| [field("state", lane, 6), field("mps", lane, 1)]);
    Interface {
        input: Layout::data(32 * lanes),
        request: None,
        closed_loop: false,
        output: Layout { user: 2, ..Layout::bytes(word_bytes(config)) },
        trace: Field::packed([("low".to_owned(), 9)].into_iter().chain(ranges).chain(contexts)),
    }
}

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    Box::new(EncoderOracle {
        packer: Packer::new(config.value("LANES") as usize, has_store(config), feed.abuse),
        feed,
        context_count: config.get("CONTEXTS"),
        word_bytes: word_bytes(config) as usize,
        encoder: Encoder::new(),
        contexts: Contexts::new(),
        cuts: Cuts::new(word_bytes(config), config.value("PENDING_BITS")),
        timing: EncoderTiming::new(config),
        words: VecDeque::new(),
        bytes: Vec::new(),
        flags: 0,
    })
}

struct EncoderOracle {
    feed: Feed,
    /// `None` for the engine, whose contexts the bench keeps.
    context_count: Option<u32>,
    word_bytes: usize,
    packer: Packer,
    encoder: Encoder,
    contexts: Contexts,
    cuts: Cuts,
    timing: EncoderTiming,
    /// For each word cut and not yet final: the symbol that completed it, or `None` if it is lost.
    words: VecDeque<Option<u64>>,
    /// Final, but short of a word.
    bytes: Vec<u8>,
    flags: u32,
}

impl Oracle for EncoderOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        let (mut ops, mut steps) = (Vec::with_capacity(2 * renorm_formats::BATCH), Vec::new());
        self.feed.ops.read(&mut ops)?;
        let contexts = self.context_count.unwrap_or(op_word::CONTEXT_MASK + 1);
        op_word::steps(&ops, self.feed.abuse, contexts, &mut self.feed.rng, &mut steps);
        let flushes = ops.is_empty() && !self.packer.is_empty();
        for step in steps {
            let step = if self.context_count.is_some() { step } else { self.for_engine(step) };
            if self.packer.push(step, &mut self.feed.rng) {
                self.take_beat(script);
            }
        }
        if flushes {
            self.take_beat(script);
        }
        self.emit(false, script);
        Ok(flushes || !ops.is_empty())
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        let Some(beat) = given.input()? else { return Ok(false) };
        self.packer.unpack(&beat.data, |lane, word| match self.context_count {
            Some(contexts) => Step::decode(word, contexts),
            None => engine_step(word, lane, &mut self.contexts),
        });
        self.take_beat(script);
        self.emit(false, script);
        Ok(true)
    }
}

impl EncoderOracle {
    /// The engine ignores every load; what is illegal there is a decision in state 63.
    #[inline]
    fn for_engine(&mut self, step: Step) -> Step {
        match step.effect {
            None if step.word & op_word::KIND_MASK == op_word::LOAD => {
                Step { illegal: false, ..step }
            }
            Some(Op::Decision { bin, .. })
                if self.feed.abuse == Abuse::Hostile && self.feed.rng.one_in(500) =>
            {
                Step {
                    word: step.word | 63 << VALUE_LSB,
                    effect: Some(Op::Bypass(bin)),
                    illegal: true,
                }
            }
            _ => step,
        }
    }

    #[inline]
    fn take_beat(&mut self, script: &mut Script) {
        let (symbol, lanes, has_store) =
            (script.symbols, self.packer.beat(), self.context_count.is_some());
        let (mut data, mut state) = (Word::default(), Word::default());
        let (mut head, mut in_head, mut clears, mut ends) = (0, true, false, false);
        for (index, lane) in (0..).zip(lanes) {
            for op in lane.extras() {
                self.cuts.apply(&mut self.encoder, &mut self.contexts, op);
            }
            script.symbols += u64::from(lane.extra_count);
            let mut word = lane.word();
            if let Some(op) = lane.step.effect {
                if let (Op::Decision { context, .. }, false) = (op, has_store) {
                    word = with_state(word, self.contexts[context]);
                }
                in_head &= !self.cuts.apply(&mut self.encoder, &mut self.contexts, op);
                if in_head && matches!(op, Op::Decision { .. } | Op::Terminate(_)) {
                    head = u64::from(index) + 1;
                }
                script.symbols += u64::from(op == Op::End || op.bin().is_some());
                clears |= op == Op::Clear;
                ends |= op.ends_stream();
            }
            self.flags |= u32::from(lane.step.illegal) * ILLEGAL;
            data.0[index as usize] = word;
            state.put(9 + 9 * index, self.encoder.range());
            if has_store {
                state.put(
                    9 + 9 * lanes.len() as u32 + 7 * index,
                    traced_context(&self.contexts, lane.step.effect),
                );
            }
        }
        state.0[0] |= self.encoder.low();
        self.packer.clear();

        let (accepted, retired) = self.timing.beat(head, !in_head, clears);
        script.inputs.push_back(Event { value: Beat::new(data, false), symbol, cycle: accepted });
        script.states.push_back(Event { value: state, symbol, cycle: retired });
        let mut count = 0;
        while let Some(cut) = self.cuts.cut() {
            count += 1;
            self.timing.word(count, cut);
            self.words.push_back((cut != Cut::Lost).then_some(symbol));
            self.flags |= u32::from(cut == Cut::Lost) * OVERFLOW;
        }
        if ends {
            self.emit(true, script);
        }
    }

    /// Turns golden's final bytes into beats.
    fn emit(&mut self, ends_stream: bool, script: &mut Script) {
        self.bytes.extend(self.encoder.take_bytes());
        let count =
            self.bytes.len() - if ends_stream { 0 } else { self.bytes.len() % self.word_bytes };
        let words = self.bytes[..count].chunks(self.word_bytes);
        for (left, bytes) in (0..words.len()).rev().zip(words) {
            let last = ends_stream && left == 0;
            let user = if last { std::mem::take(&mut self.flags) } else { 0 };
            if let Some(symbol) = self.words.pop_front().flatten() {
                script.outputs.push_back(Event::untimed(
                    Beat { user, ..Beat::of_bytes(bytes, last) },
                    symbol,
                ));
            }
        }
        self.bytes.drain(..count);
    }
}
