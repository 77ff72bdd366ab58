//! The codes for increasing sequences against the examples of the lecture "Coding Techniques".

#[path = "../prefix/common.rs"]
mod common;

use common::{bits, seeded, written};
use proptest::collection::btree_set;
use proptest::prelude::*;
use renorm_baselines::Error;
use renorm_baselines::bits::Reader;
use renorm_baselines::sequence::sequential::{self, Memory};
use renorm_baselines::sequence::{CODECS, interpolative};

const EXAMPLE: [u64; 7] = [1, 2, 8, 13, 25, 28, 35];

fn centered(value: u64, least: u64, most: u64) -> String {
    written(|bits| interpolative::put_centered(bits, value - least, most - least + 1)).to_string()
}

/// Of the 22 values from 29 to 50, the print gives 12 four bits and 10 five. That breaks Kraft's
/// inequality: it is 10 and 12.
#[test]
fn centered_binary_codes() {
    let printed = ["0000", "0001", "010", "011", "100", "101", "110", "111", "0010", "0011"];
    assert_eq!((3..=12).map(|value| centered(value, 3, 12)).collect::<Vec<_>>(), printed);
    for (least, most, long, shorts) in [(15, 49, 6, 18..=46), (29, 50, 5, 35..=44)] {
        for value in least..=most {
            let length = long - usize::from(shorts.contains(&value));
            assert_eq!(centered(value, least, most).len(), length);
        }
    }
}

#[test]
fn the_interpolative_example() {
    let steps =
        [(13, 4, 47), (2, 2, 11), (1, 1, 1), (8, 3, 12), (28, 15, 49), (25, 14, 27), (35, 29, 50)];
    let words = steps.map(|(value, least, most)| centered(value, least, most));
    assert_eq!(words.each_ref().map(String::len), [6, 4, 0, 3, 5, 4, 4]);
    let code = bits(&words.concat());
    assert_eq!(written(|bits| interpolative::put(bits, &EXAMPLE, 50)), code);
    assert_eq!(interpolative::take(&mut Reader::new(&code), 7, 50).unwrap(), EXAMPLE);
}

/// The printed rule compares with the width last used, but the printed example, with the width
/// last needed. Only the first row is printed; the others follow from the variations' rules.
#[test]
fn the_sequential_example() {
    for (memory, code) in [
        (Memory::Needed, "1 1 000101 1100 01011 10010 0110"),
        (Memory::Used, "1 1 000101 1100 01011 10010 10110"),
        (Memory::Damped, "1 1 000101 1100 01011 10010 1110"),
    ] {
        assert_eq!(written(|bits| sequential::put(bits, &EXAMPLE, memory)), bits(code));
        assert_eq!(sequential::take(&mut Reader::new(&bits(code)), 7, memory).unwrap(), EXAMPLE);
    }
}

#[test]
fn impossible_sequences_are_refused() {
    assert!(matches!(
        interpolative::take(&mut Reader::new(&bits("")), 3, 2),
        Err(Error::Corrupt(_))
    ));
    for width in [64, 65] {
        let code = bits(&("0".repeat(width) + &"1".repeat(width)));
        let decoded = sequential::take(&mut Reader::new(&code), 1, Memory::Needed);
        assert_eq!(decoded, Err(Error::Corrupt("a value has more than 64 bits")));
    }
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn sequences_come_back(
        values in btree_set(prop_oneof![9 => 1..60u64, 2 => 1..=u64::MAX, 1 => Just(u64::MAX)], 0..40),
        slack in prop_oneof![0..3u64, any::<u64>()],
    ) {
        let values: Vec<u64> = values.into_iter().collect();
        let bound = slack.saturating_add(*values.last().unwrap_or(&0));
        let code = written(|bits| interpolative::put(bits, &values, bound));
        let decoded = interpolative::take(&mut Reader::new(&code), values.len(), bound);
        prop_assert_eq!(decoded.as_ref(), Ok(&values));
        for memory in [Memory::Needed, Memory::Used, Memory::Damped] {
            let code = written(|bits| sequential::put(bits, &values, memory));
            let decoded = sequential::take(&mut Reader::new(&code), values.len(), memory);
            prop_assert_eq!(decoded.as_ref(), Ok(&values));
        }
    }
}

#[test]
fn files_come_back() {
    common::check_round_trips(CODECS);
}

#[test]
fn cut_and_padded_codes_are_refused() {
    common::check_cut_and_padded_codes(CODECS);
}

#[test]
fn damaged_codes_never_panic() {
    common::check_damaged_codes(CODECS);
}

#[test]
#[ignore = "long"]
fn the_corpus_comes_back() {
    common::check_corpus(CODECS);
}
