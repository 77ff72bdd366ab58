//! What `range-enc` must do.

use renorm_golden::Op;
use renorm_golden::range::{Contexts, Encoder};

use super::encoder_timing::EncoderTiming;
use super::interleave::Interleaver;
use super::{ILLEGAL, STREAMS, traced_context, window};
use crate::Result;
use crate::script::op_word::Step;
use crate::script::{Beat, Config, Event, Feed, Field, Given, Interface, Layout, Oracle, Script};

pub fn interface(config: &Config) -> Interface {
    let id = config.get(STREAMS.name).unwrap_or(1).ilog2().max(1);
    Interface {
        input: Layout { id, ..Layout::data(32) },
        request: None,
        closed_loop: false,
        output: Layout { user: 2, id, ..Layout::bytes(1) },
        trace: Field::packed([("low", 32), ("range", 32), ("state", 16), ("count", 11)]),
    }
}

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    let streams = config.value(STREAMS.name);
    Box::new(EncoderOracle {
        steps: Interleaver::new(feed, config.contexts(), streams),
        streams: (0..streams).map(|id| Stream::new(config, id)).collect(),
        timing: EncoderTiming::new(config),
    })
}

struct EncoderOracle {
    steps: Interleaver,
    /// By TID.
    streams: Vec<Stream>,
    timing: EncoderTiming,
}

impl Oracle for EncoderOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        self.steps.read(|id, step| {
            let cycle = self.timing.accept(id, step.effect.is_some_and(Op::ends_stream));
            let value = Beat { id, ..Beat::new(step.word, false) };
            script.inputs.push_back(Event { value, symbol: script.symbols, cycle });
            self.streams[id as usize].take(step, &mut self.timing, script);
        })
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        let Some(beat) = given.input()? else { return Ok(false) };
        let step = Step::decode(beat.data.0[0], self.steps.contexts);
        let id = beat.id as usize % self.streams.len();
        self.timing.accept(id as u32, false);
        let value = Beat { id: id as u32, ..Beat::new(step.word, false) };
        script.inputs.push_back(Event { value, symbol: script.symbols, cycle: 0 });
        self.streams[id].take(step, &mut self.timing, script);
        Ok(true)
    }
}

/// One TID's golden encoder, which knows nothing of the others.
pub struct Stream {
    id: u32,
    encoder: Encoder,
    contexts: Contexts,
    flags: u32,
}

impl Stream {
    pub fn new(config: &Config, id: u32) -> Self {
        Self { id, encoder: Encoder::new(window(config)), contexts: Contexts::new(), flags: 0 }
    }

    /// Adds the state and the bytes of `step`, which `timing` has just accepted.
    #[inline]
    pub fn take(&mut self, step: Step, timing: &mut EncoderTiming, script: &mut Script) {
        let Step { effect, illegal, .. } = step;
        let (id, symbol) = (self.id, script.symbols);
        script.symbols += u64::from(effect.and_then(Op::bin).is_some());
        self.flags |= u32::from(illegal) * ILLEGAL;

        // The trace port shows the state between a stream's last bin and its end.
        match effect {
            Some(Op::Terminate(bin)) => self.encoder.bypass(bin),
            Some(Op::End) | None => {}
            Some(op) => self.encoder.apply(&mut self.contexts, op),
        }
        let state = traced_context(&self.contexts, effect) << 64
            | u128::from(self.encoder.range()) << 32
            | u128::from(self.encoder.low());
        let bytes = self.encoder.take_bytes();
        // Only a cut gives a byte and leaves the interval at the very top.
        let cuts = !bytes.is_empty() && self.encoder.low().wrapping_add(self.encoder.range()) == 0;
        let (retires, cycle) = timing.complete(cuts);
        script.states.push_back(Event { value: state.into(), symbol, cycle: retires });
        for byte in bytes {
            let value = Beat { id, ..Beat::of_bytes(&[byte], false) };
            script.outputs.push_back(Event { value, symbol, cycle });
        }
        if effect.is_some_and(Op::ends_stream) {
            self.end(symbol, cycle + 1, script);
        }
    }

    /// The closing bytes come one a cycle, from `first_cycle` on.
    fn end(&mut self, symbol: u64, first_cycle: u64, script: &mut Script) {
        self.encoder.apply(&mut self.contexts, Op::End);
        let bytes = self.encoder.take_bytes();
        for (index, &byte) in bytes.iter().enumerate() {
            let last = index + 1 == bytes.len();
            let user = if last { std::mem::take(&mut self.flags) } else { 0 };
            let value = Beat { id: self.id, user, ..Beat::of_bytes(&[byte], last) };
            script.outputs.push_back(Event { value, symbol, cycle: first_cycle + index as u64 });
        }
    }
}
