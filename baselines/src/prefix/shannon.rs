//! Shannon's code and Gilbert and Moore's: words cut from cumulative probabilities.

use super::pmf::ranked;
use super::{Code, Pmf, Word};

/// The first ⌈-log p⌉ digits of the probability of all earlier symbols. These are a prefix set if
/// the weights never increase.
pub fn unsorted_words(weights: &[u64], radix: u8) -> Vec<Option<Word>> {
    let pmf = Pmf::new(weights);
    let word = |s| cut(pmf.below(s).into(), weights[s].into(), pmf.total().into(), radix);
    (0..weights.len()).map(word).collect()
}

/// Shannon's code, in a radix of at least two.
pub fn code(weights: &[u64], radix: u8) -> Code {
    let order = ranked(weights);
    let sorted: Vec<u64> = order.iter().map(|&symbol| weights[symbol]).collect();
    let mut words = vec![None; weights.len()];
    for (symbol, word) in order.into_iter().zip(unsorted_words(&sorted, radix)) {
        words[symbol] = word;
    }
    Code::new(words, radix).expect("sorted weights give a prefix set")
}

/// The first ⌈-log p/2⌉ bits of the middle of each symbol's interval. It needs no sorting, and
/// the words keep the order of the symbols.
pub fn gilbert_moore(weights: &[u64]) -> Code {
    let pmf = Pmf::new(weights);
    let word = |symbol| {
        let weight = u128::from(weights[symbol]);
        cut(2 * u128::from(pmf.below(symbol)) + weight, weight, 2 * u128::from(pmf.total()), 2)
    };
    Code::new((0..weights.len()).map(word).collect(), 2).expect("midpoints give a prefix set")
}

/// The first ⌈-log (weight / total)⌉ digits of point / total.
fn cut(mut point: u128, mut weight: u128, total: u128, radix: u8) -> Option<Word> {
    assert!(radix >= 2, "a code needs two digits");
    if weight == 0 {
        return None;
    }
    let mut word = Word::new();
    while weight < total {
        weight *= u128::from(radix);
        point *= u128::from(radix);
        word.push((point / total) as u8);
        point %= total;
    }
    Some(word)
}
