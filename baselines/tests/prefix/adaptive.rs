use proptest::prelude::*;
use renorm_baselines::bits::{Bits, Reader};
use renorm_baselines::prefix::huffman::adaptive::{self, Tree};
use renorm_baselines::prefix::huffman::{self, tree};

use crate::common::{bits, file, seeded, written};
use crate::support::cost;

/// The first message is printed with five e's, but its printed costs are those of six.
#[test]
fn static_and_adaptive_sizes_in_techniques() {
    for (message, size) in [(b"aabbbccccdddddeeeeee", 89), (b"eeeeeedddddccccbbbaa", 83)] {
        assert_eq!(written(|bits| adaptive::write(bits, message)).len(), size);
        // The print's 93 bits leave out the root's, without which one leaf cannot be a tree.
        assert_eq!(written(|bits| tree::write(bits, message)).len(), 93 + 1);
    }
}

/// The print has aabbcccccdd, which does not start its example; the word is the same for both.
#[test]
fn the_third_d_in_techniques() {
    for before in [b"aabbbccccdd", b"aabbcccccdd"] {
        let mut tree = Tree::new(u64::MAX);
        before.iter().for_each(|&byte| tree.put(&mut Bits::new(), byte));
        assert_eq!(written(|bits| tree.put(bits, b'd')), bits("1101"));
    }
}

#[test]
fn halving_forgets_old_bytes() {
    let data = [b"abcd".repeat(500), vec![b'e'; 500]].concat();
    let tail_size = |limit| {
        let mut tree = Tree::new(limit);
        let sizes = data.iter().map(|&byte| written(|bits| tree.put(bits, byte)).len());
        sizes.collect::<Vec<_>>()[2100..].iter().sum::<usize>()
    };
    assert_eq!(tail_size(64), 400);
    assert!(tail_size(u64::MAX) > 800);
}

#[test]
fn an_escape_after_all_256_bytes_is_refused() {
    let mut tree = Tree::new(u64::MAX);
    (0..=255).for_each(|byte| tree.put(&mut Bits::new(), byte));
    let refused = |word: &u16| {
        let code = Bits::from_bytes(&(word << 7).to_be_bytes());
        tree.clone().take(&mut Reader::new(&code)).is_err()
    };
    assert_eq!((0..512).filter(refused).count(), 1);
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn bytes_come_back_and_siblings_stay_in_order(data in file(600), limit in 2..400u64) {
        let (mut encoder, mut decoder, mut code) = (Tree::new(limit), Tree::new(limit), Bits::new());
        for &byte in &data {
            encoder.put(&mut code, byte);
            prop_assert!(encoder.weights().iter().rev().is_sorted());
        }
        let mut reader = Reader::new(&code);
        data.iter().for_each(|&byte| assert_eq!(decoder.take(&mut reader), Ok(byte)));
    }

    #[test]
    fn the_tree_is_a_huffman_tree_for_the_counts(data in file(600)) {
        let (mut tree, mut counts) = (Tree::new(u64::MAX), [0; 256]);
        for &byte in &data {
            tree.put(&mut Bits::new(), byte);
            counts[usize::from(byte)] += 1;
        }
        // The escape pushes the lightest byte one level down.
        let lightest = counts.iter().filter(|&&count| count > 0).min().unwrap_or(&0);
        let optimal = cost(&huffman::code(&counts, 2), &counts) + lightest;
        prop_assert_eq!(tree.weights()[1..].iter().sum::<u64>(), optimal);
    }
}
