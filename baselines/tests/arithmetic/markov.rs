//! Markov contexts reach the entropy rate of their sources.

use proptest::prelude::*;
use renorm_baselines::arithmetic::markov::{Conditional, KnownSource};
use renorm_baselines::arithmetic::{CODECS, Counts, integer};
use renorm_baselines::bits::Bits;

use crate::support::{
    assert_near, binary_entropy, decode_symbols, encode_symbols, seeded, uniform,
};

const LENGTH: usize = 400_000;

/// A source whose probability of a one depends on the bin `delay` places back.
fn source(ones_after: [f64; 2], delay: usize) -> Bits {
    let mut bins = Bits::from_elem(delay, false);
    for (position, draw) in uniform().take(LENGTH - delay).enumerate() {
        bins.push(draw < ones_after[usize::from(bins[position])]);
    }
    bins
}

/// `π0 H(s0) + π1 H(s1)`, of the lecture "Арифметическое кодирование".
fn entropy_rate([one_after_zero, one_after_one]: [f64; 2]) -> f64 {
    let zeros = (1.0 - one_after_one) / (1.0 - one_after_one + one_after_zero);
    zeros * binary_entropy(one_after_zero) + (1.0 - zeros) * binary_entropy(one_after_one)
}

fn rate(code: &Bits) -> f64 {
    code.len() as f64 / LENGTH as f64
}

#[test]
fn known_probabilities_reach_the_lectures_entropy_rate() {
    let ones_after = [0.05, 0.7];
    let [low, high] = ones_after.map(|ones| (ones * 65536.0) as u16);
    let first_order = KnownSource::new(&[low, high]).encode(&source(ones_after, 1));
    let second_order = KnownSource::new(&[low, low, high, high]).encode(&source(ones_after, 2));
    for code in [first_order, second_order] {
        assert_near(rate(&code), entropy_rate(ones_after), 0.005);
    }
}

#[test]
fn adaptive_contexts_learn_as_far_back_as_their_order() {
    let ones_after = [0.1, 0.9];
    for (order, name) in ["bitwise-bits", "bitwise-markov-1", "bitwise-markov-2"].iter().enumerate()
    {
        let codec = CODECS.iter().find(|codec| codec.name == *name).unwrap();
        for delay in [1, 2] {
            let code = (codec.encode)(&source(ones_after, delay).to_bytes());
            let expected = if order >= delay { entropy_rate(ones_after) } else { 1.0 };
            assert_near(rate(&code), expected, 0.01);
        }
    }
}

/// The source of "Universal Codes, V2V Codes, and Shannon-Fano-Elias Codes".
#[test]
fn the_lectures_source_of_three_letters_costs_0_7331_bits() {
    let tables = [[90, 5, 5], [15, 80, 5], [25, 15, 60]].map(|percent| Counts::new(&percent));
    let mut symbol = 0;
    let next = |draw: f64| {
        symbol = tables[symbol].find((100.0 * draw) as u32);
        symbol
    };
    let symbols: Vec<usize> = uniform().take(LENGTH).map(next).collect();
    let model = Conditional::new(tables.to_vec());
    let code = encode_symbols::<integer::Encoder>(model.clone(), &symbols);
    assert_near(rate(&code), 0.7331, 0.005);
    assert!(decode_symbols::<integer::Decoder>(model, &code, LENGTH) == Ok(symbols));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn known_sources_round_trip(
        ones in (0..4u32).prop_flat_map(|order| prop::collection::vec(any::<u16>(), 1usize << order)),
        bins in prop::collection::vec(any::<bool>(), 0..300).prop_map(Bits::from_iter),
    ) {
        let source = KnownSource::new(&ones);
        prop_assert_eq!(source.decode(&source.encode(&bins), bins.len()), Ok(bins));
    }
}
