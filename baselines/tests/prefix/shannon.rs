use proptest::prelude::*;
use renorm_baselines::prefix::{Code, shannon, shannon_fano};

use crate::common::seeded;
use crate::support::*;

const SIX_LETTERS: [u64; 6] = [35, 20, 15, 10, 10, 10];

#[test]
fn shannon_examples_of_techniques() {
    let weights = [4, 2, 2, 1, 1];
    let code = shannon::code(&weights, 2);
    assert_eq!(code.words(), words("00 011 100 1100 1110"));
    assert_prints(entropy(&weights), "2.12");
    assert_prints(mean_length(&code, &weights), "2.80");

    let code = shannon::code(&ETANOIL, 2);
    assert_eq!(lengths(&code), [2, 3, 3, 4, 4, 4, 4]);
    assert_prints(mean_length(&code, &ETANOIL), "3.15");
    assert_prints(mean_length(&code, &ETANOIL) - entropy(&ETANOIL), "0.452");
}

#[test]
fn shannon_examples_of_lecture_4() {
    let code = shannon::code(&SIX_LETTERS, 2);
    assert_eq!(code.words(), words("00 010 100 1011 1100 1110"));
    assert_prints(mean_length(&code, &SIX_LETTERS), "2.95");
    assert_prints(entropy(&SIX_LETTERS), "2.4016");

    let unsorted = shannon::unsorted_words(&[1, 3, 6], 2);
    assert_eq!(unsorted, words("0000 00 0"));
    assert!(Code::new(unsorted, 2).is_none());
}

#[test]
fn gilbert_moore_examples_of_lecture_4() {
    let code = shannon::gilbert_moore(&SIX_LETTERS);
    assert_eq!(code.words(), words("001 0111 1010 11000 11011 11110"));
    assert_prints(mean_length(&code, &SIX_LETTERS), "3.95");
    assert_eq!(shannon::gilbert_moore(&[1, 6, 3]).words(), words("00001 01 110"));
}

#[test]
fn shannon_fano_example_of_techniques() {
    let code = shannon_fano::code(&ETANOIL);
    assert_eq!(code.words(), words("00 01 100 101 110 1110 1111"));
    assert_prints(entropy(&ETANOIL), "2.698");
    assert_prints(mean_length(&code, &ETANOIL), "2.73");
    assert_prints(mean_length(&code, &ETANOIL) - entropy(&ETANOIL), "0.032");
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn codes_decode_and_keep_their_bounds(weights in weights(), radix in 2..12u8) {
        for (code, slack) in [
            (shannon::code(&weights, radix), 1.0),
            (shannon_fano::code(&weights), 2.0),
            (shannon::gilbert_moore(&weights), 2.0),
        ] {
            assert_round_trip(&code, &weights);
            let floor = entropy(&weights) / f64::from(code.radix()).log2();
            prop_assert!((-1e-9..slack).contains(&(mean_length(&code, &weights) - floor)));
        }
        prop_assert!(shannon::gilbert_moore(&weights).words().iter().flatten().is_sorted());
    }
}
