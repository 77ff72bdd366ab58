//! Every row of the table of codecs.

use proptest::prelude::*;
use renorm_baselines::arithmetic::CODECS;
use renorm_baselines::{Error, Suits};

use crate::support::{assert_near, garbage, seeded, uniform};

fn file() -> impl Strategy<Value = Vec<u8>> {
    let bytes = |values| prop::collection::vec(values, 0..200);
    prop_oneof![bytes(0..=255u8), bytes(0..=2), bytes(254..=255), bytes(7..=7)]
}

fn assert_round_trips(file: &[u8]) {
    for codec in CODECS {
        let decoded = (codec.decode)(&(codec.encode)(file), file.len());
        assert!(decoded.as_deref() == Ok(file), "{}", codec.name);
    }
}

/// Two bits a byte: each value is half as likely as the one before.
fn geometric(length: usize) -> Vec<u8> {
    uniform().take(length).map(|draw| -draw.log2() as u8).collect()
}

#[test]
fn names_are_distinct_and_kebab_case() {
    for (row, codec) in CODECS.iter().enumerate() {
        assert!(codec.name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-')));
        assert!(CODECS[..row].iter().all(|earlier| earlier.name != codec.name));
    }
}

#[test]
fn empty_files_round_trip() {
    assert_round_trips(&[]);
}

/// Long enough for every model to scale its counts, with values too rare to earn a count.
#[test]
fn long_lopsided_files_round_trip() {
    assert_round_trips(&[vec![255; 70_000], (0..=255).collect()].concat());
    for length in [(1 << 14) - 1, 1 << 14, (1 << 14) + 1] {
        assert_round_trips(&vec![0; length]);
    }
}

#[test]
fn byte_coders_come_close_to_the_entropy() {
    let file = geometric(100_000);
    for codec in CODECS.iter().filter(|codec| codec.suits == Suits::Bytes) {
        let rate = (codec.encode)(&file).len() as f64 / file.len() as f64;
        assert_near(rate, 2.05, 0.06);
    }
}

/// The QM-coder is left out: to it, a short code is one that ends in zeros.
#[test]
fn half_a_code_is_refused() {
    let file = geometric(1000);
    for codec in CODECS.iter().filter(|codec| !codec.name.starts_with("qm-")) {
        let mut code = (codec.encode)(&file);
        code.truncate(code.len() / 2);
        assert_eq!((codec.decode)(&code, file.len()), Err(Error::Truncated), "{}", codec.name);
    }
}

#[test]
#[ignore = "long"]
fn files_of_16_mib_round_trip() {
    assert_round_trips(&geometric(16 << 20));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn files_round_trip(file in file()) {
        assert_round_trips(&file);
    }

    #[test]
    fn damage_gives_an_error_or_a_file_of_the_right_length(
        file in file(),
        place in any::<prop::sample::Index>(),
        garbage in garbage(),
    ) {
        for codec in CODECS {
            let mut flipped = (codec.encode)(&file);
            flipped.push(false);
            let (mut cut, place) = (flipped.clone(), place.index(flipped.len()));
            flipped.set(place, !cut[place]);
            cut.truncate(place);
            for code in [&flipped, &cut, &garbage] {
                if let Ok(decoded) = (codec.decode)(code, file.len()) {
                    prop_assert_eq!(decoded.len(), file.len(), "{}", codec.name);
                }
            }
        }
    }
}
