//! The optimal code with no word above a given length, by package-merge.

use crate::prefix::Code;
use crate::prefix::integer::width;
use crate::prefix::pmf::ranked;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Item {
    Leaf(usize),
    Package,
}

/// A canonical code; `None` if there are more than 2^limit symbols.
pub fn code(weights: &[u64], limit: u32) -> Option<Code> {
    let leaf = |symbol: usize| (u128::from(weights[symbol]), Item::Leaf(symbol));
    let leaves: Vec<(u128, Item)> = ranked(weights).into_iter().map(leaf).collect();
    let merges = leaves.len().saturating_sub(1);
    if limit < width(merges as u64) {
        return None;
    }
    let mut lists: Vec<Vec<(u128, Item)>> = Vec::new();
    for _ in 0..merges.min(limit as usize) {
        let pairs = lists.last().into_iter().flat_map(|deeper| deeper.chunks_exact(2));
        let mut list: Vec<_> = pairs.map(|pair| (pair[0].0 + pair[1].0, Item::Package)).collect();
        list.extend(&leaves);
        list.sort();
        lists.push(list);
    }
    let mut lengths: Vec<_> = weights.iter().map(|&weight| (weight > 0).then_some(0)).collect();
    // The cheapest packages of a list hold the cheapest items of the list before it.
    let mut chosen = 2 * merges;
    for list in lists.iter().rev() {
        for (_, item) in &list[..std::mem::take(&mut chosen)] {
            match *item {
                Item::Leaf(symbol) => lengths[symbol] = lengths[symbol].map(|length| length + 1),
                Item::Package => chosen += 2,
            }
        }
    }
    Code::canonical(&lengths, 2)
}
