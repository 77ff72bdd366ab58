use proptest::collection::vec;
use proptest::prelude::*;
use renorm_baselines::bits::Reader;
use renorm_baselines::prefix::tunstall::Dictionary;

use crate::common::{bits, seeded, written};
use crate::support::{assert_prints, word};

fn assert_strings(weights: &[u64], size: usize, expected: &str) {
    let mut strings = Dictionary::new(weights, size).unwrap().strings();
    strings.sort();
    assert_eq!(strings, expected.split(' ').map(word).collect::<Vec<_>>());
}

#[test]
fn the_ternary_tree_in_v2v_is_tunstalls() {
    for size in [7, 8] {
        assert_strings(&[80, 15, 5], size, "000 001 002 01 02 1 2");
    }
}

#[test]
fn the_run_length_tree_in_v2v_is_tunstalls() {
    assert_strings(&[9, 1], 8, "0000000 0000001 000001 00001 0001 001 01 1");
}

#[test]
fn the_plurally_parsable_set_in_techniques_does_better() {
    let p: f64 = 0.83;
    let strings = Dictionary::new(&[83, 17], 3).unwrap().strings();
    let chance = |string: &[u8]| string.iter().map(|&s| [p, 1.0 - p][s as usize]).product::<f64>();
    let tunstall = strings.iter().map(|string| chance(string) * string.len() as f64).sum();
    assert_prints(tunstall, "1.8300");
    // {0, 000, 1} spends a word on each three zeros of a run, on each zero left, and on the one.
    let words = |run: i32| p.powi(run) * (1.0 - p) * f64::from(run / 3 + run % 3 + 1);
    assert!(1.0 / (1.0 - p) / (0..500).map(words).sum::<f64>() > tunstall);
}

#[test]
fn unused_words_and_small_dictionaries_are_refused() {
    let dictionary = Dictionary::new(&[1, 1, 1], 4).unwrap();
    assert!(dictionary.take(&mut Reader::new(&bits("11")), 1).is_err());
    assert!(Dictionary::new(&[1, 1, 1], 2).is_none());
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn messages_come_back(
        weights in vec(1..1000u64, 4),
        size in 4..200usize,
        message in vec(0..4u8, 0..100),
    ) {
        let dictionary = Dictionary::new(&weights, size).unwrap();
        prop_assert!((size - 2..=size).contains(&dictionary.strings().len()));
        let code = written(|bits| dictionary.put(bits, &message));
        prop_assert_eq!(dictionary.take(&mut Reader::new(&code), message.len()), Ok(message));
    }
}
