//! The compressor and the decompressor for bytes.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use renorm_golden::Op;
use renorm_sim::Model;
use renorm_sim::bench::Stall;
use renorm_sim::stimulus::Stimulus;

use crate::support::{checked, model, payload};

fn stream(bytes: &[u8]) -> Stimulus {
    let bits = |&byte: &u8| (0..8).rev().map(move |bit| Op::Bypass(byte >> bit & 1 != 0));
    Stimulus::of_ops("bytes", "", bytes.iter().flat_map(bits).chain([Op::End]))
}

fn compress(encoder: &Model, bytes: &[u8]) -> Vec<u8> {
    payload(&checked(encoder, &stream(bytes), 1, Stall::NEVER).0)
}

#[test]
fn the_compressor_gives_the_range_coders_known_answers() {
    let encoder = model("range-bytes-enc", &[]);
    for (input, expected) in [("A", "be048feb"), ("abracadabra", "9e12f98bd057b45d9700")] {
        assert_eq!(hex::encode(compress(&encoder, input.as_bytes())), expected);
    }
}

#[test]
fn the_decompressor_is_given_the_compressors_payload_and_returns_its_input() {
    let (encoder, decoder) = (model("range-bytes-enc", &[]), model("range-bytes-dec", &[]));
    let config = Config {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let property = |bytes: Vec<u8>| {
        let mut given = Vec::new();
        renorm_sim::export::export(&decoder.config, &stream(&bytes), 1, |item| {
            use renorm_sim::export::{Item, Port};
            if let Item::Beat { port: Port::Input, beat, .. } = item {
                given.push(beat.data.0[0] as u8);
            }
            renorm_sim::Result::Ok(())
        })
        .unwrap();
        prop_assert_eq!(given, compress(&encoder, &bytes));
        let (beats, _) = checked(&decoder, &stream(&bytes), 1, Stall::Percent(40));
        prop_assert_eq!(Vec::from_iter(beats.iter().map(|beat| beat.data.0[0] as u8)), bytes);
        Ok(())
    };
    let bytes = prop::collection::vec(prop_oneof![Just(0), any::<u8>()], 1..300);
    TestRunner::new(config).run(&bytes, property).unwrap();
}

#[test]
fn a_byte_takes_eight_cycles_whatever_the_data() {
    for core in ["range-bytes-enc", "range-bytes-dec"] {
        let model = model(core, &[]);
        for step in [0, 0x9e37_79b9u32] {
            let cycles = |count: u32| {
                let bytes: Vec<u8> =
                    (0..count).map(|n| (n.wrapping_mul(step) >> 24) as u8).collect();
                checked(&model, &stream(&bytes), 1, Stall::NEVER).1
            };
            assert_eq!(cycles(1_100) - cycles(100), 8_000, "{core}");
        }
    }
}
