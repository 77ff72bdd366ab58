use proptest::collection::vec;
use proptest::prelude::*;
use renorm_baselines::bits::Reader;
use renorm_baselines::prefix::elias::{self, Interval, Source, Variant};
use renorm_baselines::prefix::{Code, Pmf, huffman};

use crate::common::{bits, seeded};
use crate::support::{assert_prints, mean_length, words};

fn independent(weights: &[u64]) -> Source {
    Source::Independent(Pmf::new(weights))
}

fn message(text: &str, alphabet: &str) -> Vec<usize> {
    text.chars().map(|letter| alphabet.find(letter).unwrap()).collect()
}

/// The lower end and the width, in lowest terms.
fn interval(message: &[usize], source: &Source) -> String {
    let interval = Interval::of(message, source);
    format!("{},{}", interval.low(), interval.width())
}

fn assert_word(message: &[usize], source: &Source, variant: Variant, word: &str) {
    assert_eq!(Interval::of(message, source).word(variant), bits(word));
    let decoded = elias::take(&mut Reader::new(&bits(word)), message.len(), source, variant);
    assert_eq!(decoded.as_deref(), Ok(message));
}

#[test]
fn blocks_of_three_in_v2v() {
    let (source, weights) = (independent(&[4, 1]), [64, 16, 16, 4, 16, 4, 4, 1]);
    for (variant, printed, mean) in [
        (Variant::Shortest, "0 101 110 11001 111 11110 11111 1111111", "0.733"),
        (Variant::PrefixFree, "00 1001 1011 110010 1101 111100 111110 11111110", "1.067"),
    ] {
        let mut total = 0;
        for (block, word) in printed.split(' ').enumerate() {
            assert_word(&[block >> 2, block >> 1 & 1, block & 1], &source, variant, word);
            total += weights[block] * word.len() as u64;
        }
        assert_prints(total as f64 / 125.0 / 3.0, mean);
        assert_eq!(Code::new(words(printed), 2).is_some(), variant == Variant::PrefixFree);
    }
    assert_prints(mean_length(&huffman::code(&weights, 2), &weights) / 3.0, "0.728");
}

#[test]
fn banana_in_v2v() {
    let (source, banana) = (independent(&[3, 2, 1]), message("BANANA", "ANB"));
    assert_word(&banana, &source, Variant::Shortest, "111000100");
    // The decoder's table: each step's intervals for A, N and B. The print has 7/8 as 21/24.
    let steps = [
        "0,1/2 1/2,1/3 5/6,1/6",
        "5/6,1/12 11/12,1/18 35/36,1/36",
        "5/6,1/24 7/8,1/36 65/72,1/72",
        "7/8,1/72 8/9,1/108 97/108,1/216",
        "7/8,1/144 127/144,1/216 383/432,1/432",
        "127/144,1/432 191/216,1/648 287/324,1/1296",
    ];
    for (done, printed) in steps.into_iter().enumerate() {
        let after = |next| interval(&[&banana[..done], &[next]].concat(), &source);
        assert_eq!([0, 1, 2].map(after).join(" "), printed);
    }
}

/// The exercise prints no answer; this one is worked out from the formulas.
#[test]
fn referee_in_v2v() {
    let (source, referee) = (independent(&[5, 2, 1]), message("REFEREE", "ERF"));
    assert_eq!(interval(&referee, &source), "12605/16384,625/524288");
    assert_word(&referee, &source, Variant::PrefixFree, "11000101000");
}

/// The print heads its decoding example with the word 0100010101, but decodes this one.
#[test]
fn bcbab_in_lecture_4() {
    let (source, bcbab) = (independent(&[1, 6, 3]), message("bcbab", "abc"));
    let steps =
        ["1/10,3/5", "13/25,9/50", "269/500,27/250", "269/500,27/2500", "13477/25000,81/12500"];
    assert_eq!([1, 2, 3, 4, 5].map(|done| interval(&bcbab[..done], &source)), steps);
    assert_word(&bcbab, &source, Variant::Midpoint, "100010101");
}

#[test]
fn the_interval_from_0_326_to_0_34_in_techniques() {
    assert_eq!(interval(&message("YX#", "XY#"), &independent(&[2, 7, 1])), "163/500,7/500");
}

#[test]
fn a_markov_source_narrows_by_the_previous_symbol() {
    let after = vec![Pmf::new(&[9, 1]), Pmf::new(&[1, 3])];
    let source = Source::Markov { first: Pmf::new(&[1, 1]), after };
    assert_eq!(interval(&[1, 0, 1], &source), "49/80,1/80");
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn messages_come_back_whatever_follows(
        pmfs in vec(vec(prop_oneof![1..5u64, 1..1u64 << 60], 4), 5),
        message in vec(0..4usize, 0..40),
        following in vec(any::<bool>(), 0..80),
    ) {
        let after = pmfs[1..].iter().map(|weights| Pmf::new(weights)).collect();
        let markov = Source::Markov { first: Pmf::new(&pmfs[0]), after };
        for source in [independent(&pmfs[0]), markov] {
            for variant in [Variant::Shortest, Variant::PrefixFree, Variant::Midpoint] {
                let following = if variant == Variant::Shortest { &[][..] } else { &following };
                let mut code = Interval::of(&message, &source).word(variant);
                code.extend(following.iter().copied());
                let mut reader = Reader::new(&code);
                let decoded = elias::take(&mut reader, message.len(), &source, variant);
                prop_assert_eq!(decoded.as_ref(), Ok(&message));
                prop_assert_eq!(reader.bits_left(), following.len());
            }
        }
    }
}
