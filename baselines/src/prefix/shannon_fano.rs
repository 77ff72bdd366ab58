//! The Shannon-Fano code: halve the sorted list by weight, again and again.

use super::pmf::ranked;
use super::{Code, Word};

/// Of two equally good cuts, the earlier is taken.
pub fn code(weights: &[u64]) -> Code {
    let order = ranked(weights);
    let mut words = vec![None; weights.len()];
    let mut parts = vec![(&order[..], Word::new())];
    while let Some((symbols, prefix)) = parts.pop() {
        let total: u64 = symbols.iter().map(|&symbol| weights[symbol]).sum();
        let mut before = 0;
        let cuts = (1..symbols.len()).map(|cut| {
            before += weights[symbols[cut - 1]];
            (before.abs_diff(total - before), cut)
        });
        if let Some((_, cut)) = cuts.min() {
            parts.push((&symbols[..cut], [&prefix[..], &[0]].concat()));
            parts.push((&symbols[cut..], [&prefix[..], &[1]].concat()));
        } else if let [symbol] = *symbols {
            words[symbol] = Some(prefix);
        }
    }
    Code::new(words, 2).expect("the leaves of a tree are a prefix set")
}
