//! The range cores together, and their rates.

use std::iter::repeat_n;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use renorm_golden::Op;
use renorm_sim::Model;
use renorm_sim::bench::Stall;
use renorm_sim::closed_loop::{self, Parser, Summary};
use renorm_sim::stimulus::{self, Stimulus};

use crate::support::{checked, marked, model, payload};

/// The `bytes` model for a known length: each context depends on the bins just before it.
struct ByteParser {
    length: usize,
    bytes: Vec<u8>,
    /// A one, followed by the bits of the next byte so far.
    context: u16,
}

impl Parser for ByteParser {
    fn op_after(&self, guesses: &[bool]) -> Option<Op> {
        let known_bits = 8 * self.bytes.len() + self.context.ilog2() as usize;
        let context = guesses.iter().fold(self.context, |context, &bin| next_context(context, bin));
        match (known_bits + guesses.len()).checked_sub(8 * self.length) {
            None => Some(Op::Decision { context, bin: false }),
            Some(0) => Some(Op::End),
            Some(_) => None,
        }
    }

    fn learn(&mut self, bin: bool) -> renorm_sim::Result<()> {
        if self.context >= 0x80 {
            self.bytes.push((self.context as u8) << 1 | u8::from(bin));
        }
        self.context = next_context(self.context, bin);
        Ok(())
    }
}

fn next_context(context: u16, bin: bool) -> u16 {
    if context >= 0x80 { 1 } else { 2 * context + u16::from(bin) }
}

/// The core's payload, and the cycles that it took.
fn encode(encoder: &Model, bytes: &[u8]) -> (Vec<u8>, u64) {
    let bins = bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1));
    let ops = bins.scan(1, |context, bin| {
        Some(Op::Decision { context: std::mem::replace(context, next_context(*context, bin)), bin })
    });
    let (beats, cycles) =
        checked(encoder, &Stimulus::of_ops("bytes", "", ops.chain([Op::End])), 1, Stall::NEVER);
    (payload(&beats), cycles)
}

fn decode(decoder: &Model, payload: &[u8], length: usize) -> (Vec<u8>, Summary) {
    let mut parser = ByteParser { length, bytes: Vec::new(), context: 1 };
    let summary = closed_loop::decode(decoder, &mut marked(payload), &mut parser).unwrap();
    (parser.bytes, summary)
}

#[test]
fn the_encoder_gives_known_answers() {
    let encoder = model("range-enc", &[]);
    for (input, expected) in
        [("", "00000000"), ("A", "be048feb"), ("abracadabra", "9e12f98bd057b45d9700")]
    {
        assert_eq!(hex::encode(encode(&encoder, input.as_bytes()).0), expected);
    }
}

#[test]
fn bytes_come_back_in_closed_loop_and_a_missing_one_is_flagged() {
    let (encoder, decoder) = (model("range-enc", &[]), model("range-dec", &[]));
    let config = Config {
        cases: 128,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let property = |bytes: Vec<u8>| {
        let (payload, _) = encode(&encoder, &bytes);
        let (decoded, summary) = decode(&decoder, &payload, bytes.len());
        prop_assert_eq!((&decoded, summary.flags), (&bytes, 0));
        let (decoded, summary) = decode(&decoder, &payload[..payload.len() - 1], bytes.len());
        prop_assert!(summary.flags == 1 && bytes.starts_with(&decoded));
        Ok(())
    };
    let bytes = prop::collection::vec(prop_oneof![Just(0), any::<u8>()], 0..300);
    TestRunner::new(config).run(&bytes, property).unwrap();
}

#[test]
fn both_cores_take_one_bin_per_cycle() {
    let bytes: Vec<u8> =
        (0..20_000u32).map(|index| (index.wrapping_mul(0x9e37_79b9) >> 24) as u8).collect();
    let bins = 8 * bytes.len() as u64;
    // Beside the bins: the sweep after reset, the end, its four bytes, and the latency.
    let (payload, cycles) = encode(&model("range-enc", &[]), &bytes);
    assert_eq!(cycles, bins + 1024 + 1 + 4 + 6);
    let (decoded, summary) = decode(&model("range-dec", &[]), &payload, bytes.len());
    assert!(decoded == bytes);
    assert_eq!(summary.cycles, bins + 1024 + 1 + 3);
}

#[test]
fn a_repeated_context_costs_no_cycle() {
    for core in ["range-enc", "range-dec"] {
        let model = model(core, &[]);
        let cycles = |bins| {
            let ops = repeat_n(Op::Decision { context: 3, bin: false }, bins).chain([Op::End]);
            checked(&model, &Stimulus::of_ops("repeat", "", ops), 1, Stall::NEVER).1
        };
        assert_eq!(cycles(11_000) - cycles(1_000), 10_000, "{core}");
    }
}

#[test]
fn each_tid_has_a_turn_every_eight_cycles() {
    for (streams, cycles_per_round) in [(2, 8), (4, 8), (8, 8), (16, 16)] {
        let model = model("range-enc", &[("STREAMS", streams), ("CONTEXTS", 2)]);
        let cycles = |rounds| {
            let ops = repeat_n(Op::Decision { context: 1, bin: false }, rounds).chain([Op::End]);
            checked(&model, &Stimulus::of_ops("repeat", "", ops), 1, Stall::NEVER).1
        };
        assert_eq!(cycles(1_100) - cycles(100), 1_000 * cycles_per_round, "{streams}");
    }
}

#[test]
fn interleaved_streams_pass_the_built_in_cases_behind_a_slow_sink() {
    for streams in [2, 4, 8, 16] {
        let model = model("range-enc", &[("STREAMS", streams), ("CONTEXTS", 2)]);
        for stimulus in stimulus::built_in(&model.config) {
            for stall in [Stall::NEVER, Stall::Percent(85), Stall::BeforeLast(4)] {
                checked(&model, &stimulus, 2, stall);
            }
        }
    }
}

#[test]
fn the_queue_takes_a_pipeline_full_of_bytes_and_an_end() {
    let model = model("range-enc", &[("STREAMS", 8)]);
    let stimulus = stimulus::find(&model.config, "byte-per-bin").unwrap();
    for beats in 0..100 {
        checked(&model, &stimulus, 1, Stall::BeforeLast(beats));
    }
}

#[test]
fn the_smallest_store_passes_the_built_in_cases() {
    for core in ["range-enc", "range-dec"] {
        let model = model(core, &[("CONTEXTS", 2), ("WINDOW", 3)]);
        for stimulus in stimulus::built_in(&model.config) {
            for stall in [Stall::NEVER, Stall::Percent(60)] {
                checked(&model, &stimulus, 2, stall);
            }
        }
    }
}
