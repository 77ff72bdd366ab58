//! The sliding-window coder's named corner cases.

use std::iter::repeat_n;
use std::sync::Arc;

use renorm_golden::Op;
use renorm_golden::window as golden;

use super::steering::{self, Streams, random_letters};
use super::{LETTER_BITS, LONGEST_REQUEST, code};
use crate::script::{Config, Rng, Stimulus};

pub fn all(config: &Config) -> Vec<Stimulus> {
    const FULL: &str = "a sum that lacks a bit: one letter after another fills the window";
    let code = code(config);
    let case = |name, catches, make: fn(golden::Config) -> Streams| {
        let streams: Arc<[Vec<u8>]> = make(code).into();
        let bins = streams.iter().map(|letters| u64::from(LETTER_BITS) * letters.len() as u64);
        Stimulus::generated(name, catches, bins.sum(), move |_| {
            let streams = Arc::clone(&streams);
            (0..streams.len()).flat_map(move |index| stream(streams[index].clone()))
        })
    };
    let short = (0..=20).flat_map(|bins| repeat_n(Op::Bypass(true), bins).chain([Op::End; 2]));
    vec![
        Stimulus::of_ops("short-streams", "a flush that disturbs the next stream", short),
        case("every-letter", "a wrong node, or one that the stream before left unclear", |_| {
            vec![
                random_letters(&mut Rng::new(0, "dirt"), 600),
                (0..=255).chain(0..=255).rev().collect(),
            ]
        }),
        case("near-misses", "a removal and an insertion that share nodes", steering::near_misses),
        case("window-wraps", "the wrong letter leaving once the window has filled", window_wraps),
        case("full-counts-1", FULL, |code| full_counts(code, &[0, 7, 2])),
        case("full-counts-2", FULL, |code| full_counts(code, &[5, 1, 6])),
        case("full-counts-3", FULL, |code| full_counts(code, &[3, 4])),
        case("every-shift", "a wrong count of shifts and squeezes", steering::every_shift),
        case("exact-bounds", "an inexact comparison: the code is at a range's end", exact_bounds),
        case("tight-bounds", "a product that lacks its lowest bits", steering::tight_bounds),
        case("endings", "a wrong last beat: streams end at every bit", steering::endings),
        case("short-runs", "a lost carry, also one from the final bits", steering::settlings),
        case("long-runs", "a short run counter, or a wrong pause", long_runs),
        case("long-stream", "a short byte counter: more than one request holds", |_| {
            vec![vec![0x80; LONGEST_REQUEST as usize + 1]]
        }),
    ]
}

fn stream(letters: Vec<u8>) -> impl Iterator<Item = Op> {
    let bins = |letter: u8| (0..LETTER_BITS).map(move |bit| Op::Bypass(letter << bit >= 0x80));
    letters.into_iter().flat_map(bins).chain([Op::End])
}

/// The second stream must not see the first one's letters.
fn window_wraps(code: golden::Config) -> Streams {
    let mut rng = Rng::new(0, "wraps");
    [code.window_len() + 2_000, 300].map(|len| random_letters(&mut rng, len)).into()
}

/// Each letter repeats a pattern of three bits. With all eight, each level takes each turn at each
/// of the four nodes in a row. With long windows the first of `patterns` must do.
fn full_counts(code: golden::Config, patterns: &[u32]) -> Streams {
    let patterns = if code.total_bits() <= 12 { patterns } else { &patterns[..1] };
    let run = |pattern: &u32| {
        let letter = (pattern * 0o111) as u8;
        let others = (1..=255).map(move |flips| letter ^ flips);
        repeat_n(letter, code.window_len() as usize + 2).chain(others)
    };
    vec![patterns.iter().flat_map(run).collect()]
}

/// After a letter, the first letter again and again keeps the code at the start of its range, and
/// the last letter at the end.
fn exact_bounds(_: golden::Config) -> Streams {
    let mut rng = Rng::new(0, "bounds");
    let stream = |index: u32| {
        // Uneven counts make bounds that need rounding.
        let mut letters: Vec<u8> = (0..index % 24).map(|_| 100 + rng.below(3) as u8).collect();
        let (turn, filler) = (1_u8 << (index % 8), if index & 8 == 0 { 0 } else { 255 });
        letters.push(((rng.next() as u8 | turn) & turn.wrapping_neg()) ^ filler);
        letters.extend([filler; 6]);
        letters
    };
    (0..96).map(stream).collect()
}

/// The last letter alone gives a code of all ones from its first word on.
fn long_runs(code: golden::Config) -> Streams {
    let runs = [(16, true), (17, false), (65, true), (64, false)].into_iter();
    let streams = runs.filter_map(|(run, carry)| steering::long_run(code, run, carry));
    streams.chain([vec![255; 300]]).collect()
}
