//! The M-coder's functional coverage.

use renorm_golden::Op;
use renorm_golden::mcoder::{Context, Contexts, Encoder};

use super::cuts::{Cut, Cuts};
use super::encoder::word_bytes;
use super::encoder_timing::EncoderTiming;
use super::lanes::Packer;
use super::states::{engine_step, has_store};
use crate::coders::common::forwarding::Forwarding;
use crate::coders::common::operations::{Answers, Operations};
use crate::script::op_word::{BIN_LSB, Step};
use crate::script::{
    Abuse, Axis, Beat, Config, Cross, Monitor, Pipeline, Plan, Script, Tap, drain,
};

/// That of the rarest LPS.
const LONGEST_SHIFT: u32 = 6;

/// Classes of pending runs, in output beats, and the shortest of each.
const RUNS: &[&str] = &["0", "1", "2", "3-15", "16-255", "256+"];
const SHORTEST_RUNS: [u64; 6] = [0, 1, 2, 3, 16, 256];

pub fn of_encoder(config: &Config) -> Plan {
    let (lanes, word_bits) = (config.value("LANES"), 8 * word_bytes(config));
    let lane = Axis::below("lane", lanes);
    let longest_run = 1 << config.value("PENDING_BITS");
    let run_axes = [Axis::of("beats", RUNS), Axis::below("carry", 2), Axis::below("flush", 2)];
    let monitor = EncoderMonitor {
        coder: Coder::new(config, lanes),
        packer: Packer::new(lanes as usize, has_store(config), Abuse::None),
        context_count: config.get("CONTEXTS"),
        cuts: Cuts::new(word_bytes(config), config.value("PENDING_BITS")),
        word_bits,
        stream_start: 0,
        extras: Cross::only("extra-bypass", [lane, Axis::below("bins", 4)], |[_, bins]| {
            lanes > 1 && bins > 0
        }),
        heads: Cross::new("head", [Axis::below("lanes", lanes + 1)]),
        words: Cross::new("completed", [Axis::of("beats", &["0", "1", "2+"])]),
        runs: Cross::only("carry-run", run_axes, |[run, ..]| {
            SHORTEST_RUNS[run as usize] <= longest_run
        }),
        flushes: Cross::new("flush", [Axis::below("at-bit", word_bits)]),
        flags: Cross::new("flag", [Axis::of("set", &["overflow", "illegal"])]),
    };
    let stages = EncoderTiming::new(config).stages();
    Plan {
        monitor: Box::new(monitor),
        pipeline: Some(Pipeline { entry: Tap::Input, exit: Tap::Trace, stages }),
    }
}

pub fn of_decoder(config: &Config) -> Plan {
    let most_bypass = config.value("BYPASS");
    let monitor = DecoderMonitor {
        coder: Coder::new(config, 1),
        answers: config.get("CONTEXTS").map(Answers::new),
        most_bypass,
        groups: Cross::only("bypass", [Axis::below("bins", most_bypass + 1)], |[bins]| bins > 0),
        flags: Cross::new("flag", [Axis::of("set", &["truncated", "illegal", "corrupt"])]),
    };
    // Fetch from the store, decode, and the two places of the output buffer.
    let stages = if has_store(config) { 4 } else { 3 };
    let pipeline = Pipeline { entry: Tap::Request, exit: Tap::Output, stages };
    Plan { monitor: Box::new(monitor), pipeline: Some(pipeline) }
}

/// The points that encoders and decoders share.
struct Coder {
    encoder: Encoder,
    contexts: Contexts,
    operations: Operations,
    transitions: Cross,
    shifts: Cross,
    forwarding: Option<Forwarding>,
}

impl Coder {
    fn new(config: &Config, lanes: u32) -> Self {
        let lane = Axis::below("lane", lanes);
        let state = Axis::below("state", u32::from(Context::MAX_STATE) + 1);
        let axes = [state, Axis::below("mps", 2), Axis::below("quarter", 4), Axis::OUTCOME];
        Self {
            encoder: Encoder::new(),
            contexts: Contexts::new(),
            operations: Operations::new(lane.clone()),
            transitions: Cross::new("transition", axes),
            shifts: Cross::new("shift", [lane, Axis::below("bits", LONGEST_SHIFT + 1)]),
            forwarding: has_store(config).then(|| Forwarding::new(lanes, true)),
        }
    }

    /// Notes `step`, whose operation `apply` gives to golden.
    fn take(&mut self, lane: u32, step: Step, apply: impl FnOnce(&mut Encoder, &mut Contexts, Op)) {
        self.operations.hit(lane, step);
        let Some(op) = step.effect else { return };
        if let Op::Decision { context, bin } = op {
            let (context, quarter) = (self.contexts[context], self.encoder.range() >> 6 & 3);
            let is_lps = bin != context.mps();
            self.transitions.hit([
                context.state().into(),
                context.mps().into(),
                quarter,
                is_lps.into(),
            ]);
        }
        let position = self.encoder.position();
        apply(&mut self.encoder, &mut self.contexts, op);
        if let Op::Decision { .. } = op {
            self.shifts.hit([lane, (self.encoder.position() - position) as u32]);
        }
        match &mut self.forwarding {
            Some(forwarding) if op == Op::Clear || op.ends_stream() => forwarding.pause(),
            Some(forwarding) => forwarding.access(lane, op),
            None => {}
        }
    }

    fn next_beat(&mut self) {
        self.forwarding.iter_mut().for_each(Forwarding::next_beat);
        self.encoder.take_bytes();
    }

    fn crosses(self) -> impl Iterator<Item = Cross> {
        let forwarding = self.forwarding.map(|forwarding| forwarding.cross);
        [self.operations.0, self.transitions, self.shifts].into_iter().chain(forwarding)
    }
}

struct EncoderMonitor {
    coder: Coder,
    packer: Packer,
    context_count: Option<u32>,
    cuts: Cuts,
    word_bits: u32,
    /// Golden's position when the stream began.
    stream_start: u64,
    extras: Cross,
    heads: Cross,
    words: Cross,
    runs: Cross,
    flushes: Cross,
    flags: Cross,
}

impl Monitor for EncoderMonitor {
    fn follow(&mut self, script: &mut Script) {
        for beat in drain(&mut script.inputs) {
            self.packer.unpack(&beat.data, |lane, word| match self.context_count {
                Some(contexts) => Step::decode(word, contexts),
                None => engine_step(word, lane, &mut self.coder.contexts),
            });
            let ends = self.take_lanes();
            self.cut_words(ends);
            self.coder.next_beat();
        }
        drain(&mut script.outputs).for_each(|beat| self.flags.hit_bits(beat.user));
    }

    fn crosses(self: Box<Self>) -> Vec<Cross> {
        let own = [self.extras, self.heads, self.words, self.runs, self.flushes, self.flags];
        self.coder.crosses().chain(own).collect()
    }
}

impl EncoderMonitor {
    /// Returns whether the beat ends its stream.
    fn take_lanes(&mut self) -> bool {
        let (mut head, mut in_head, mut ends) = (0, true, false);
        for (index, lane) in (0..).zip(self.packer.beat()) {
            for op in lane.extras() {
                self.cuts.apply(&mut self.coder.encoder, &mut self.coder.contexts, op);
            }
            if lane.extra_count > 0 {
                self.extras.hit([index, lane.extra_count]);
            }
            self.coder.take(index, lane.step, |encoder, contexts, op| {
                let bits = encoder.position() - self.stream_start;
                in_head &= !self.cuts.apply(encoder, contexts, op);
                if in_head && matches!(op, Op::Decision { .. } | Op::Terminate(_)) {
                    head = index + 1;
                }
                if op.ends_stream() {
                    self.flushes.hit([(bits % u64::from(self.word_bits)) as u32]);
                    (ends, self.stream_start) = (true, encoder.position());
                }
            });
        }
        self.heads.hit([head]);
        ends
    }

    fn cut_words(&mut self, ends: bool) {
        let mut count = 0;
        while let Some(cut) = self.cuts.cut() {
            count += 1;
            if let Cut::Settles { run, carry, .. } = cut {
                let class = SHORTEST_RUNS.partition_point(|&shortest| shortest <= run) - 1;
                self.runs.hit([class as u32, carry.into(), ends.into()]);
            }
        }
        self.words.hit([count.min(2)]);
    }
}

struct DecoderMonitor {
    coder: Coder,
    /// `None` for the engine.
    answers: Option<Answers>,
    most_bypass: u32,
    groups: Cross,
    flags: Cross,
}

impl DecoderMonitor {
    fn next_answer(&mut self, script: &mut Script) -> Option<(Step, Beat)> {
        if let Some(answers) = &mut self.answers {
            return answers.next(script);
        }
        let (request, response) =
            (script.requests.pop_front()?.value, script.outputs.pop_front()?.value);
        let word = request.data.0[0] | response.data.get(0, 1) << BIN_LSB;
        Some((engine_step(word, 0, &mut self.coder.contexts), response))
    }
}

impl Monitor for DecoderMonitor {
    fn follow(&mut self, script: &mut Script) {
        while let Some((step, response)) = self.next_answer(script) {
            // Further bypass bins are left out of golden, as they do not change the range.
            self.coder.take(0, step, Encoder::apply);
            let is_bypass = matches!(step.effect, Some(Op::Bypass(_))) && !step.illegal;
            if is_bypass && step.extra_bypass() < self.most_bypass {
                self.groups.hit([step.extra_bypass() + 1]);
            }
            self.flags.hit_bits(response.user);
            self.coder.next_beat();
        }
    }

    fn crosses(self: Box<Self>) -> Vec<Cross> {
        self.coder.crosses().chain([self.groups, self.flags]).collect()
    }
}
