//! Printed tables as codes, and the measures that the lectures quote.

use proptest::collection::vec;
use proptest::prelude::*;
use renorm_baselines::bits::Reader;
use renorm_baselines::prefix::{Code, Word};

use crate::common::written;

/// The letters e, t, a, n, o, i and l of "Techniques".
pub const ETANOIL: [u64; 7] = [25, 20, 15, 12, 10, 10, 8];

pub fn word(text: &str) -> Word {
    text.bytes().map(|digit| digit - b'0').collect()
}

pub fn words(text: &str) -> Vec<Option<Word>> {
    text.split_whitespace().map(|text| Some(word(text))).collect()
}

pub fn lengths(code: &Code) -> Vec<u32> {
    code.lengths().into_iter().flatten().collect()
}

pub fn cost(code: &Code, weights: &[u64]) -> u64 {
    code.lengths().iter().zip(weights).map(|(l, weight)| u64::from(l.unwrap_or(0)) * weight).sum()
}

pub fn mean_length(code: &Code, weights: &[u64]) -> f64 {
    cost(code, weights) as f64 / weights.iter().sum::<u64>() as f64
}

pub fn entropy(weights: &[u64]) -> f64 {
    let total = weights.iter().sum::<u64>() as f64;
    weights.iter().filter(|&&w| w > 0).map(|&w| w as f64 / total).map(|p| -p * p.log2()).sum()
}

/// Equal when rounded to the places printed.
#[track_caller]
pub fn assert_prints(value: f64, printed: &str) {
    let places = printed.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    assert_eq!(format!("{value:.places$}"), printed);
}

/// Some weights are zero, but never the last.
pub fn weights() -> impl Strategy<Value = Vec<u64>> {
    (vec(prop_oneof![0..4u64, 0..100u64, 0..1u64 << 40], 0..40), 1..100u64)
        .prop_map(|(weights, last)| [weights, vec![last]].concat())
}

/// Every symbol that has a word, in order.
pub fn symbols(code: &Code) -> Vec<usize> {
    (0..code.words().len()).filter(|&symbol| code.words()[symbol].is_some()).collect()
}

pub fn assert_round_trip(code: &Code, weights: &[u64]) {
    let message: Vec<usize> = (0..weights.len()).filter(|&symbol| weights[symbol] > 0).collect();
    assert_eq!(symbols(code), message);
    let bits = written(|bits| message.iter().for_each(|&symbol| code.put(bits, symbol)));
    let mut reader = Reader::new(&bits);
    message.iter().for_each(|&symbol| assert_eq!(code.take(&mut reader), Ok(symbol)));
    assert_eq!(reader.bits_left(), 0);
}
