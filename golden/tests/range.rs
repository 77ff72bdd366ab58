//! The range coder against known answers from a separate implementation, and against itself.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use renorm_golden::Op;
use renorm_golden::range::{Contexts, Decoder, Encoder, Window};

fn encode(ops: impl IntoIterator<Item = Op>, window: Window) -> Vec<u8> {
    let (mut encoder, mut contexts) = (Encoder::new(window), Contexts::new());
    ops.into_iter().for_each(|op| encoder.apply(&mut contexts, op));
    encoder.take_bytes()
}

fn decode(
    decoder: &mut Decoder<impl Iterator<Item = u8>>,
    contexts: &mut Contexts,
    op: Op,
) -> bool {
    match op {
        Op::Decision { context, .. } => decoder.decision(&mut contexts[context]),
        _ => decoder.bypass(),
    }
}

/// The `bytes` model: a bit's context is a one followed by the bits above it.
fn byte_ops(byte: u8) -> impl Iterator<Item = Op> {
    let marked = 0x100 | u16::from(byte);
    (0..8)
        .rev()
        .map(move |bit| Op::Decision { context: marked >> (bit + 1), bin: byte >> bit & 1 == 1 })
}

#[test]
fn known_answers() {
    let vectors: [(&[u8], &[u8]); 5] = [
        (b"", &[0; 4]),
        (b"A", &[0xbe, 0x04, 0x8f, 0xeb]),
        (b"abracadabra", &[0x9e, 0x12, 0xf9, 0x8b, 0xd0, 0x57, 0xb4, 0x5d, 0x97, 0x00]),
        (&[0x00; 64], &[0xff, 0x00, 0x67, 0xfc, 0, 0, 0, 0, 0]),
        (&[0xff; 64], &[0; 9]),
    ];
    for (input, payload) in vectors {
        let ops = input.iter().copied().flat_map(byte_ops).chain([Op::End]);
        assert_eq!(encode(ops, Window::default()), payload, "{input:?}");
    }
}

#[test]
fn windows_are_2_to_10() {
    let legal: Vec<u32> = (0..40).filter_map(Window::new).map(Window::get).collect();
    assert_eq!(legal, Vec::from_iter(2..=10));
}

fn window() -> impl Strategy<Value = Window> {
    (Window::MIN..=Window::MAX).prop_map(|log2| Window::new(log2).unwrap())
}

fn bins() -> impl Strategy<Value = Vec<Op>> {
    prop::sample::select(&[0.002, 0.1, 0.5, 0.998][..]).prop_flat_map(|ones| {
        let op = prop_oneof![
            8 => (0..3u16, prop::bool::weighted(ones)).prop_map(|(context, bin)| Op::Decision { context, bin }),
            1 => any::<bool>().prop_map(Op::Bypass),
        ];
        prop::collection::vec(op, 0..3000)
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn bins_come_back_from_exactly_the_bytes_written(ops in bins(), window in window()) {
        let payload = encode(ops.iter().copied().chain([Op::End]), window);
        for missing in [0, 1] {
            let mut decoder = Decoder::new(payload[..payload.len() - missing].iter().copied(), window);
            let mut contexts = Contexts::new();
            for &op in &ops {
                let sound = !decoder.truncated();
                let bin = decode(&mut decoder, &mut contexts, op);
                prop_assert!(!sound || Some(bin) == op.bin());
            }
            prop_assert_eq!((decoder.truncated(), decoder.source_mut().next()), (missing == 1, None));
        }
    }

    #[test]
    fn any_bytes_keep_the_invariants(
        ops in bins(),
        window in window(),
        payload in prop::collection::vec(prop_oneof![Just(0), Just(0xff), any::<u8>()], 0..400),
    ) {
        let (mut decoder, mut contexts) = (Decoder::new(payload.into_iter(), window), Contexts::new());
        for op in ops {
            decode(&mut decoder, &mut contexts, op);
            prop_assert!(decoder.range() >= 256);
            prop_assert!(u64::from(decoder.low()) + u64::from(decoder.range()) <= 1 << 32);
        }
    }

    #[test]
    fn streams_are_independent_and_loads_are_ignored(ops in bins(), window in window()) {
        let alone = encode(ops.iter().copied().chain([Op::Bypass(true), Op::End]), window);
        let ignored = [Op::Clear, Op::Load { context: 0, value: Default::default() }];
        let (head, tail) = ops.split_at(ops.len() / 2);
        let stream = [head, &ignored, tail, &[Op::Terminate(true)]].concat();
        prop_assert_eq!(encode(stream.repeat(2), window), alone.repeat(2));
    }
}
