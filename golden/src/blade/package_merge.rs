//! Optimal length-limited code lengths, by Larmore and Hirschberg's package-merge.
//!
//! A million words have only 21 probabilities between them, so the lists hold runs of equal items.

use num_bigint::BigUint;

use super::MAX_LEN;

/// `count` items of equal probability.
#[derive(Clone)]
struct Run {
    probability: BigUint,
    count: u32,
    /// The group that these words belong to, or `None` for packages.
    group: Option<usize>,
}

/// For each group of equally probable words, given as `(probability, count)`: the shortest length
/// in it, and how many words have that length. The others have one bit more; if two were further
/// apart, making them siblings would shorten the code.
///
/// Ties: a word counts as less probable than a package, and a later group less than an earlier one.
pub fn lengths(groups: Vec<(BigUint, u32)>) -> Vec<(u32, u32)> {
    let sizes: Vec<u32> = groups.iter().map(|&(_, count)| count).collect();
    let run = |(group, (probability, count))| Run { probability, count, group: Some(group) };
    let words: Vec<Run> = groups.into_iter().enumerate().rev().map(run).collect();

    // One list for each depth, the deepest first. The sort is stable, which settles ties.
    let mut lists: Vec<Vec<Run>> = Vec::new();
    for _ in 0..MAX_LEN {
        let mut list = words.clone();
        list.extend(lists.last().map_or(Vec::new(), |deeper| packages(deeper)));
        list.sort_by(|a, b| a.probability.cmp(&b.probability));
        lists.push(list);
    }

    // A word gets a bit for each list in which it is chosen.
    let mut bits = vec![0; sizes.len()];
    let mut to_choose = 2 * sizes.iter().sum::<u32>() - 2;
    for list in lists.iter().rev() {
        let mut chosen_packages = 0;
        for run in list {
            let chosen = run.count.min(to_choose);
            to_choose -= chosen;
            match run.group {
                Some(group) => bits[group] += chosen,
                None => chosen_packages += chosen,
            }
        }
        to_choose = 2 * chosen_packages;
    }
    bits.iter().zip(sizes).map(|(bits, size)| (bits / size, size - bits % size)).collect()
}

/// Pairs off the items of a sorted list. An odd last one is dropped.
fn packages(list: &[Run]) -> Vec<Run> {
    let mut packages = Vec::new();
    let mut unpaired: Option<&BigUint> = None;
    for Run { probability, count, .. } in list {
        let mut left = *count;
        if let Some(other) = unpaired {
            packages.push(Run { probability: other + probability, count: 1, group: None });
            left -= 1;
        }
        if left >= 2 {
            packages.push(Run { probability: probability * 2u32, count: left / 2, group: None });
        }
        unpaired = (left % 2 == 1).then_some(probability);
    }
    packages
}
