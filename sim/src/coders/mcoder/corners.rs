//! The M-coder's named corner cases. Each loads the contexts that it uses.

use std::iter::{repeat_n, successors};

use renorm_golden::Op;
use renorm_golden::mcoder::{Context, Contexts, Encoder};

use crate::script::{Config, Rng, Stimulus};

const END: Op = Op::Terminate(true);

/// How a run of pending bytes is resolved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Resolution {
    Carry,
    NoCarry,
    FlushCarry,
    FlushNoCarry,
}

const RESOLUTIONS: [(Resolution, &str, &str); 4] = [
    (Resolution::Carry, "carry", "a carry"),
    (Resolution::NoCarry, "no-carry", "a byte without a carry"),
    (Resolution::FlushCarry, "flush-carry", "the flush, with a carry"),
    (Resolution::FlushNoCarry, "flush", "the flush, without a carry"),
];
const RUN_LENGTHS: [usize; 5] = [1, 8, 255, 256, 65_536];

pub fn all(config: &Config) -> Vec<Stimulus> {
    let mut cases = vec![
        Stimulus::of_ops("terminate-only", "a flush with nothing before it: fe 80", [END]),
        Stimulus::of_ops(
            "back-to-back",
            "state that leaks from a stream into the next",
            back_to_back(),
        ),
        Stimulus::of_ops(
            "short-streams",
            "a flush at every bit position: all streams of up to 8 bins",
            short_streams(),
        ),
        Stimulus::of_ops(
            "ends-in-ones",
            "a last beat of all ones that is taken for a pending one",
            ends_in_ones(),
        ),
        Stimulus::of_ops(
            "always-lps",
            "the highest bit rate: six bits a bin",
            always_lps(config.contexts()),
        ),
        Stimulus::of_ops(
            "widest-beats",
            "a sum that is too narrow: nine bits a lane, at every alignment",
            widest_beats(config.contexts()),
        ),
        Stimulus::of_ops(
            "always-mps",
            "saturation at state 62, long gaps between bytes",
            always_mps(),
        ),
        Stimulus::of_ops(
            "transitions",
            "any table entry: each state, quarter and outcome",
            transitions(),
        ),
        Stimulus::of_ops(
            "forwarding",
            "a stale context, at each distance and address bit",
            forwarding(config.contexts()),
        ),
        Stimulus::of_ops(
            "clear",
            "a context that survives a clear or misses a write near one",
            clears(config.contexts()),
        ),
    ];
    for length in RUN_LENGTHS {
        for (resolution, name, cause) in RESOLUTIONS {
            let catches =
                format!("the pending counter: a run of {length} 0xFF resolved by {cause}");
            let name = format!("pending-{length}-{name}");
            cases.push(Stimulus::generated(&name, &catches, 8 * length as u64, move |_| {
                pending_run(length, resolution)
            }));
        }
    }
    cases
}

fn load(context: u16, state: u8, mps: bool) -> Op {
    Op::Load { context, value: Context::new(state, mps).unwrap_or_default() }
}

fn decision(context: u16, bin: bool) -> Op {
    Op::Decision { context, bin }
}

fn back_to_back() -> Vec<Op> {
    let stream = |length: usize| (0..length).map(|i| decision(0, i % 3 == 0)).chain([END]);
    [load(0, 9, true)]
        .into_iter()
        .chain([0, 0, 1, 0, 2, 30, 0, 9, 1, 1].into_iter().flat_map(stream))
        .collect()
}

/// Every pattern of up to 8 bins, as decisions, as bypass bins, and alternating.
fn short_streams() -> Vec<Op> {
    let mut ops = Vec::new();
    for bypass_mask in [0x00, 0xff, 0x55] {
        for length in 0..=8 {
            for pattern in 0..1u32 << length {
                ops.push(load(0, 0, false));
                ops.extend((0..length).map(|i| {
                    match (bypass_mask >> i & 1, pattern >> i & 1 == 1) {
                        (0, bin) => decision(0, bin),
                        (_, bin) => Op::Bypass(bin),
                    }
                }));
                ops.push(END);
            }
        }
    }
    ops
}

/// After an MPS in state 1 the range is 283. Bypass bins that read as V and the end then leave
/// `low` at 283 V + 281, which for this V ends in 32 ones, at the end of the eighth byte.
fn ends_in_ones() -> Vec<Op> {
    const V: u64 = 0xc9b97112;
    let bins = (0..55).rev().map(|bit| Op::Bypass(V >> bit & 1 == 1));
    [load(0, 1, false), decision(0, false)].into_iter().chain(bins).chain([END]).collect()
}

fn always_lps(contexts: u32) -> Vec<Op> {
    let mut ops = Vec::new();
    // One context, which adapts until its MPS flips back and forth.
    let first = Context::new(Context::MAX_STATE, false);
    ops.push(load(0, Context::MAX_STATE, false));
    let adapting = successors(first, |&(mut context)| {
        context.update(!context.mps());
        Some(context)
    });
    ops.extend(adapting.take(200).map(|context| decision(0, !context.mps())));
    // Fresh contexts keep the rate up.
    let count = contexts.min(100) as u16;
    for _ in 0..300 / count {
        ops.extend((0..count).map(|context| load(context, Context::MAX_STATE, false)));
        ops.extend((0..count).map(|context| decision(context, true)));
    }
    ops.push(END);
    ops
}

/// Three bypass bins and the rarest LPS in lane after lane.
fn widest_beats(contexts: u32) -> Vec<Op> {
    let mut rng = Rng::new(0, "widest");
    let mut ops = Vec::new();
    for round in 0..64 {
        let used = 0..contexts.min(16 + round % 8) as u16;
        ops.extend(used.clone().map(|context| load(context, Context::MAX_STATE, false)));
        for context in used {
            ops.extend((0..3).map(|_| Op::Bypass(round < 8 || rng.one_in(2))));
            ops.push(decision(context, true));
        }
        ops.extend((round % 4 == 3).then_some([Op::Bypass(true), END]).into_iter().flatten());
    }
    ops
}

fn always_mps() -> Vec<Op> {
    [load(1, 0, true)].into_iter().chain(repeat_n(decision(1, true), 2000)).chain([END]).collect()
}

/// Random bins on context 1 steer the range into each quarter for a test of context 0.
fn transitions() -> Vec<Op> {
    let (mut encoder, mut contexts) = (Encoder::new(), Contexts::new());
    let mut rng = Rng::new(0, "transitions");
    let mut ops = Vec::new();
    let mut push = |op: Op| {
        ops.push(op);
        encoder.apply(&mut contexts, op);
        encoder.range()
    };
    let mut range = push(load(1, 20, false));
    for state in 0..=Context::MAX_STATE {
        for case in 0..16 {
            let (quarter, mps, bin) = (case & 3, case & 4 != 0, case & 8 != 0);
            push(load(0, state, mps));
            while (range >> 6) & 3 != quarter {
                range = push(decision(1, rng.one_in(5)));
            }
            push(decision(0, bin));
            // This one shows the new state at the stream ports.
            range = push(decision(0, rng.one_in(2)));
        }
    }
    push(END);
    ops
}

/// Two contexts that differ in one address bit, revisited at every distance up to 24.
fn forwarding(contexts: u32) -> Vec<Op> {
    let mut rng = Rng::new(0, "forwarding");
    let mut ops = Vec::new();
    for bit in 0..contexts.next_power_of_two().ilog2() {
        let pair = [0, 1 << bit];
        for distance in 0..24 {
            ops.extend(pair.map(|context| load(context, rng.below(63) as u8, rng.one_in(2))));
            for _ in 0..2 {
                let target = rng.below(2) as usize;
                ops.push(decision(pair[target], rng.one_in(2)));
                let filler = rng.pick(&[decision(pair[1 - target], true), Op::Terminate(false)]);
                ops.extend(repeat_n(filler, distance));
                ops.push(decision(pair[target], rng.one_in(2)));
            }
        }
    }
    ops.push(END);
    ops
}

fn clears(contexts: u32) -> Vec<Op> {
    let (all, last) = (0..contexts as u16, contexts as u16 - 1);
    let mut ops: Vec<Op> = all.clone().map(|context| load(context, 40, true)).collect();
    ops.push(Op::Clear);
    ops.extend(all.rev().map(|context| decision(context, context % 3 == 0)));
    for (context, clears) in [(0, 1), (last, 1), (last / 2, 2)] {
        ops.extend([load(context, 50, true), decision(context, true)]);
        ops.extend(repeat_n(Op::Clear, clears));
        ops.extend(repeat_n(decision(context, true), 5));
    }
    // A decoder reads ahead by one, unless a stall comes between.
    for distance in repeat_n(1, 6).chain(2..4) {
        ops.extend([load(0, 50, true), Op::Clear]);
        ops.extend(repeat_n(Op::Bypass(true), distance));
        ops.push(decision(0, true));
    }
    ops.push(END);
    ops
}

/// Bypass bins keep the range at 510, so the payload is 510/512 times the bins read as a fraction.
/// Repeating 10000000 thus gives 7f ff ff ..., and what follows decides about the carry.
fn pending_run(length: usize, resolution: Resolution) -> impl Iterator<Item = Op> + use<> {
    let (periods, tail): (usize, &[u8]) = match resolution {
        Resolution::Carry => (length + 1, b"1111111100000000"),
        Resolution::NoCarry => (length + 1, b"0000000000000000"),
        Resolution::FlushCarry => (length + 1, b""),
        Resolution::FlushNoCarry => (length, b"0"),
    };
    let bins = repeat_n(b"10000000", periods).flatten().chain(tail);
    bins.map(|&digit| Op::Bypass(digit == b'1')).chain([END])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coders::mcoder::cuts::{Cut, Cuts};

    #[test]
    fn pending_runs_are_as_long_as_named_and_resolved_as_named() {
        for length in RUN_LENGTHS {
            for (resolution, name, _) in RESOLUTIONS {
                let (mut encoder, mut contexts, mut cuts) =
                    (Encoder::new(), Contexts::new(), Cuts::new(1, 32));
                let mut runs = Vec::new();
                for op in pending_run(length, resolution) {
                    cuts.apply(&mut encoder, &mut contexts, op);
                    while let Some(cut) = cuts.cut() {
                        if let Cut::Settles { run: run @ 1.., carry, .. } = cut {
                            runs.push((run as usize, carry, op == END));
                        }
                    }
                }
                let carry = matches!(resolution, Resolution::Carry | Resolution::FlushCarry);
                assert_eq!(runs, [(length, carry, name.starts_with("flush"))], "{name}");
                let payload = encoder.take_bytes();
                let (first, fill) = if carry { (0x80, 0x00) } else { (0x7f, 0xff) };
                assert!(
                    payload[0] == first && payload[1..=length].iter().all(|&byte| byte == fill)
                );
            }
        }
    }

    #[test]
    fn ends_in_ones_fills_its_last_word_before_the_stop_bit_is_set() {
        let (mut encoder, mut contexts) = (Encoder::new(), Contexts::new());
        for op in ends_in_ones() {
            if op == END {
                assert_eq!((encoder.low() + encoder.range() - 2) & 1, 1);
            }
            encoder.apply(&mut contexts, op);
        }
        assert_eq!(encoder.take_bytes()[4..], [0xff; 4]);
    }

    #[test]
    fn transitions_reach_every_state_quarter_and_outcome() {
        let (mut encoder, mut contexts) = (Encoder::new(), Contexts::new());
        let mut seen = std::collections::HashSet::new();
        for op in transitions() {
            if let Op::Decision { context, bin } = op {
                seen.insert((
                    contexts[context].state(),
                    contexts[context].mps(),
                    encoder.range() >> 6,
                    bin,
                ));
            }
            encoder.apply(&mut contexts, op);
        }
        assert_eq!(seen.len(), 63 * 2 * 4 * 2);
    }
}
