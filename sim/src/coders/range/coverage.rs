//! The range coder's functional coverage.

use renorm_golden::Op;
use renorm_golden::range::{Contexts, Encoder, Window};

use super::{STREAMS, STREAMS_PER_SWEEP, gaps, window};
use crate::coders::common::forwarding::Forwarding;
use crate::coders::common::operations::{Answers, Operations};
use crate::coders::common::packets::TAG_BITS;
use crate::script::op_word::{BIN_LSB, Step};
use crate::script::{Axis, Config, Cross, Monitor, Pipeline, Plan, Script, Tap, drain};

const BYPASS_PROBABILITY: u32 = 1 << 13;
const SMALLEST_RANGE: u32 = 256;

pub fn of_encoder(config: &Config) -> Plan {
    let streams = config.value(STREAMS.name);
    let pipeline = Pipeline { entry: Tap::Input, exit: Tap::Trace, stages: 4 };
    Plan {
        monitor: Box::new(RangeMonitor::new(config, streams, None)),
        pipeline: (streams == 1).then_some(pipeline),
    }
}

pub fn of_decoder(config: &Config) -> Plan {
    // Fetch, decode, and the two places of the output buffer.
    let pipeline = Pipeline { entry: Tap::Request, exit: Tap::Output, stages: 4 };
    let streams = config.value(STREAMS.name);
    let monitor = RangeMonitor::new(config, streams, Some(Answers::new(config.contexts())));
    Plan { monitor: Box::new(monitor), pipeline: (streams == 1).then_some(pipeline) }
}

struct Stream {
    encoder: Encoder,
    contexts: Contexts,
    /// Distances count this TID's operations.
    forwarding: Forwarding,
    ends: u64,
}

struct RangeMonitor {
    context_count: u32,
    /// For the decoder.
    answers: Option<Answers>,
    /// By TID.
    streams: Vec<Stream>,
    operations: Operations,
    renormalizations: Cross,
    cuts: Cross,
    ranges: Cross,
    edges: Cross,
    rates: Cross,
    ends: Cross,
    flags: Cross,
}

impl Monitor for RangeMonitor {
    fn follow(&mut self, script: &mut Script) {
        script.outputs.iter().for_each(|beat| self.flags.hit_bits(beat.value.user));
        if self.answers.is_none() {
            for beat in drain(&mut script.inputs) {
                self.take(beat.id, Step::decode(beat.data.0[0], self.context_count));
            }
        } else if self.streams.len() > 1 {
            let answers: Vec<_> =
                drain(&mut script.requests).zip(drain(&mut script.outputs)).collect();
            for (request, response) in answers {
                let word =
                    request.data.get(TAG_BITS, 32) | response.data.get(TAG_BITS, 1) << BIN_LSB;
                let id = request.data.get(0, self.streams.len().ilog2());
                self.take(id, Step::decode(word, self.context_count));
            }
        }
        while let Some((step, _)) = self.answers.as_mut().and_then(|answers| answers.next(script)) {
            self.take(0, step);
        }
    }

    fn crosses(self: Box<Self>) -> Vec<Cross> {
        let forwarding = self.streams.into_iter().map(|stream| stream.forwarding.cross);
        let forwarding = forwarding.reduce(|mut all, one| {
            all.merge(&one);
            all
        });
        let Self { renormalizations, cuts, ranges, edges, rates, ends, flags, .. } = *self;
        let own = [self.operations.0, renormalizations, cuts, ranges, edges, rates, ends, flags];
        own.into_iter().chain(forwarding).collect()
    }
}

impl RangeMonitor {
    fn new(config: &Config, streams: u32, answers: Option<Answers>) -> Self {
        let stream = |_| Stream {
            encoder: Encoder::new(window(config)),
            contexts: Contexts::new(),
            forwarding: Forwarding::new(1, false),
            ends: 0,
        };
        let tid = Axis::below("tid", streams);
        let (byte, bin) = (
            Axis::of("byte", &["none", "settled", "cut"]),
            Axis::of("bin", &["decision", "bypass"]),
        );
        let rate = Axis::below("rate", window(config).get() + 1);
        let edge = Axis::of("at", &["smallest-range", "top-of-interval"]);
        let decodes = answers.is_some();
        Self {
            context_count: config.contexts(),
            answers,
            streams: (0..streams).map(stream).collect(),
            operations: Operations::new(tid.clone()),
            renormalizations: Cross::new("renormalization", [byte, bin, Axis::OUTCOME]),
            cuts: Cross::new("cut", [Axis::below("log2-left", gaps::CUT_BITS)]),
            ranges: Cross::only("range", [Axis::below("log2", 32), Axis::OUTCOME], |[log2, _]| {
                log2 >= SMALLEST_RANGE.ilog2()
            }),
            edges: Cross::new("edge", [edge, Axis::OUTCOME]),
            rates: Cross::only(
                "window",
                [rate, Axis::below("mps", 2), Axis::OUTCOME],
                |[rate, ..]| rate >= Window::MIN,
            ),
            ends: Cross::new("end", [tid, Axis::below("sweeps", 2)]),
            flags: Cross::only("flag", [Axis::of("set", &["truncated", "illegal"])], |[flag]| {
                decodes || flag == 1
            }),
        }
    }

    fn take(&mut self, id: u32, step: Step) {
        self.operations.hit(id, step);
        let stream = &mut self.streams[id as usize];
        stream.forwarding.next_beat();
        match step.effect {
            Some(op @ Op::Decision { context, bin }) => {
                stream.forwarding.access(0, op);
                let context = stream.contexts[context];
                let is_lps = bin != context.mps();
                self.rates.hit([context.count().ilog2(), context.mps().into(), is_lps.into()]);
                self.code(id, op, context.probability(), is_lps);
            }
            Some(Op::Bypass(bin) | Op::Terminate(bin)) => {
                self.code(id, Op::Bypass(bin), BYPASS_PROBABILITY, bin);
            }
            _ => {}
        }
        if step.effect.is_some_and(Op::ends_stream) {
            let stream = &mut self.streams[id as usize];
            stream.encoder.apply(&mut stream.contexts, Op::End);
            stream.encoder.take_bytes();
            stream.forwarding.pause();
            stream.ends += 1;
            self.ends.hit([id, stream.ends.is_multiple_of(STREAMS_PER_SWEEP).into()]);
        }
    }

    fn code(&mut self, id: u32, op: Op, probability: u32, is_lps: bool) {
        let Stream { encoder, contexts, .. } = &mut self.streams[id as usize];
        let (low, range, outcome) = (encoder.low(), encoder.range(), is_lps.into());
        self.ranges.hit([range.ilog2(), outcome]);
        if range == SMALLEST_RANGE {
            self.edges.hit([0, outcome]);
        }
        if low.wrapping_add(range) == 0 {
            self.edges.hit([1, outcome]);
        }

        // Golden does not show the range before a cut.
        let range_lps = ((range >> 14) * probability) | 1;
        let narrowed = if is_lps { range_lps } else { range - range_lps };
        encoder.apply(contexts, op);
        let (shifts, left) = (!encoder.take_bytes().is_empty(), encoder.range() >> 8);
        let cuts = shifts && left < narrowed;
        if cuts {
            self.cuts.hit([left.ilog2()]);
        }
        let is_bypass = matches!(op, Op::Bypass(_));
        self.renormalizations.hit([u32::from(shifts) + u32::from(cuts), is_bypass.into(), outcome]);
    }
}
