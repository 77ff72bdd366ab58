use std::collections::BTreeSet;

use renorm_baselines::bits::{Bits, Reader};
use renorm_baselines::prefix::CODECS;
use renorm_baselines::{Codec, Error, Suits, codecs};

use crate::common::{self, bits};

fn codec(name: &str) -> &'static Codec {
    CODECS.iter().find(|codec| codec.name == name).unwrap()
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

#[test]
fn names_are_distinct_and_kebab_case() {
    let mut seen = BTreeSet::new();
    for Codec { name, .. } in codecs() {
        assert!(name.bytes().all(|c| matches!(c, b'a'..=b'z' | b'0'..=b'9' | b'-')), "{name}");
        assert!(seen.insert(name), "{name}");
    }
}

#[test]
fn each_kind_of_corruption_is_named() {
    let deep = "0".repeat(300);
    let huge = format!("{}1", "0".repeat(65));
    // A set is its size and its gaps, in Exp-Golomb: 010 1 is {0}, and 011 1 1 is {0, 1}.
    for (name, code, cause) in [
        ("huffman", "0 1 00000111 1 00000111", "a byte has two leaves"),
        ("huffman", &deep, "the tree is too deep for 256 leaves"),
        ("huffman-canonical", &huge, "a number has more than 64 bits"),
        ("huffman-canonical", "010 00000000 100000001", "a table's symbol is outside the alphabet"),
        ("huffman-canonical", "010 1 011", "a word's length is out of range"),
        ("huffman-canonical", "011 1 1 010 010", "the Kraft sum of a table is not one"),
        ("huffman-16-ary", "011 1 1 1 1", "the Kraft sum of a table exceeds one"),
        ("huffman-16-ary", "011 1 1 010 1 0010", "a word is not in the code"),
        ("huffman-block", "010 010 1", "the last block is not filled with zeros"),
        ("huffman-conditional", "1", "a context has no table"),
        ("huffman-modified", "010 0001010 1", "a choice among nothing"),
        ("shannon", "010 1 00000 010", "the counts do not add up to the length"),
        ("shannon-fano-elias", "010 1 00000 1 1", "a word is not in the code"),
        (
            "shannon-fano-elias-framed",
            "010 1 00000 1 100000001 0",
            "a frame does not hold exactly one word",
        ),
        ("golomb", "0 1 000000000 1", "a run passes the end"),
        ("alternating-golomb", "00000000 1 1 001", "a run passes the end"),
        ("rice-audio", "111 01 0000000 0", "a sample has more than eight bits"),
        ("rice-audio", "000 1 1", "bits follow the last symbol"),
        ("unequal-cost", "101", "a dash is broken"),
    ] {
        assert_eq!((codec(name).decode)(&bits(code), 1), Err(Error::Corrupt(cause)), "{name}");
    }
}

#[test]
fn sizes_on_a_dyadic_source_are_near_its_entropy() {
    // Entropy 1.75, which a Huffman code reaches.
    let data = [0, 1, 0, 2, 0, 1, 0, 3].repeat(1000);
    for (name, least, most) in [
        ("shannon", 1.75, 1.77),
        ("shannon-fano", 1.75, 1.77),
        ("gilbert-moore", 2.75, 2.77),
        ("shannon-fano-elias", 1.76, 1.78),
        ("huffman", 1.75, 1.76),
        ("huffman-canonical", 1.75, 1.76),
        ("huffman-limited", 1.75, 1.76),
        ("huffman-16-ary", 4.0, 4.01),
        ("huffman-block", 0.75, 0.76),
        // The first byte also counts as following a 0, which lengthens one word there.
        ("huffman-conditional", 0.875, 0.885),
        ("alphabet-partition", 1.75, 1.76),
        ("unequal-cost", 1.75 * 1.81, 1.81 * 1.81),
    ] {
        let rate = (codec(name).encode)(&data).len() as f64 / data.len() as f64;
        assert!((least..most).contains(&rate), "{name}: {rate}");
    }
}

/// Stores the bytes as they are, and reads them with `decode`.
fn planted(decode: fn(&Bits, usize) -> renorm_baselines::Result<Vec<u8>>) -> [Codec; 1] {
    [Codec { name: "planted", summary: "", suits: Suits::Bytes, encode: Bits::from_bytes, decode }]
}

#[test]
#[should_panic(expected = "planted loses")]
fn the_checks_catch_a_lost_bit() {
    common::check_round_trips(&planted(|code, _| {
        Ok(code.to_bytes().iter().map(|b| b | 1).collect())
    }));
}

#[test]
#[should_panic(expected = "planted padded")]
fn the_checks_catch_ignored_bits() {
    common::check_cut_and_padded_codes(&planted(|code, length| {
        let mut reader = Reader::new(code);
        (0..length).map(|_| Ok(reader.take(8)? as u8)).collect()
    }));
}

#[test]
#[should_panic(expected = "planted")]
fn the_checks_catch_a_wrong_length() {
    common::check_damaged_codes(&planted(|code, _| Ok(code.to_bytes())));
}
