//! The golden M-coder against an independent one: the `cabac` crate's.

mod ours;
mod peer;

use ours::Ours;
use peer::Peer;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use renorm_golden::Op;
use renorm_golden::mcoder::{Context, Contexts, Encoder};

fn ops() -> impl Strategy<Value = Vec<Op>> {
    let load =
        (0..4u16, 0..=Context::MAX_STATE, any::<bool>()).prop_map(|(context, state, mps)| {
            Op::Load { context, value: Context::new(state, mps).unwrap() }
        });
    let decision = (0..4u16, prop::bool::weighted(0.2))
        .prop_map(|(context, bin)| Op::Decision { context, bin });
    let op = prop_oneof![8 => decision, 2 => any::<bool>().prop_map(Op::Bypass), 1 => load];
    prop::collection::vec(op, 0..2000)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn each_decodes_the_others_stream(ops in ops()) {
        let bins = ops.iter().filter_map(|op| op.bin()).count();
        let padded = [Ours::default().encode(&ops), vec![0; 2]].concat();
        prop_assert_eq!(Peer::new().matching_bins(&ops, &padded), bins);
        prop_assert_eq!(Ours::default().matching_bins(&ops, &Peer::new().encode(&ops)), bins);
    }

    /// The two end a stream differently; zeros as bypass bins shift all of `low` out before that.
    #[test]
    fn both_write_the_same_bytes(ops in ops()) {
        let (mut encoder, mut contexts) = (Encoder::new(), Contexts::new());
        for &op in ops.iter().chain(&[Op::Bypass(false); 32]) {
            encoder.apply(&mut contexts, op);
        }
        let (ours, theirs) = (encoder.take_bytes(), Peer::new().encode(&ops));
        prop_assert_eq!(ours.get(..theirs.len()), Some(&theirs[..]));
    }
}
