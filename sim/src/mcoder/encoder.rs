//! What `mcoder-enc` must do, and when.

use std::collections::VecDeque;

use renorm_golden::Op;
use renorm_golden::mcoder::{Contexts, Encoder};

use super::cuts::{Cut, Cuts};
use super::{is_symbol, traced_context};
use crate::interface::{Field, Interface, Layout};
use crate::op_word::{self, Step};
use crate::script::{Event, Feed, Oracle, Script};
use crate::timing::Pauses;
use crate::{Beat, Config, Result};

/// Pipeline steps from accepting an operation to adding its term to `low`.
const STEPS_TO_SUM: u64 = 7;

const OVERFLOW: u32 = 1;
const ILLEGAL: u32 = 2;

pub fn interface(_: &Config) -> Interface {
    Interface {
        input: Layout::data(32),
        request: None,
        closed_loop: false,
        output: Layout { user: 2, ..Layout::bytes(1) },
        trace: Field::packed([("low", 9), ("range", 9), ("state", 6), ("mps", 1)]),
    }
}

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    Box::new(EncoderOracle {
        feed,
        context_count: config.contexts(),
        encoder: Encoder::new(),
        contexts: Contexts::new(),
        cuts: Cuts::new(1, config.value("PENDING_BITS")),
        words: VecDeque::new(),
        flags: 0,
        step: config.contexts().into(),
        extra_words: Pauses::default(),
        runs: Pauses::default(),
    })
}

struct EncoderOracle {
    feed: Feed,
    context_count: u32,
    encoder: Encoder,
    contexts: Contexts,
    cuts: Cuts,
    /// For each word cut and not yet final: the symbol that completed it, or `None` if it is lost.
    words: VecDeque<Option<u64>>,
    flags: u32,
    /// The pipeline step in which the next operation is accepted.
    step: u64,
    /// An operation that completes several words stops the steps before the sum.
    extra_words: Pauses,
    /// Writing out a run or a last word stops everything.
    runs: Pauses,
}

impl Oracle for EncoderOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        let (mut ops, mut steps) = (Vec::new(), Vec::new());
        self.feed.ops.read(&mut ops)?;
        op_word::steps(&ops, self.feed.abuse, self.context_count, &mut self.feed.rng, &mut steps);
        for step in steps {
            self.take(step, script);
        }
        self.emit(false, script);
        Ok(!ops.is_empty())
    }
}

impl EncoderOracle {
    #[inline]
    fn take(&mut self, Step { word, effect, illegal }: Step, script: &mut Script) {
        let symbol = script.symbols;
        if let Some(op) = effect {
            self.cuts.apply(&mut self.encoder, &mut self.contexts, op);
            script.symbols += u64::from(is_symbol(op));
        }
        self.flags |= u32::from(illegal) * ILLEGAL;

        let accepted = self.runs.time(self.extra_words.time(self.step));
        script.inputs.push_back(Event { value: Beat::new(word, false), symbol, cycle: accepted });
        let summed = self.extra_words.time(self.step + STEPS_TO_SUM);
        let context = traced_context(&self.contexts, effect);
        let state = context << 18 | self.encoder.range() << 9 | self.encoder.low();
        script.states.push_back(Event {
            value: state.into(),
            symbol,
            cycle: self.runs.time(summed) + 1,
        });

        let mut words = 0;
        while let Some(cut) = self.cuts.cut() {
            words += 1;
            self.words.push_back((cut != Cut::Lost).then_some(symbol));
            match cut {
                // The word is cut, is settled a step later, and the pause follows that.
                Cut::Settles { run, last, .. } => {
                    self.runs.insert(summed + words + 2, run + u64::from(last))
                }
                Cut::Lost => self.flags |= OVERFLOW,
                Cut::Pending => {}
            }
        }
        self.extra_words.insert(self.step + STEPS_TO_SUM + 1, words.saturating_sub(1));
        self.step += 1 + u64::from(effect == Some(Op::Clear)) * u64::from(self.context_count);
        if effect.is_some_and(Op::ends_stream) {
            self.emit(true, script);
        }
    }

    /// Turns golden's final bytes into beats.
    fn emit(&mut self, ends_stream: bool, script: &mut Script) {
        let bytes = self.encoder.take_bytes();
        for (index, &byte) in bytes.iter().enumerate() {
            let last = ends_stream && index + 1 == bytes.len();
            let user = if last { std::mem::take(&mut self.flags) } else { 0 };
            if let Some(symbol) = self.words.pop_front().flatten() {
                script.outputs.push_back(Event::untimed(
                    Beat { user, ..Beat::of_bytes(&[byte], last) },
                    symbol,
                ));
            }
        }
    }
}
