use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use renorm_golden::Op;
use renorm_golden::blade::{BLOCK_SIZES, Code, Encoder};
use renorm_sim::bench::{self, Run, Stall};
use renorm_sim::stimulus::{self, Stimulus};
use renorm_sim::{Model, blade};

use crate::support::{checked, marked, model, payload};

const CORES: [&str; 2] = ["blade-enc", "blade-dec"];

fn stream(n: u32, words: &[u32]) -> Stimulus {
    let bits = |&word: &u32| (0..n).rev().map(move |bit| Op::Bypass(word >> bit & 1 != 0));
    Stimulus::of_ops("words", "", words.iter().flat_map(bits).chain([Op::End]))
}

fn encode(n: u32, words: &[u32]) -> Vec<u8> {
    let mut encoder = Encoder::new(Code::new(n).unwrap());
    for &word in words {
        encoder.block(word);
    }
    encoder.finish();
    encoder.take_bytes()
}

/// The blocks before the first flag, and that flag.
fn decode(decoder: &Model, bytes: &[u8], blocks: usize) -> (Vec<u32>, u32) {
    let mut words = Vec::new();
    let mut sink = |word| {
        words.push(word);
        Ok(())
    };
    let summary = blade::decode(decoder, &mut marked(bytes), blocks as u64, &mut sink).unwrap();
    (words, summary.flags)
}

fn check_every_word(n: u32) {
    for core in CORES {
        let model = model(core, &[("BLOCK", n)]);
        let run = Run { stimulus: &blade::every_word(&model.config), seed: 1, stall: Stall::NEVER };
        let outcome = bench::run(&model, run, &mut ()).unwrap();
        assert_eq!(outcome.mismatch, None, "{}", model.config);
        let blocks_per_word = 1 + 2 * (n / 2 + 1) + 3 * (n + 1);
        assert_eq!(outcome.symbols, u64::from(n * blocks_per_word) << n);
    }
}

#[test]
fn every_word_under_every_table_of_8_and_12_bits() {
    check_every_word(8);
    check_every_word(12);
}

#[test]
#[ignore = "long"]
fn every_word_under_every_table_of_16_bits() {
    check_every_word(16);
}

#[test]
fn every_subgroup_and_the_peak_rate_at_every_block_size() {
    for (core, n) in CORES.into_iter().flat_map(|core| BLOCK_SIZES.map(|n| (core, n))) {
        let model = model(core, &[("BLOCK", n)]);
        for case in ["subgroups", "longest-codewords"] {
            let case = stimulus::find(&model.config, case).unwrap();
            let (beats, _) = checked(&model, &case, 1, Stall::NEVER);
            assert!(!beats.is_empty());
        }
    }
}

#[test]
fn a_block_takes_one_cycle_whatever_the_data() {
    for core in CORES {
        let model = model(core, &[]);
        for pattern in [[0; 4], [0, 0xffff, 0, 0xffff], [0, 0, 0xffff, 0xffff], [0x5a5a; 4]] {
            let cycles =
                |times| checked(&model, &stream(16, &pattern.repeat(times)), 1, Stall::NEVER).1;
            // The encoder's last beat may be a full one, which comes a cycle sooner.
            assert!((cycles(1_100) - cycles(100)).abs_diff(4_000) <= 1, "{core} {pattern:x?}");
        }
    }
}

#[test]
fn four_lanes_write_the_same_bytes_at_four_blocks_a_cycle_whatever_the_data() {
    let wide = model("blade-enc", &[("LANES", 4)]);
    for pattern in [[0; 4], [0, 0, 0xffff, 0xffff], [0x5a5a, 1, 0xfff0, 0x8001]] {
        let cycles = |blocks: usize| {
            let words = &pattern.repeat(blocks)[..blocks];
            let (beats, cycles) = checked(&wide, &stream(16, words), 1, Stall::NEVER);
            assert_eq!(payload(&beats), encode(16, words));
            cycles
        };
        (100..104).for_each(|few| assert_eq!(cycles(few + 4_000) - cycles(few), 1_000));
    }
}

#[test]
fn the_decoder_returns_what_the_encoder_was_given() {
    for n in BLOCK_SIZES {
        let [encoder, decoder] = CORES.map(|core| model(core, &[("BLOCK", n)]));
        let word = prop_oneof![0..1u32 << n, 0..4u32, Just((1 << n) - 1)];
        let config = Config {
            cases: 32,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..Config::default()
        };
        let round_trip = |words: Vec<u32>| {
            let bytes = payload(&checked(&encoder, &stream(n, &words), 1, Stall::NEVER).0);
            prop_assert_eq!(decode(&decoder, &bytes, words.len()), (words, 0));
            Ok(())
        };
        TestRunner::new(config).run(&prop::collection::vec(word, 0..100), round_trip).unwrap();
    }
}

#[test]
fn the_driver_splits_a_long_stream_into_requests() {
    let words: Vec<u32> = (0..140_000).map(|count| count % 65_521).collect();
    let decoded = decode(&model("blade-dec", &[]), &encode(16, &words), words.len());
    assert!(decoded == (words, 0));
}

#[test]
fn the_driver_stops_at_the_first_truncated_block() {
    let decoder = model("blade-dec", &[]);
    let words: Vec<u32> = (0..20).map(|count| count * 3_001).collect();
    let bytes = encode(16, &words);
    for length in 0..bytes.len() {
        let whole = (0..=words.len()).rfind(|&count| encode(16, &words[..count]).len() <= length);
        let expected = words[..whole.unwrap()].to_vec();
        assert_eq!(decode(&decoder, &bytes[..length], usize::MAX), (expected, 1));
    }
}
