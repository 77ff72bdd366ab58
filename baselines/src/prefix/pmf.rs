//! Exact probabilities, as whole weights over their sum.

use std::cmp::Reverse;

#[derive(Clone, Debug)]
pub struct Pmf {
    cumulative: Vec<u64>,
}

impl Pmf {
    pub fn new(weights: &[u64]) -> Self {
        let mut cumulative = vec![0];
        for (symbol, weight) in weights.iter().enumerate() {
            cumulative.push(cumulative[symbol] + weight);
        }
        Self { cumulative }
    }

    pub fn total(&self) -> u64 {
        self.cumulative[self.cumulative.len() - 1]
    }

    /// The weight of all earlier symbols.
    pub fn below(&self, symbol: usize) -> u64 {
        self.cumulative[symbol]
    }

    pub fn weight(&self, symbol: usize) -> u64 {
        self.cumulative[symbol + 1] - self.cumulative[symbol]
    }

    /// The symbol whose share of `0..total` holds `point`.
    pub fn symbol_at(&self, point: u64) -> usize {
        self.cumulative.partition_point(|&below| below <= point) - 1
    }
}

pub(super) fn byte_counts(data: &[u8]) -> [u64; 256] {
    let mut counts = [0; 256];
    data.iter().for_each(|&byte| counts[usize::from(byte)] += 1);
    counts
}

/// The symbols that have a weight, the heaviest first, and equal ones in their own order.
pub(super) fn ranked(weights: &[u64]) -> Vec<usize> {
    let mut symbols: Vec<usize> = (0..weights.len()).filter(|&s| weights[s] > 0).collect();
    symbols.sort_by_key(|&symbol| Reverse(weights[symbol]));
    symbols
}
