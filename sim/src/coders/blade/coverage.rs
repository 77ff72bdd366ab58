//! BLADE's functional coverage.

use std::collections::{HashMap, HashSet};

use renorm_formats::blocks::Block;
use renorm_golden::blade::{Encoder, MAX_LEN, Sample};

use super::wide_encoder::Lanes;
use super::{BEAT_BYTES, LONGEST_REQUEST, code, lanes, payload_bits, streams, streams_decoder};
use crate::coders::common::packets::{Packets, TAG_BITS};
use crate::script::{Axis, Beat, Config, Cross, Monitor, Pipeline, Plan, Script, Tap, drain};

pub fn of_encoder(config: &Config) -> Plan {
    let stages = 7 + config.value("BLOCK") / 2;
    let pipeline = Pipeline { entry: Tap::Input, exit: Tap::Trace, stages };
    Plan {
        monitor: Box::new(Blocks::new(config)),
        pipeline: (lanes(config) == 1).then_some(pipeline),
    }
}

pub fn of_decoder(config: &Config) -> Plan {
    let last_beats = Cross::new("last-beat", [Axis::below("bytes", BEAT_BYTES as u32 + 1)]);
    let flags = Cross::new("flag", [Axis::of("set", &["truncated"])]);
    if streams(config) > 1 {
        let monitor = StreamsMonitor {
            packets: Packets::new(streams(config), streams_decoder::PAYLOAD),
            streams: (0..streams(config)).map(|_| Blocks::new(config)).collect(),
            requests: Cross::new(
                "request",
                [Axis::below("stream", streams(config)), Axis::below("last", 2)],
            ),
            last_beats,
            flags,
        };
        return Plan { monitor: Box::new(monitor), pipeline: None };
    }
    let monitor = DecoderMonitor {
        blocks: Blocks::new(config),
        requests: Cross::new("request", [Axis::of("blocks", &["1", "some", "most"])]),
        last_beats,
        flags,
    };
    let stages = 4 + config.value("BLOCK") / 2;
    let pipeline = Pipeline { entry: Tap::Trace, exit: Tap::Output, stages };
    Plan { monitor: Box::new(monitor), pipeline: Some(pipeline) }
}

/// The points of the blocks that go into the encoder, or come out of the decoder.
struct Blocks {
    block_bits: u32,
    lanes: Lanes,
    payload_bits: u64,
    encoder: Encoder,
    /// `j`, by `t`, `s`, `k` and length.
    halves: HashMap<[u32; 4], u32>,
    stream_bits: u64,
    subgroups: Cross,
    samples: Cross,
    lengths: Cross,
    alignments: Cross,
    last_lanes: Cross,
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
            lanes: Lanes::of(config),
            payload_bits: payload_bits(config),
            last_lanes: Cross::new("last-block", [Axis::below("lane", lanes(config))]),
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
                [Axis::below("ends-at-bit", payload_bits(config) as u32), Axis::below("last", 2)],
            ),
        }
    }

    fn take(&mut self, beat: Beat) {
        for (lane, block) in (0..).zip(self.lanes.blocks(beat)) {
            self.code(block);
            if block.last {
                self.last_lanes.hit([lane]);
            }
        }
    }

    fn code(&mut self, Block { word, last, .. }: Block) {
        let (n, Sample { t, s }) = (self.block_bits, self.encoder.sample());
        let (weight, len) = (word.count_ones(), self.encoder.block(word).len);
        self.samples.hit([t, s]);
        let (s, k) = if s > t / 2 { (t - s, n - weight) } else { (s, weight) };
        self.subgroups.hit([t, s, k, self.halves[&[t, s, k, len]]]);
        self.lengths.hit([len]);
        self.stream_bits += u64::from(len);
        self.alignments.hit([(self.stream_bits % self.payload_bits) as u32, last.into()]);
        if last {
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
        let mut crosses = vec![self.subgroups, self.samples, self.lengths, self.alignments];
        crosses.extend((self.lanes.count > 1).then_some(self.last_lanes));
        crosses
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

struct StreamsMonitor {
    packets: Packets,
    streams: Vec<Blocks>,
    requests: Cross,
    last_beats: Cross,
    flags: Cross,
}

impl Monitor for StreamsMonitor {
    fn follow(&mut self, script: &mut Script) {
        for beat in drain(&mut script.inputs).filter(|beat| beat.last != 0) {
            self.last_beats.hit([self.packets.count(&beat)]);
        }
        for beat in drain(&mut script.outputs) {
            let id = self.packets.id(&beat);
            self.requests.hit([id, beat.last]);
            self.flags.hit_bits(beat.user);
            self.streams[id as usize].take(Beat::new(beat.data.get(TAG_BITS, 24), beat.last != 0));
        }
    }

    fn crosses(self: Box<Self>) -> Vec<Cross> {
        let streams = self.streams.into_iter().map(|blocks| Box::new(blocks).crosses());
        let merged = streams.reduce(|mut all, one| {
            all.iter_mut().zip(&one).for_each(|(all, one)| all.merge(one));
            all
        });
        merged.into_iter().flatten().chain([self.requests, self.last_beats, self.flags]).collect()
    }
}
