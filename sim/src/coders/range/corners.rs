//! The range coder's named corner cases. Each is made of whole streams.

use std::iter::repeat_n;
use std::sync::OnceLock;

use renorm_golden::Op;
use renorm_golden::range::Window;

use super::steering::{self, Goal, TOP_UNIT};
use super::{STREAMS_PER_SWEEP, window};
use crate::script::{Config, Stimulus};

/// The cases that are found by steering the golden encoder: name, what it catches, and the moves
/// of which it holds several each.
const STEERED: [(&str, &str, &[Goal]); 5] = [
    (
        "cut",
        "the range cut, after either symbol",
        &[|m| m.cuts() && m.is_lps, |m| m.cuts() && !m.is_lps],
    ),
    (
        "smallest-range",
        "a range of 256 followed by the rarest symbol, and by the likeliest",
        &[
            |m| m.range == 256 && m.saturated && m.is_lps,
            |m| m.range == 256 && m.saturated && !m.is_lps,
        ],
    ),
    (
        "interval-at-top",
        "a lost 33rd bit: low + range = 2^32, followed by either symbol and by a cut",
        &[
            |m| m.at_top() && m.is_lps && m.cuts(),
            |m| m.at_top() && m.is_lps && !m.cuts(),
            |m| m.at_top() && !m.is_lps,
        ],
    ),
    (
        "settling-edge",
        "a bound that is off by one: the interval starts or ends at, or one short of, a change of the top byte",
        &[
            |m| !m.is_lps && m.narrowed_range == m.room(),
            |m| !m.is_lps && m.narrowed_range + 1 == m.room(),
            |m| m.is_lps && m.straddles() && m.room() == 1,
            |m| m.is_lps && m.room() == TOP_UNIT,
        ],
    ),
    (
        "cutting-edge",
        "a bound that is off by one: a range of 2^16, or one less, across a change of the top byte",
        &[
            |m| m.straddles() && m.narrowed_range == 0xFFFF,
            |m| m.straddles() && m.narrowed_range == 0x1_0000,
        ],
    ),
];

/// An LPS leaves a range below 2^16 across a change of the top byte, where the next MPS must cut.
const NARROW: (&str, &str, &[Goal]) = (
    "narrow-range",
    "a missed cut after an MPS, where the range was below 2^16 already",
    &[|m| {
        let beyond = (m.narrowed_low % 0x1_0000 + m.narrowed_range).checked_sub(0x1_0000);
        m.is_lps && m.narrowed_range < 256 && !m.straddles() && beyond >= Some(m.narrowed_range / 4)
    }],
);
/// With longer windows the search finds no LPS that is rare enough.
const NARROW_WINDOW: u32 = 6;

/// How often a steered case reaches each of its goals.
const REPEATS: usize = 3;

pub fn all(config: &Config) -> Vec<Stimulus> {
    let (contexts, window) = (config.contexts(), window(config));
    let mut cases = vec![
        Stimulus::of_ops("empty", "an end with nothing before it: 00 00 00 00", [Op::End]),
        Stimulus::of_ops(
            "short-streams",
            "state that leaks into the next stream: all streams of up to 6 bins, with either end",
            short_streams(),
        ),
        Stimulus::of_ops(
            "window-growth",
            "a wrong rate at any count; saturation at both ends",
            window_growth(window),
        ),
        Stimulus::of_ops(
            "byte-per-bin",
            "a stall when every bin shifts a byte",
            byte_per_bin(contexts, window),
        ),
        Stimulus::of_ops(
            "forwarding",
            "a stale context, at each distance and address bit",
            forwarding(contexts),
        ),
        Stimulus::of_ops(
            "epochs",
            "a context that comes back when its epoch does, or survives a sweep",
            epochs(contexts),
        ),
    ];
    cases.extend(steered_cases(window).map(|(name, catches, goals)| {
        let ops = OnceLock::new();
        Stimulus::generated(name, catches, 2_000, move |_| {
            ops.get_or_init(|| steered(goals, window)).clone().into_iter()
        })
    }));
    let catches = "an operation without a bin that shifts a range of 256";
    cases.push(Stimulus::generated("idle-steps", catches, 1_000, move |_| {
        let load = Op::Load { context: 0, value: Default::default() };
        steered(&[|m| m.range == 256], window).into_iter().flat_map(move |op| [load, op])
    }));
    cases
}

fn steered_cases(
    window: Window,
) -> impl Iterator<Item = (&'static str, &'static str, &'static [Goal])> {
    STEERED.into_iter().chain((window.get() <= NARROW_WINDOW).then_some(NARROW))
}

fn decision(context: u32, bin: bool) -> Op {
    Op::Decision { context: context as u16, bin }
}

fn steered(goals: &[Goal], window: Window) -> Vec<Op> {
    steering::stream(goals.iter().copied().cycle().take(REPEATS * goals.len()), window)
}

fn short_streams() -> impl Iterator<Item = Op> {
    let stream = |marked: u32, end| {
        (0..marked.ilog2()).map(move |bit| decision(0, marked >> bit & 1 == 1)).chain([end])
    };
    [Op::End, Op::Terminate(true)]
        .into_iter()
        .flat_map(move |end| (1..128).flat_map(move |marked| stream(marked, end)))
}

/// Enough equal bins for any context to stop changing.
fn saturating_bins(window: Window) -> usize {
    16 << window.get()
}

fn window_growth(window: Window) -> impl Iterator<Item = Op> {
    let run = move |bin| repeat_n(decision(0, bin), saturating_bins(window));
    let mixed = (0..2 << window.get()).map(|index| decision(1, index % 3 == 0));
    mixed.chain(run(true)).chain(run(false)).chain([Op::End])
}

/// Saturates some contexts, then codes the rarest symbol of each.
fn byte_per_bin(contexts: u32, window: Window) -> impl Iterator<Item = Op> {
    let each = move |bin| (0..contexts.min(16)).map(move |context| decision(context, bin));
    repeat_n(false, saturating_bins(window)).chain([true; 2]).flat_map(each).chain([Op::End])
}

/// A context twice, with up to five bins between: bypass bins, or those of a context whose number
/// differs in one bit.
fn forwarding(contexts: u32) -> Vec<Op> {
    let neighbours = (0..12).map(|bit| 1 << bit).filter(|&other| other < contexts);
    let mut ops = Vec::new();
    for between in neighbours.map(|other| decision(other, true)).chain([Op::Bypass(true)]) {
        for (distance, bins) in (0..6).flat_map(|distance| (0..4).map(move |bins| (distance, bins)))
        {
            ops.push(decision(0, bins & 1 != 0));
            ops.extend(repeat_n(between, distance));
            ops.push(decision(0, bins & 2 != 0));
        }
        ops.push(Op::End);
    }
    ops
}

/// Uses all contexts, and again after a power of two of streams, up to a whole round of epochs.
fn epochs(contexts: u32) -> impl Iterator<Item = Op> {
    let gaps = (0..=STREAMS_PER_SWEEP.ilog2()).map(|bit| 1 << bit).chain([1]);
    gaps.flat_map(move |gap| {
        (0..contexts).map(|context| decision(context, true)).chain(repeat_n(Op::End, gap))
    })
}

#[cfg(test)]
mod tests {
    use renorm_golden::range::{Context, Contexts, Encoder};

    use super::steering::{Coder, Move};
    use super::*;

    fn windows() -> impl Iterator<Item = Window> {
        (Window::MIN..=Window::MAX).filter_map(Window::new)
    }

    /// The moves of one stream, each confirmed by what golden does next.
    fn moves(ops: &[Op], window: Window) -> Vec<Move> {
        let mut coder = Coder::new(window);
        let confirmed = |&op: &Op| {
            let made = coder.preview(op);
            coder.code(op);
            let shift = 8 * coder.encoder.take_bytes().len();
            assert_eq!(shift == 8, made.cuts() || !made.straddles());
            let range = if made.cuts() { made.room() } else { made.narrowed_range };
            assert_eq!(coder.encoder.low(), (made.narrowed_low << shift) as u32);
            assert_eq!(u64::from(coder.encoder.range()), range << shift);
            made
        };
        ops.iter().filter(|op| op.bin().is_some()).map(confirmed).collect()
    }

    #[test]
    fn steered_cases_reach_their_goals_with_every_window() {
        for window in windows() {
            for (name, _, goals) in steered_cases(window) {
                let moves = moves(&steered(goals, window), window);
                for goal in goals {
                    assert!(
                        moves.iter().filter(|made| goal(made)).count() >= REPEATS,
                        "{name}, {window:?}"
                    );
                }
            }
        }
    }

    #[test]
    fn narrow_range_cuts_after_an_mps() {
        let moves = moves(&steered(NARROW.2, Window::default()), Window::default());
        assert!(moves.iter().any(|m| m.range < 1 << 16 && !m.is_lps && m.cuts()));
    }

    #[test]
    fn window_growth_passes_every_count_and_saturates_both_ways() {
        for window in windows() {
            let (mut encoder, mut contexts) = (Encoder::new(window), Contexts::new());
            let mut seen: Vec<Context> = Vec::new();
            for op in window_growth(window) {
                seen.extend(op.context().map(|context| contexts[context]));
                encoder.apply(&mut contexts, op);
            }
            // Closer to an end than this, a step rounds to zero.
            let full = 1 << window.get();
            assert!((4..=full).all(|count| seen.iter().any(|context| context.count() == count)));
            assert!(seen.iter().any(|context| context.state() < full));
            assert!(seen.iter().any(|context| 0xFFFF - context.state() < full));
        }
    }

    #[test]
    fn byte_per_bin_shifts_in_16_bins_running() {
        let window = Window::default();
        let (mut encoder, mut contexts) = (Encoder::new(window), Contexts::new());
        let bytes = |op| {
            encoder.apply(&mut contexts, op);
            encoder.take_bytes().len()
        };
        let bytes: Vec<usize> = byte_per_bin(16, window).map(bytes).collect();
        assert!(bytes.windows(16).any(|run| run == [1; 16]));
    }

    #[test]
    fn forwarding_repeats_a_context_at_each_distance_and_bit() {
        let contexts: Vec<Option<u16>> = forwarding(1024).into_iter().map(Op::context).collect();
        for between in (0..10).map(|bit| Some(1 << bit)).chain([None]) {
            for distance in 0..6 {
                let wanted = [vec![Some(0)], vec![between; distance], vec![Some(0)]].concat();
                assert!(contexts.windows(wanted.len()).any(|run| run == wanted));
            }
        }
    }

    #[test]
    fn epochs_leaves_a_context_alone_for_exactly_one_round() {
        let ops: Vec<Op> = epochs(2).collect();
        let idle_ends = ops.split(|op| op.bin().is_some()).map(|ends| ends.len() as u64);
        assert_eq!(idle_ends.max(), Some(STREAMS_PER_SWEEP));
    }

    #[test]
    fn short_streams_are_all_different() {
        let ops: Vec<Op> = short_streams().collect();
        let streams: Vec<&[Op]> = ops.split_inclusive(|op| op.ends_stream()).collect();
        assert_eq!(streams.len(), 2 * ((1 << 7) - 1));
        assert!(
            streams.iter().enumerate().all(|(index, stream)| !streams[..index].contains(stream))
        );
    }
}
