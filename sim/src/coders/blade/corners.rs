//! BLADE's named corner cases.

use std::iter::repeat_n;

use renorm_golden::Op;
use renorm_golden::blade::{Code, Encoder, Sample};

use super::{LONGEST_REQUEST, code, payload_bits};
use crate::script::{Config, Rng, Stimulus};

/// Streams of blocks.
type Streams = Vec<Vec<u32>>;

pub fn all(config: &Config) -> Vec<Stimulus> {
    let code = code(config);
    let n = code.block_bits();
    let case = |name, catches, make: &dyn Fn(&Code) -> Streams| {
        let streams = make(&code);
        let bits = streams.iter().map(|words| words.len() as u64 * u64::from(n)).sum();
        Stimulus::generated(name, catches, bits, move |_| {
            streams.clone().into_iter().flat_map(move |words| stream(n, words))
        })
    };
    vec![
        Stimulus::of_ops(
            "short-streams",
            "padding, empty streams, and state that leaks from a stream into the next",
            (0..=3 * n).flat_map(|bits| {
                repeat_n(Op::Bypass(true), bits as usize).chain([Op::End, Op::End])
            }),
        ),
        case("single-blocks", "a flush that collides with the next stream's", &single_blocks),
        case("longest-codewords", "a stall or lost bits at the peak rate", &longest_codewords),
        case("subgroups", "a wrong entry: both ends of each subgroup of each table", &subgroups),
        case("inversion", "the wrong table where s is about t/2", &inversion),
        case("flush-alignments", "a wrong last beat: streams end at every bit", &|code| {
            flush_alignments(code, payload_bits(config))
        }),
        case("shortest-codewords", "a short block counter: more than one request holds", &|_| {
            vec![vec![0; LONGEST_REQUEST as usize + 1]]
        }),
    ]
}

/// Every word under every table, each in a stream of its own: 2^`BLOCK` streams for each table.
pub fn every_word(config: &Config) -> Stimulus {
    let code = code(config);
    let n = code.block_bits();
    let samples: Vec<Sample> = code.tables().map(|(sample, _)| sample).collect();
    let bits = samples.iter().map(|sample| u64::from(sample.t + n) << n).sum();
    Stimulus::generated("every-word", "any wrong codeword", bits, move |_| {
        samples.clone().into_iter().flat_map(move |sample| {
            (0..1 << n).flat_map(move |word| stream(n, after(n, sample, word)))
        })
    })
}

fn stream(n: u32, words: Vec<u32>) -> impl Iterator<Item = Op> {
    let bits = move |word: u32| (0..n).rev().map(move |bit| Op::Bypass(word >> bit & 1 != 0));
    words.into_iter().flat_map(bits).chain([Op::End])
}

fn of_weight(k: u32) -> u32 {
    (1 << k) - 1
}

/// The shortest stream in which `word` is coded under `sample`.
fn after(n: u32, Sample { t, s }: Sample, word: u32) -> Vec<u32> {
    let blocks = t / n;
    (0..blocks).map(|block| of_weight((s + block) / blocks)).chain([word]).collect()
}

fn single_blocks(code: &Code) -> Streams {
    let n = code.block_bits();
    // Each follows a stream whose last codeword leaves two beats to write.
    let pair = |k| [vec![0, 0, of_weight(n / 2), of_weight(n)], vec![of_weight(k)]];
    (0..=n).flat_map(pair).chain((0..=n).map(|k| vec![of_weight(k)])).collect()
}

/// For each period up to 4, the repeating weights that cost the most.
fn longest_codewords(code: &Code) -> Streams {
    let n = code.block_bits();
    let weights = [0, 1, n / 2, n - 1, n];
    let costliest = |period: u32| {
        let pattern = |number: usize| -> Vec<u32> {
            let digit = |place| weights[number / weights.len().pow(place) % weights.len()];
            (0..period).map(|place| of_weight(digit(place))).collect()
        };
        let patterns = (0..weights.len().pow(period)).map(pattern);
        patterns.max_by_key(|words| cost(code, &words.repeat(6))).unwrap_or_default().repeat(64)
    };
    (1..=4).map(costliest).collect()
}

fn subgroups(code: &Code) -> Streams {
    let n = code.block_bits();
    let mut streams = Vec::new();
    for (sample, table) in code.tables() {
        for subgroup in table.subgroups() {
            for index in [subgroup.first, subgroup.first + subgroup.count - 1] {
                streams.push(after(n, sample, code.words(subgroup.k)[index as usize]));
            }
        }
    }
    streams
}

/// Every pair of weights before a word that its inverse is easily told from.
fn inversion(code: &Code) -> Streams {
    let n = code.block_bits();
    let pairs = (0..=n).flat_map(|first| (0..=n).map(move |second| (first, second)));
    pairs.map(|(first, second)| vec![of_weight(first), of_weight(second), 5, 5, 5]).collect()
}

/// For each position in a beat, a stream that ends there.
fn flush_alignments(code: &Code, beat_bits: u64) -> Streams {
    let most_blocks = 6 * beat_bits as u32 / 32;
    let mut rng = Rng::new(0, "alignments");
    let mut draw = || -> Vec<u32> {
        (0..=rng.below(most_blocks)).map(|_| rng.below(1 << code.block_bits())).collect()
    };
    let ending_at = |position| loop {
        let words = draw();
        if cost(code, &words) % beat_bits == position {
            break words;
        }
    };
    (0..beat_bits).map(ending_at).collect()
}

/// The bits that `words` are coded in.
fn cost(code: &Code, words: &[u32]) -> u64 {
    let mut encoder = Encoder::new(code.clone());
    words.iter().map(|&word| u64::from(encoder.block(word).len)).sum()
}
