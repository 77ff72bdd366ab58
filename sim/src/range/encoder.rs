//! What `range-enc` must do, and when.

use renorm_golden::Op;
use renorm_golden::range::{Contexts, Encoder};

use super::{ILLEGAL, STREAMS_PER_SWEEP, traced_context, window};
use crate::interface::{Field, Interface, Layout};
use crate::op_word::{self, Step};
use crate::script::{Event, Feed, Oracle, Script};
use crate::{Beat, Config, Result};

/// From accepting an operation to its state on the trace port, and to its byte.
const CYCLES_TO_RETIRE: u64 = 5;
const CYCLES_TO_BYTE: u64 = 6;

pub fn interface(_: &Config) -> Interface {
    Interface {
        input: Layout::data(32),
        request: None,
        closed_loop: false,
        output: Layout { user: 2, ..Layout::bytes(1) },
        trace: Field::packed([("low", 32), ("range", 32), ("state", 16), ("count", 11)]),
    }
}

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    Box::new(EncoderOracle {
        feed,
        context_count: config.contexts(),
        encoder: Encoder::new(window(config)),
        contexts: Contexts::new(),
        flags: 0,
        streams: 0,
        cycle: config.contexts().into(),
    })
}

struct EncoderOracle {
    feed: Feed,
    context_count: u32,
    encoder: Encoder,
    contexts: Contexts,
    flags: u32,
    /// How many have ended.
    streams: u64,
    /// When the next operation is accepted.
    cycle: u64,
}

impl Oracle for EncoderOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        let (mut ops, mut steps) = (Vec::new(), Vec::new());
        self.feed.ops.read(&mut ops)?;
        op_word::steps(&ops, self.feed.abuse, self.context_count, &mut self.feed.rng, &mut steps);
        for step in steps {
            self.take(step, script);
        }
        Ok(!ops.is_empty())
    }
}

impl EncoderOracle {
    #[inline]
    fn take(&mut self, Step { word, effect, illegal }: Step, script: &mut Script) {
        let (symbol, cycle) = (script.symbols, self.cycle);
        script.symbols += u64::from(effect.and_then(Op::bin).is_some());
        script.inputs.push_back(Event { value: Beat::new(word, false), symbol, cycle });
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
        script.states.push_back(Event {
            value: state.into(),
            symbol,
            cycle: cycle + CYCLES_TO_RETIRE,
        });
        for byte in self.encoder.take_bytes() {
            let value = Beat::of_bytes(&[byte], false);
            script.outputs.push_back(Event { value, symbol, cycle: cycle + CYCLES_TO_BYTE });
        }
        self.cycle += 1;
        if effect.is_some_and(Op::ends_stream) {
            self.end_stream(symbol, script);
        }
    }

    /// Each closing byte takes the place of an operation.
    fn end_stream(&mut self, symbol: u64, script: &mut Script) {
        self.encoder.apply(&mut self.contexts, Op::End);
        let bytes = self.encoder.take_bytes();
        for (index, &byte) in bytes.iter().enumerate() {
            let last = index + 1 == bytes.len();
            let user = if last { std::mem::take(&mut self.flags) } else { 0 };
            let value = Beat { user, ..Beat::of_bytes(&[byte], last) };
            script.outputs.push_back(Event { value, symbol, cycle: self.cycle + CYCLES_TO_BYTE });
            self.cycle += 1;
        }
        self.streams += 1;
        if self.streams.is_multiple_of(STREAMS_PER_SWEEP) {
            self.cycle += u64::from(self.context_count);
        }
    }
}
