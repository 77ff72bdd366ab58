//! Finds letters that bring the coder into rare states.

use std::collections::HashSet;
use std::hash::Hash;

use renorm_golden::window::{Config, Decoder, Encoder, Window};

use super::words::{Settling, Words};
use super::{BEAT_BITS, BEAT_BYTES, encode, size};
use crate::rng::Rng;

pub type Streams = Vec<Vec<u8>>;

/// A search ends after this many tries. Coverage shows whether it found everything.
const TRIES: usize = 3_000;

pub fn random_letters(rng: &mut Rng, len: u32) -> Vec<u8> {
    (0..len).map(|_| rng.next() as u8).collect()
}

/// Letters whose code has `run` all-ones words after its first, and then goes on for about `more`
/// letters. With `carry`, those words end up as zeros. Decoding such a code finds the letters.
pub fn pending_run(code: Config, run: u32, carry: bool, more: u32, rng: &mut Rng) -> Vec<u8> {
    let mut payload = random_letters(rng, BEAT_BYTES as u32);
    payload.resize(BEAT_BYTES * (run as usize + 1), if carry { 0 } else { 0xff });
    let bits = u64::from(BEAT_BITS * run + 8 * more);
    payload.extend(random_letters(rng, more));
    let mut decoder = Decoder::new(payload.into_iter(), code);
    std::iter::from_fn(|| (decoder.shifts() <= bits).then(|| decoder.symbol() as u8)).collect()
}

/// Short streams that between them settle short runs in every way.
pub fn settlings(code: Config) -> Streams {
    let draw = |rng: &mut Rng| pending_run(code, rng.below(6), rng.one_in(2), rng.below(10), rng);
    novel(draw, |letters| {
        let (mut encoder, mut words) = (Encoder::new(code), Words::new(code));
        let settle = |&letter: &u8| words.letter(encode(&mut encoder, code, letter));
        let settled: Vec<Settling> = letters.iter().filter_map(settle).collect();
        settled.into_iter().chain(words.finish().into_iter().flatten()).collect()
    })
}

/// Streams that end at each bit of a beat, with each pair of final bits.
pub fn endings(code: Config) -> Streams {
    let draw = |rng: &mut Rng| {
        let len = 1 + rng.below(40);
        let mask = rng.pick(&[0x01, 0xff]);
        random_letters(rng, len).into_iter().map(|letter| letter & mask).collect()
    };
    novel(draw, |letters| {
        let mut encoder = Encoder::new(code);
        letters.iter().for_each(|&letter| _ = encode(&mut encoder, code, letter));
        vec![(encoder.shifts() % u64::from(BEAT_BITS), encoder.low() >> (code.precision() - 2))]
    })
}

/// Those of many streams that show a feature which no earlier one did.
fn novel<F: Eq + Hash>(
    draw: impl Fn(&mut Rng) -> Vec<u8>,
    features: impl Fn(&[u8]) -> Vec<F>,
) -> Streams {
    let (mut rng, mut seen) = (Rng::new(0, "steering"), HashSet::new());
    let is_novel = |letters: &Vec<u8>| {
        let before = seen.len();
        seen.extend(features(letters));
        seen.len() > before
    };
    (0..TRIES).map(|_| draw(&mut rng)).filter(is_novel).collect()
}

/// Each letter is the one that leaves the window for it, or differs from that in one bit.
pub fn near_misses(code: Config) -> Streams {
    let mut encoder = Encoder::new(code);
    let letter = |index: u32| {
        let leaving = encode(&mut encoder.clone(), code, 0).removed as u8;
        let letter = leaving ^ (1_u32 << (index % 9)) as u8;
        encode(&mut encoder, code, letter);
        letter
    };
    vec![(0..9 * 64).map(letter).collect()]
}

/// One letter takes over the window; then rare ones double the interval every number of times.
pub fn every_shift(code: Config) -> Streams {
    const COMMON: u8 = 0x6b;
    let windows = if code.window() == Window::Real { 1 } else { 6 };
    let mut letters = vec![COMMON; (windows * code.window_len()) as usize];
    let mut encoder = Encoder::new(code);
    letters.iter().for_each(|&letter| _ = encode(&mut encoder, code, letter));

    let mut rng = Rng::new(0, "shifts");
    let mut missing: HashSet<u32> = (0..=code.total_bits() + 2).collect();
    for _ in 0..TRIES {
        // The longest shift needs the smallest interval.
        let outcomes: Vec<_> = (0..=255).map(|letter| outcome(&encoder, code, letter)).collect();
        let wanted = outcomes.iter().filter(|(shift, ..)| missing.contains(shift)).max();
        let smallest = outcomes.iter().min_by_key(|&(_, size, _)| size).filter(|_| rng.one_in(2));
        let other = rng.pick(&[COMMON, COMMON, 1, 2, 2, 200, 200, 200, 200]);
        let letter = wanted.or(smallest).map_or(other, |&(.., letter)| letter);
        letters.push(letter);
        missing.remove(&encode(&mut encoder, code, letter).shift);
        if missing.is_empty() {
            break;
        }
    }
    vec![letters]
}

/// The shift that `letter` would cause, the size that it would leave, and itself.
fn outcome(encoder: &Encoder, code: Config, letter: u8) -> (u32, u64, u8) {
    let bound = |count: u32| {
        u64::from(encoder.low()) + ((size(encoder) * u64::from(count)) >> code.total_bits())
    };
    let range = encoder.counts().range(letter.into());
    let (low, high) = (bound(range.start), bound(range.end) - 1);
    let near = |&bit: &u32| (high >> bit) - (low >> bit) <= 1;
    let shift = (0..code.precision() - 1).rev().take_while(near).count() as u32;
    (shift, (high - low + 1) << shift, letter)
}
