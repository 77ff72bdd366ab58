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

/// Which of two equally probable items counts as the less probable.
#[derive(Clone, Copy)]
pub struct Ties {
    pub word_below_package: bool,
    pub later_group_below_earlier: bool,
}

/// For each group of equally probable words, given as `(probability, count)`: the shortest length
/// in it, and how many words have that length. The others have one bit more; if two were further
/// apart, making them siblings would shorten the code.
pub fn lengths(groups: &[(BigUint, u32)], ties: Ties) -> Vec<(u32, u32)> {
    let sizes: Vec<u32> = groups.iter().map(|&(_, count)| count).collect();
    let run = |(group, (probability, count))| Run { probability, count, group: Some(group) };
    let mut words: Vec<Run> = groups.iter().cloned().enumerate().map(run).collect();
    if ties.later_group_below_earlier {
        words.reverse();
    }

    // One list for each depth, the deepest first. The sort is stable, which settles ties.
    let mut lists: Vec<Vec<Run>> = Vec::new();
    for _ in 0..MAX_LEN {
        let packages = lists.last().map_or(Vec::new(), |deeper| packages(deeper));
        let (below, above) =
            if ties.word_below_package { (&words, &packages) } else { (&packages, &words) };
        let mut list = [&below[..], above].concat();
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
