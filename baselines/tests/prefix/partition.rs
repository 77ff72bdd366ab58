//! "Techniques" has no worked example of alphabet partitioning, so a search is the reference.

use proptest::collection::vec;
use proptest::prelude::*;
use renorm_baselines::prefix::partition::{self, Sets, optimal_sizes};

use crate::common::{seeded, written};
use crate::support::entropy;

/// In bits per symbol.
fn rate(weights: &[u64], sizes: &[usize]) -> f64 {
    let mut rest = weights.iter();
    let sets: Vec<u64> = sizes.iter().map(|&size| rest.by_ref().take(size).sum()).collect();
    let index_bits = sets.iter().zip(sizes).map(|(&set, &size)| set as f64 * (size as f64).log2());
    entropy(&sets) + index_bits.sum::<f64>() / weights.iter().sum::<u64>() as f64
}

fn partitions(symbols: usize, most: usize) -> Vec<Vec<usize>> {
    let cut = |first| {
        let rests = partitions(symbols - first, most - 1).into_iter();
        rests.map(move |rest| [vec![first], rest].concat())
    };
    (1..symbols).filter(|_| most > 1).flat_map(cut).chain([vec![symbols]]).collect()
}

#[test]
fn equal_weights_share_a_set() {
    assert_eq!(optimal_sizes(&[40, 9, 9, 9, 1, 1, 1, 1], 3), [1, 3, 4]);
}

#[test]
fn modified_huffman_sends_the_lower_bits_plain() {
    let size = |data: &[u8]| written(|bits| partition::write(bits, data, Sets::PowersOfTwo)).len();
    assert_eq!(size(&[1, 10, 1, 15]) - size(&[1, 10]), 1 + (1 + 3));
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn no_partition_is_better(weights in vec(1..100u64, 1..10), most in 1..6usize) {
        let (sizes, all) = (optimal_sizes(&weights, most), partitions(weights.len(), most));
        prop_assert!(all.contains(&sizes));
        prop_assert!(all.iter().all(|other| rate(&weights, &sizes) < rate(&weights, other) + 1e-9));
    }
}
