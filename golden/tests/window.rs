//! The sliding-window coder against its paper's examples and theorems, against a model without
//! tree or squeezes, and against itself. The examples on the tree's nodes are tested beside it.

use std::collections::{HashMap, VecDeque};
use std::f64::consts::LOG2_E;

use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, RngSeed, TestRng};
use renorm_golden::window::{Config, Counts, Decoder, Encoder, Estimator, RandomBits, Window};

fn windows() -> [Window; 3] {
    let [generator, code] = [RandomBits::default(), RandomBits::CodeStream].map(Window::Imaginary);
    [Window::Real, generator, code]
}

fn encode(letters: &[u16], config: Config) -> Vec<u8> {
    let mut encoder = Encoder::new(config);
    for &letter in letters {
        encoder.symbol(letter).unwrap();
    }
    encoder.finish();
    encoder.take_bytes()
}

fn all_counts(counts: &Counts, config: Config) -> Vec<u32> {
    (0..config.letters()).map(|letter| counts.count(letter as u16)).collect()
}

/// A memoryless source whose probabilities are in proportion to `weights`.
fn source(weights: &[u32], len: usize) -> Vec<u16> {
    let mut rng = TestRng::from_seed(RngAlgorithm::XorShift, b"sliding  windows");
    let urn: Vec<u16> =
        (0..).zip(weights).flat_map(|(letter, &weight)| vec![letter; weight as usize]).collect();
    (0..len).map(|_| urn[rng.next_u32() as usize % urn.len()]).collect()
}

/// Real windows as lists, counted afresh for each letter, and `l` as one long number.
fn plain_encode(letters: &[u16], config: Config) -> Vec<u8> {
    let (t, quarter) = (config.total_bits(), 1_u64 << (config.precision() - 2));
    let fresh = || (0..config.window_len()).map(|i| (i % config.letters()) as u16).collect();
    let mut windows: HashMap<Vec<u16>, VecDeque<u16>> = HashMap::new();
    let mut word = vec![0; config.order() as usize];
    let (mut code, mut low, mut size, mut bits) = (BigUint::ZERO, 0, 4 * quarter, 2_u64);
    for &letter in letters {
        let window = windows.entry(word.clone()).or_insert_with(fresh);
        let bound = |end: u64| {
            let below = window.iter().filter(|&&other| u64::from(other) < end).count() as u64;
            (size * (below + end)) >> t
        };
        let (start, end) = (bound(letter.into()), bound(u64::from(letter) + 1));
        (code, low, size) = (code + start, low + start, end - start);
        let inside = |base: u64, low, size| base <= low && low + size <= base + 2 * quarter;
        while let Some(base) = [0, 2 * quarter, quarter].into_iter().find(|&b| inside(b, low, size))
        {
            (code, low, size, bits) = (code << 1, 2 * (low - base), 2 * size, bits + 1);
        }
        window.pop_front();
        window.push_back(letter);
        word.push(letter);
        word.remove(0);
    }
    let code = (code / quarter + 1_u32) << (bits.next_multiple_of(8) - bits);
    let mut bytes = code.to_bytes_le();
    bytes.resize(bits.div_ceil(8) as usize, 0);
    bytes.reverse();
    bytes
}

#[test]
fn the_papers_markov_example() {
    let (a, b) = (0, 1);
    let config = Config::new(2, 4).unwrap().with_order(2).unwrap();
    let mut estimator = Estimator::new(config);
    // Before the start come two a, so the window of aa sees a, a, b as a, b, a leave it.
    let mut after = |letter| {
        estimator.update(letter).unwrap();
        all_counts(estimator.counts(), config)
    };
    assert_eq!([after(a), after(a)], [[8, 8], [9, 7]], "x3 is coded in the window of aa");
    assert_eq!(after(b), [8, 8], "x4 is coded in that of ab, which is fresh");
    assert_eq!(after(a), [8, 8], "and so is that of ba");
    assert_eq!([after(a), after(a)], [[8, 8], [9, 7]], "aa goes on where it was, and loses a b");
}

/// Marsaglia's generator starts 723471715, 2497366906, 2064144800. With two places for each letter
/// of 2^16, a draw of 17 bits below 2^16 names its letter, and the second draw is rejected.
#[test]
fn the_generator_is_marsaglias() {
    let config = Config::new(1 << 16, 17).unwrap().with_window(windows()[1]);
    let mut estimator = Estimator::new(config);
    let first = (723_471_715_u32 >> 15) as u16;
    assert_eq!(estimator.update(first), Ok(first));
    assert_eq!(estimator.update(0), Ok((2_064_144_800_u32 >> 15) as u16));
}

#[test]
fn an_empty_stream_is_its_two_final_bits() {
    assert_eq!(encode(&[], Config::new(256, 12).unwrap()), [0b0100_0000]);
}

#[test]
fn the_precision_follows_inequality_5() {
    let precision = |t| Config::new(2, t).unwrap().precision();
    assert_eq!([2, 3, 12, 14, 15, 24].map(precision), [6, 8, 18, 20, 22, 31]);
}

#[test]
fn sizes_and_letters_outside_their_ranges_are_refused() {
    let config = Config::new(200, 12).unwrap();
    for (result, message) in [
        (Config::new(1, 12), "the number of letters must be 2 to 65536, not 1"),
        (Config::new(65537, 20), "the number of letters must be 2 to 65536, not 65537"),
        (Config::new(256, 8), "total bits must be 9 to 24, not 8"),
        (config.with_order(9), "the order must be 0 to 8, not 9"),
        (config.with_precision(13), "the precision must be 14 to 32, not 13"),
    ] {
        assert_eq!(result.unwrap_err().to_string(), message);
    }
    let mut encoder = Encoder::new(config);
    assert!(encoder.symbol(200).is_err() && Estimator::new(config).update(200).is_err());
    assert_eq!(encoder.counts().count(200), 0);
    encoder.finish();
    assert_eq!(encoder.take_bytes(), encode(&[], config));
}

#[test]
fn redundancy_is_within_theorems_1_and_4() {
    let (weights, total) = ([40, 20, 10, 5, 2, 1, 1, 1], 80.0);
    let letters = source(&weights, 40_000);
    let cost = |&letter: &u16| (total / f64::from(weights[usize::from(letter)])).log2();
    let ideal: f64 = letters.iter().map(cost).sum();
    for (window, t) in windows().into_iter().flat_map(|window| [(window, 5), (window, 8)]) {
        let config = Config::new(8, t).unwrap().with_window(window);
        let (n, w) = (8.0, f64::from(config.window_len()));
        let bound = LOG2_E * (n - 1.0) / (w + 1.0) + (n + 1.0) / (w + n);
        let bits = 8.0 * encode(&letters, config).len() as f64;
        let redundancy = (bits - ideal) / letters.len() as f64;
        assert!(0.0 < redundancy && redundancy < bound, "{config:?}: {redundancy} of {bound}");
    }
}

/// Theorem 3: with two letters, the occurrences in either window are binomial.
#[test]
fn an_imaginary_window_is_distributed_like_a_real_one() {
    let letters = source(&[3, 1], 100_000);
    for window in windows() {
        let mut encoder = Encoder::new(Config::new(2, 3).unwrap().with_window(window));
        let mut seen = [0.0; 7];
        for &letter in &letters {
            encoder.symbol(letter).unwrap();
            seen[encoder.counts().count(1) as usize - 1] += 1.0 / letters.len() as f64;
        }
        for (ones, ways) in (0..).zip([1.0, 6.0, 15.0, 20.0, 15.0, 6.0, 1.0]) {
            let expected = ways * 0.25_f64.powi(ones) * 0.75_f64.powi(6 - ones);
            assert!((seen[ones as usize] - expected).abs() < 0.01, "{window:?}: {seen:?}");
        }
    }
}

#[test]
fn code_bits_steer_only_the_window_that_asks_for_them() {
    let removed = |window, bit| {
        let mut estimator = Estimator::new(Config::new(256, 12).unwrap().with_window(window));
        estimator.push_code_bit(bit);
        [0; 4].map(|letter| estimator.update(letter).unwrap())
    };
    let steered = windows().map(|window| removed(window, false) != removed(window, true));
    assert_eq!(steered, [false, false, true]);
}

/// Any legal configuration whose letters have at most `max_bits` bits.
fn configs(max_bits: u32) -> impl Strategy<Value = Config> {
    let sizes = (1..=max_bits, any::<Option<u32>>(), 1..=4_u32, 0..=3_u32);
    (sizes, any::<Option<u32>>(), 0..3_usize).prop_map(
        |((bits, fewer, more, order), precision, window)| {
            let letters = (1 << bits) - fewer.unwrap_or(0) % (1 << (bits - 1));
            let t = bits + more;
            let config = Config::new(letters, t).unwrap().with_order(order).unwrap();
            let precision = precision.map_or(config.precision(), |any| t + 2 + any % (31 - t));
            config.with_precision(precision).unwrap().with_window(windows()[window])
        },
    )
}

/// A configuration, and runs of its letters: the ends of the alphabet, and any others.
fn streams(max_bits: u32) -> impl Strategy<Value = (Config, Vec<u16>)> {
    configs(max_bits).prop_flat_map(|config| {
        let last = (config.letters() - 1) as u16;
        let run = (prop_oneof![Just(0), Just(last), 0..=last], prop_oneof![Just(1), 1..30_usize]);
        let runs = prop::collection::vec(run.prop_map(|(letter, len)| vec![letter; len]), 0..40);
        (Just(config), runs.prop_map(|runs| runs.concat()))
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn bytes_equal_those_of_the_plain_model((config, letters) in streams(5)) {
        let config = config.with_window(Window::Real);
        prop_assert_eq!(encode(&letters, config), plain_encode(&letters, config));
    }

    #[test]
    fn streams_round_trip_whatever_follows((config, letters) in streams(16), filler: u8) {
        let payload = encode(&letters, config);
        let mut decoder = Decoder::new(payload.iter().copied().chain([filler; 4]), config);
        let mut encoder = Encoder::new(config);
        encoder.symbol(1).unwrap();
        encoder.finish();
        encoder.take_bytes();
        for &letter in &letters {
            let removed = encoder.symbol(letter).ok();
            prop_assert_eq!((decoder.symbol(), decoder.removed()), (letter, removed));
            prop_assert_eq!((decoder.low(), decoder.high()), (encoder.low(), encoder.high()));
            prop_assert!(encoder.high() - encoder.low() > 1 << (config.precision() - 2), "Lemma 2");
        }
        prop_assert_eq!(payload.len() as u64, (decoder.shifts() + 2).div_ceil(8));
        encoder.finish();
        prop_assert_eq!(encoder.take_bytes(), payload, "a second stream starts fresh");
    }

    #[test]
    fn counts_stay_positive_and_tile_the_total((config, letters) in streams(6)) {
        let config = config.with_order(0).unwrap();
        let mut estimator = Estimator::new(config);
        let mut expected = all_counts(estimator.counts(), config);
        for &letter in &letters {
            let removed = usize::from(estimator.update(letter).unwrap());
            prop_assert!(expected[removed] > 1, "only a letter in the window can leave it");
            expected[removed] -= 1;
            expected[usize::from(letter)] += 1;
        }
        let mut below = 0;
        for (letter, count) in (0..).zip(expected) {
            prop_assert_eq!(estimator.counts().range(letter), below..below + count);
            below += count;
        }
        prop_assert_eq!(below, 1 << config.total_bits());
    }

    #[test]
    fn any_payload_decodes_and_its_end_is_noticed(
        config in configs(16),
        payload in prop::collection::vec(prop_oneof![Just(0), Just(0xff), any::<u8>()], 0..40),
    ) {
        let mut decoder = Decoder::new(payload.iter().copied(), config);
        let mut letters = Vec::new();
        for _ in 0..200 {
            letters.push(decoder.symbol());
            prop_assert!(decoder.offset() <= decoder.high() - decoder.low());
        }
        prop_assert_eq!(decoder.truncated(), encode(&letters, config).len() > payload.len());
    }
}
