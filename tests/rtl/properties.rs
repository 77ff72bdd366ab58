use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use renorm_golden::Op;
use renorm_golden::mcoder::Context;
use renorm_sim::CORES;
use renorm_sim::bench::Stall;
use renorm_sim::closed_loop::{self, Parser};
use renorm_sim::stimulus::Stimulus;

use crate::support::{checked, marked, model, payload};

fn runner() -> TestRunner {
    TestRunner::new(Config {
        cases: 128,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })
}

/// The operations of a stream, without its end.
fn stream() -> impl Strategy<Value = Vec<Op>> {
    let context = || prop_oneof![0..3u16, 0..1024u16];
    let op = prop_oneof![
        200 => (context(), prop::bool::weighted(0.3)).prop_map(|(context, bin)| Op::Decision { context, bin }),
        60 => any::<bool>().prop_map(Op::Bypass),
        10 => Just(Op::Terminate(false)),
        20 => (context(), 0..63u8, any::<bool>())
            .prop_map(|(context, state, mps)| Op::Load { context, value: Context::new(state, mps).unwrap() }),
        1 => Just(Op::Clear),
    ];
    prop::collection::vec(op, 0..300)
}

#[test]
fn rtl_equals_golden() {
    let fastest = CORES
        .iter()
        .filter(|core| !core.fastest.is_empty())
        .map(|core| model(core.name, core.fastest));
    for model in CORES.iter().map(|core| model(core.name, &[])).chain(fastest) {
        let cases =
            (prop::collection::vec(stream(), 1..4), any::<u64>(), prop_oneof![Just(0), 1..90u32]);
        let property = |(streams, seed, stall): (Vec<Vec<Op>>, u64, u32)| {
            let ops =
                streams.into_iter().flat_map(|ops| ops.into_iter().chain([Op::Terminate(true)]));
            checked(&model, &Stimulus::of_ops("generated", "", ops), seed, Stall::Percent(stall));
            Ok(())
        };
        runner().run(&cases, property).unwrap();
    }
}

/// Asks for a fixed list of operations.
struct Listed {
    ops: Vec<Op>,
    outcomes: Vec<bool>,
}

impl Parser for Listed {
    fn op_after(&self, guesses: &[bool]) -> Option<Op> {
        self.ops.get(self.outcomes.len() + guesses.len()).copied()
    }

    fn learn(&mut self, outcome: bool) -> renorm_sim::Result<()> {
        self.outcomes.push(outcome);
        Ok(())
    }
}

#[test]
fn the_rtl_decoder_returns_what_the_rtl_encoder_was_given() {
    let (encoder, decoder) = (model("mcoder-enc", &[]), model("mcoder-dec", &[]));
    let property = |mut ops: Vec<Op>| {
        ops.push(Op::Terminate(true));
        let bins: Vec<bool> = ops.iter().map(|op| op.bin() == Some(true)).collect();
        let (beats, _) =
            checked(&encoder, &Stimulus::of_ops("generated", "", ops.clone()), 1, Stall::NEVER);
        let mut parser = Listed { ops, outcomes: Vec::new() };
        let summary =
            closed_loop::decode(&decoder, &mut marked(&payload(&beats)), &mut parser).unwrap();
        prop_assert_eq!((parser.outcomes, summary.flags), (bins, 0));
        Ok(())
    };
    runner().run(&stream(), property).unwrap();
}
