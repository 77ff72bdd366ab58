//! BLADE's functional coverage.

use std::collections::{HashMap, HashSet};

use renorm_golden::blade::{Encoder, MAX_LEN, Sample};

use super::{BEAT_BITS, BEAT_BYTES, LONGEST_REQUEST, code};
use crate::script::{Axis, Beat, Config, Cross, Monitor, Pipeline, Plan, Script, Tap, drain};

pub fn of_encoder(config: &Config) -> Plan {
    let stages = 7 + config.value("BLOCK") / 2;
    let pipeline = Pipeline { entry: Tap::Input, exit: Tap::Trace, stages };
    Plan { monitor: Box::new(Blocks::new(config)), pipeline: Some(pipeline) }
}

pub fn of_decoder(config: &Config) -> Plan {
    let monitor = DecoderMonitor {
        blocks: Blocks::new(config),
        requests: Cross::new("request", [Axis::of("blocks", &["1", "some", "most"])]),
        last_beats: Cross::new("last-beat", [Axis::below("bytes", BEAT_BYTES as u32 + 1)]),
        flags: Cross::new("flag", [Axis::of("set", &["truncated"])]),
    };
    let stages = 4 + config.value("BLOCK") / 2;
    let pipeline = Pipeline { entry: Tap::Trace, exit: Tap::Output, stages };
    Plan { monitor: Box::new(monitor), pipeline: Some(pipeline) }
}

/// The points of the blocks that go into the encoder, or come out of the decoder.
struct Blocks {
    block_bits: u32,
    encoder: Encoder,
    /// `j`, by `t`, `s`, `k` and length.
    halves: HashMap<[u32; 4], u32>,
    stream_bits: u64,
    subgroups: Cross,
    samples: Cross,
    lengths: Cross,
    alignments: Cross,
}

impl Blocks {
    fn new(config: &Config) -> Self {
        let code = code(config);
        let n = code.block_bits();
        let mut halves = HashMap::new();
        for (Sample { t, s }, table) in code.tables() {
            halves.extend(
                table.subgroups().iter().map(|group| ([t, s, group.k, group.len], group.j)),
            );
        }
        let subgroups: HashSet<_> = halves.iter().map(|(&[t, s, k, _], &j)| [t, s, k, j]).collect();
        let lengths: HashSet<_> = halves.keys().map(|&[.., len]| len).collect();
        let (t, s) = (Axis::below("t", 2 * n + 1), Axis::below("s", 2 * n + 1));
        let axes = [t.clone(), s.clone(), Axis::below("k", n + 1), Axis::below("j", 2)];
        Self {
            block_bits: n,
            encoder: Encoder::new(code),
            halves,
            stream_bits: 0,
            subgroups: Cross::only("subgroup", axes, |point| subgroups.contains(&point)),
            samples: Cross::only("sample", [t, s], |[t, s]| t % n == 0 && s <= t),
            lengths: Cross::only("shift", [Axis::below("bits", MAX_LEN + 1)], |[len]| {
                lengths.contains(&len)
            }),
            alignments: Cross::new(
                "codeword",
                [Axis::below("ends-at-bit", BEAT_BITS as u32), Axis::below("last", 2)],
            ),
        }
    }

    fn take(&mut self, beat: Beat) {
        let (n, Sample { t, s }) = (self.block_bits, self.encoder.sample());
        let word = beat.data.get(0, n);
        let (weight, len) = (word.count_ones(), self.encoder.block(word).len);
        self.samples.hit([t, s]);
        let (s, k) = if s > t / 2 { (t - s, n - weight) } else { (s, weight) };
        self.subgroups.hit([t, s, k, self.halves[&[t, s, k, len]]]);
        self.lengths.hit([len]);
        self.stream_bits += u64::from(len);
        self.alignments.hit([(self.stream_bits % BEAT_BITS) as u32, beat.last]);
        if beat.last != 0 {
            self.encoder.finish();
            self.stream_bits = 0;
        }
        self.encoder.take_bytes();
    }
}

impl Monitor for Blocks {
    fn follow(&mut self, script: &mut Script) {
        drain(&mut script.inputs).for_each(|beat| self.take(beat));
    }

    fn crosses(self: Box<Self>) -> Vec<Cross> {
        vec![self.subgroups, self.samples, self.lengths, self.alignments]
    }
}

struct DecoderMonitor {
    blocks: Blocks,
    requests: Cross,
    last_beats: Cross,
    flags: Cross,
}

impl Monitor for DecoderMonitor {
    fn follow(&mut self, script: &mut Script) {
        for beat in drain(&mut script.inputs).filter(|beat| beat.last != 0) {
            self.last_beats.hit([beat.keep.count_ones()]);
        }
        for beat in drain(&mut script.requests) {
            let blocks = beat.data.0[0] + 1;
            self.requests.hit([u32::from(blocks > 1) + u32::from(blocks == LONGEST_REQUEST)]);
        }
        for beat in drain(&mut script.outputs) {
            self.flags.hit_bits(beat.user);
            self.blocks.take(beat);
        }
    }

    fn crosses(self: Box<Self>) -> Vec<Cross> {
        let mut crosses = Box::new(self.blocks).crosses();
        crosses.extend([self.requests, self.last_beats, self.flags]);
        crosses
    }
}
