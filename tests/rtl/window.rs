use std::iter::repeat_n;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use renorm_golden::Op;
use renorm_sim::bench::Stall;
use renorm_sim::stimulus::{self, Stimulus};
use renorm_sim::{Model, blade};

use crate::support::{checked, marked, model, payload};

const CORES: [&str; 2] = ["window-enc", "window-dec"];
const IMAGINARY: &[(&str, u32)] = &[("TOTAL_BITS", 10), ("IMAGINARY", 1)];

fn stream(bytes: &[u8]) -> Stimulus {
    let bins = bytes.iter().flat_map(|byte| (0..8).map(move |bit| byte << bit >= 0x80));
    Stimulus::of_ops("bytes", "", bins.map(Op::Bypass).chain([Op::End]))
}

/// The bytes before the first flag, and that flag. The decoder has the ports of BLADE's.
fn decode(decoder: &Model, code: &[u8], len: u64) -> (Vec<u8>, u32) {
    let mut bytes = Vec::new();
    let summary = blade::decode(decoder, &mut marked(code), len, &mut |byte| {
        bytes.push(byte as u8);
        Ok(())
    });
    (bytes, summary.unwrap().flags)
}

/// The rarest letters cost the most bits: these come once the window is full of another.
fn costly(len: usize) -> Vec<u8> {
    repeat_n(0, 4_000).chain((1..=254).cycle().take(len)).collect()
}

#[test]
fn a_byte_takes_two_cycles_to_encode_and_ten_to_decode() {
    let text = |len| include_bytes!("../../LICENSE-APACHE")[..len].to_vec();
    let sources: [fn(usize) -> Vec<u8>; 3] = [text, costly, |len| vec![0x42; len]];
    for (core, each) in CORES.into_iter().zip([2, 10]) {
        let model = model(core, &[]);
        for source in sources {
            let cycles = |len| checked(&model, &stream(&source(len)), 1, Stall::NEVER).1;
            assert_eq!(cycles(10_100) - cycles(100), 10_000 * each, "{core}");
        }
    }
}

#[test]
fn rejected_draws_cost_the_shortest_imaginary_window_under_one_percent() {
    let (_, cycles) =
        checked(&model("window-enc", IMAGINARY), &stream(&costly(46_000)), 1, Stall::NEVER);
    assert!((100_100..101_000).contains(&cycles), "{cycles}");
}

#[test]
fn the_decoder_returns_what_the_encoder_was_given() {
    for settings in [&[][..], IMAGINARY] {
        let [encoder, decoder] = CORES.map(|core| model(core, settings));
        let bytes = prop::collection::vec(prop_oneof![any::<u8>(), 0..3u8, Just(255)], 0..2_000);
        let round_trip = |bytes: Vec<u8>| {
            let code = payload(&checked(&encoder, &stream(&bytes), 1, Stall::NEVER).0);
            prop_assert_eq!(decode(&decoder, &code, bytes.len() as u64), (bytes, 0));
            Ok(())
        };
        let seeded = Config { rng_seed: RngSeed::Fixed(1), ..Config::with_cases(24) };
        let mut runner = TestRunner::new(Config { failure_persistence: None, ..seeded });
        runner.run(&bytes, round_trip).unwrap();
    }
}

#[test]
fn a_payload_cut_anywhere_is_flagged() {
    let [encoder, decoder] = CORES.map(|core| model(core, &[]));
    let text = b"she sells sea shells on the sea shore";
    let code = payload(&checked(&encoder, &stream(text), 1, Stall::NEVER).0);
    for len in 0..code.len() {
        let (bytes, flags) = decode(&decoder, &code[..len], u64::MAX);
        assert!(flags == 1 && bytes.len() <= text.len(), "{len}");
        // The last byte before the flag may already depend on the missing bits.
        assert!(text.starts_with(&bytes[..bytes.len().saturating_sub(1)]), "{len}");
    }
}

#[test]
fn a_pending_run_is_flagged_only_beyond_the_counter() {
    let model = model("window-enc", &[("TOTAL_BITS", 16), ("PENDING_BITS", 2)]);
    // Each of these bytes adds eight ones: a held beat, the run, and a last beat.
    let outcome = |run: usize| {
        let (beats, _) = checked(&model, &stream(&vec![255; 4 * run + 6]), 1, Stall::NEVER);
        (beats.len(), beats[beats.len() - 1].user)
    };
    assert_eq!([outcome(4), outcome(5)], [(6, 0), (6, 1)]);
}

#[test]
#[ignore = "long"]
fn every_window_passes_the_built_in_stimulus() {
    for (total_bits, imaginary) in (10..=16).flat_map(|bits| [(bits, 0), (bits, 1)]) {
        for core in CORES {
            let model = model(core, &[("TOTAL_BITS", total_bits), ("IMAGINARY", imaginary)]);
            for case in stimulus::built_in(&model.config) {
                checked(&model, &case, 1, Stall::NEVER);
            }
        }
    }
}
