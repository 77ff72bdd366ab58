//! What `range-bytes-enc` must do, and when.

use renorm_formats::blocks::Blocks;
use renorm_golden::Op;

use super::decisions;
use crate::Result;
use crate::coders::range::encoder::{self as of_bins, Stream};
use crate::coders::range::encoder_timing::EncoderTiming;
use crate::script::op_word::Step;
use crate::script::{Beat, Config, Event, Feed, Given, Interface, Layout, Oracle, Script};

pub fn interface(config: &Config) -> Interface {
    Interface {
        input: Layout { last: 1, ..Layout::data(8) },
        output: Layout::bytes(1),
        ..of_bins::interface(config)
    }
}

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    Box::new(EncoderOracle {
        feed,
        bytes: Blocks::default(),
        stream: Stream::new(config, 0),
        timing: EncoderTiming::of_bytes(config),
        cycle: 0,
    })
}

struct EncoderOracle {
    feed: Feed,
    bytes: Blocks,
    stream: Stream,
    timing: EncoderTiming,
    /// The next byte is accepted with the last operation of the one before.
    cycle: u64,
}

impl Oracle for EncoderOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        let Some(bytes) = self.bytes.read(&mut *self.feed.ops)? else { return Ok(false) };
        bytes.into_iter().for_each(|byte| self.take(Beat::new(byte.word, byte.last), script));
        Ok(true)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        Ok(given.input()?.map(|beat| self.take(beat, script)).is_some())
    }
}

impl EncoderOracle {
    #[inline]
    fn take(&mut self, beat: Beat, script: &mut Script) {
        script.inputs.push_back(Event { value: beat, symbol: script.symbols, cycle: self.cycle });
        for op in decisions(beat.data.0[0]).chain((beat.last != 0).then_some(Op::End)) {
            self.cycle = self.timing.accept(0, op.ends_stream());
            self.stream.take(Step::of(op), &mut self.timing, script);
        }
    }
}
