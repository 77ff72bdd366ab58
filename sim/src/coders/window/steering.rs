//! Finds letters that bring the coder into rare states.

use std::collections::HashSet;
use std::hash::Hash;

use renorm_golden::window::{Config, Decoder, Encoder, Window};

use super::words::{Settling, Words};
use super::{BEAT_BITS, BEAT_BYTES, encode, size};
use crate::script::Rng;

pub type Streams = Vec<Vec<u8>>;

/// A search ends after this many tries. Coverage shows whether it found everything.
const TRIES: usize = 3_000;
const COMMON: u8 = 0x6b;

pub fn random_letters(rng: &mut Rng, len: u32) -> Vec<u8> {
    (0..len).map(|_| rng.next() as u8).collect()
}

/// Letters whose code is likely to have `run` all-ones words, which with `carry` end up as zeros.
/// Decoding such a code finds them. Its leading zeros skew the counts, so that lengths vary.
fn aim_at_run(code: Config, run: u32, carry: bool, rng: &mut Rng) -> Vec<u8> {
    let mut payload = vec![0; BEAT_BYTES * rng.below(10) as usize];
    payload.extend(random_letters(rng, BEAT_BYTES as u32));
    payload.resize(payload.len() + BEAT_BYTES * run as usize, if carry { 0 } else { 0xff });
    payload.extend(random_letters(rng, 2 * BEAT_BYTES as u32));
    let mut decoder = Decoder::new(payload.into_iter(), code);
    std::iter::from_fn(|| (!decoder.truncated()).then(|| decoder.symbol() as u8)).collect()
}

/// For each letter, the word that it settles and those that would follow if it were the last.
fn settled(code: Config, letters: &[u8]) -> Vec<[Option<Settling>; 3]> {
    let (mut encoder, mut words) = (Encoder::new(code), Words::new(code));
    let settle = |&letter: &u8| {
        let own = words.letter(encode(&mut encoder, code, letter));
        let [closing, last] = words.clone().finish();
        [own, closing, last]
    };
    letters.iter().map(settle).collect()
}

/// A stream with a run of exactly `run` words, which a word with `carry` settles.
pub fn long_run(code: Config, run: u32, carry: bool) -> Option<Vec<u8>> {
    let mut rng = Rng::new(run.into(), "runs");
    let is_it = |word: Settling| (word.run, word.carry) == (run.into(), carry);
    (0..TRIES)
        .map(|_| aim_at_run(code, run, carry, &mut rng))
        .find(|letters| settled(code, letters).iter().any(|[own, ..]| own.is_some_and(is_it)))
}

/// Short streams that between them settle short runs in every way.
pub fn settlings(code: Config) -> Streams {
    let draw = |rng: &mut Rng| aim_at_run(code, rng.below(5), rng.one_in(2), rng);
    novel(400, draw, |letters| settled(code, letters))
}

/// Streams that end at each bit of a beat, with each pair of final bits.
pub fn endings(code: Config) -> Streams {
    let draw = |rng: &mut Rng| (0..200).map(|_| 0x5a + rng.below(2) as u8).collect();
    novel(20, draw, |letters| {
        let mut encoder = Encoder::new(code);
        let ending = |&letter: &u8| {
            encode(&mut encoder, code, letter);
            (encoder.shifts() % u64::from(BEAT_BITS), encoder.low() >> (code.precision() - 2))
        };
        letters.iter().map(ending).collect()
    })
}

/// Draws streams, and cuts one off at each letter whose feature is new.
fn novel<F: Eq + Hash>(
    draws: usize,
    draw: impl Fn(&mut Rng) -> Vec<u8>,
    features: impl Fn(&[u8]) -> Vec<F>,
) -> Streams {
    let (mut rng, mut seen, mut streams) = (Rng::new(0, "steering"), HashSet::new(), Vec::new());
    for letters in (0..draws).map(|_| draw(&mut rng)) {
        for (last, feature) in features(&letters).into_iter().enumerate() {
            if seen.insert(feature) {
                streams.push(letters[..=last].to_vec());
            }
        }
    }
    streams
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

fn after_common_letters(code: Config, len: u32) -> (Vec<u8>, Encoder) {
    let mut encoder = Encoder::new(code);
    (0..len).for_each(|_| _ = encode(&mut encoder, code, COMMON));
    (vec![COMMON; len as usize], encoder)
}

/// Puts the code next to bounds that a product only just reaches or misses. Their lowest bits
/// matter only after a letter so common that the interval was not doubled.
pub fn tight_bounds(code: Config) -> Streams {
    let total = 1 << code.total_bits();
    let (mut letters, mut encoder) = after_common_letters(code, code.window_len() / 2);
    for _ in 0..TRIES / 3 {
        let tight = |letter: u8| {
            let start = encoder.counts().range(letter.into()).start;
            match size(&encoder) * u64::from(start) % total {
                0 | 1 => Some(vec![letter - 1, 255, 255, 255, 255]),
                fraction => (fraction == total - 1).then(|| vec![letter, 0, 0, 0, 0]),
            }
        };
        let next = (!size(&encoder).is_multiple_of(4)).then(|| (1..=255).find_map(tight));
        for letter in next.flatten().unwrap_or(vec![COMMON]) {
            encode(&mut encoder, code, letter);
            letters.push(letter);
        }
    }
    vec![letters]
}

/// One letter takes over the window; then rare ones double the interval every number of times.
pub fn every_shift(code: Config) -> Streams {
    let windows = if code.window() == Window::Real { 1 } else { 6 };
    let (mut letters, mut encoder) = after_common_letters(code, windows * code.window_len());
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
