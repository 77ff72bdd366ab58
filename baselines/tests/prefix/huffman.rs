use proptest::collection::vec;
use proptest::prelude::*;
use renorm_baselines::bits::Reader;
use renorm_baselines::prefix::huffman::{self, block, conditional, limited};
use renorm_baselines::prefix::{Code, Codebook, kraft};

use crate::common::{bits, file, seeded, written};
use crate::support::*;

fn huffman_mean(weights: &[u64]) -> f64 {
    mean_length(&huffman::code(weights, 2), weights)
}

#[test]
fn toil_in_techniques() {
    let code = huffman::code(&ETANOIL, 2);
    let (toil, printed) = ([1, 4, 5, 6], bits("11 101 0000 0001"));
    assert_eq!(written(|bits| toil.iter().for_each(|&letter| code.put(bits, letter))), printed);
    let mut reader = Reader::new(&printed);
    assert_eq!(toil.map(|_| code.take(&mut reader).unwrap()), toil);
    assert_eq!(huffman::canonical(&ETANOIL, 2).words(), words("00 01 100 101 110 1110 1111"));
}

#[test]
fn of_three_optimal_codes_in_techniques_the_most_even_is_chosen() {
    let weights = [4, 2, 2, 1, 1];
    for lengths in [[1, 2, 3, 4, 4], [1, 3, 3, 3, 3], [2, 2, 2, 3, 3]] {
        assert_eq!(cost(&Code::canonical(&lengths.map(Some), 2).unwrap(), &weights), 22);
    }
    assert_eq!(lengths(&huffman::code(&weights, 2)), [2, 2, 2, 3, 3]);
}

#[test]
fn a_skewed_pair_in_techniques_wastes_92_bits() {
    assert_eq!(cost(&huffman::code(&[1, 99], 2), &[1, 99]), 100);
    assert_prints(100.0 * entropy(&[1, 99]), "8");
}

/// The print bounds the redundancy by the top probability p where p < 0.5, and by p + 0.086
/// elsewhere. It is the other way round, as the property test below checks.
#[test]
fn the_redundancy_bounds_of_techniques_are_swapped() {
    assert!(huffman_mean(&[1; 24]) - entropy(&[1; 24]) > 1.0 / 24.0);
}

/// The printed input lacks a b; its eight printed blocks have it.
#[test]
fn blocks_of_two_in_techniques() {
    let blocks = || block::blocks(b"abbabaabbbbaabab", 2);
    let book = Codebook::huffman(blocks());
    assert_eq!(book.code().words(), words("0 10 11"));
    assert_eq!(written(|bits| blocks().for_each(|b| book.put(bits, b))), bits("010100111000"));
}

#[test]
fn the_ternary_source_in_v2v() {
    let (a, b, c) = (80, 15, 5);
    assert_prints(entropy(&[a, b, c]), "0.88418");
    assert_prints(huffman_mean(&[a, b, c]), "1.20");
    let pairs = [a, b, c].map(|first| [a, b, c].map(|second| first * second)).concat();
    assert_prints(huffman_mean(&pairs) / 2.0, "0.93375");
    // aaa, aab, aac, ab, ac, b and c hold 2.44 symbols on average.
    let strings =
        [a * a * a, a * a * b, a * a * c, a * b * 100, a * c * 100, b * 10_000, c * 10_000];
    let printed = Code::new(words("1 000 01000 001 01001 011 0101"), 2).unwrap();
    assert_eq!(huffman::code(&strings, 2).lengths(), printed.lengths());
    assert_prints(huffman_mean(&strings) / 2.44, "0.88934");
}

#[test]
fn the_document_scans_in_v2v() {
    for (weights, printed, mean) in [
        ([8833, 161, 6, 159, 160, 5, 160, 516], "1 0110 011101 01111 0101 011100 0100 00", "1.265"),
        (
            [7074, 141, 132, 116, 121, 128, 131, 2157],
            "1 0001 0000 00100 00101 00110 00111 01",
            "1.496",
        ),
    ] {
        let printed = Code::new(words(printed), 2).unwrap();
        assert_eq!(huffman::code(&weights, 2).lengths(), printed.lengths());
        assert_prints(huffman_mean(&weights), mean);
    }
}

const STATIONARY: [u64; 3] = [29, 11, 5];
const AFTER: [[u64; 3]; 3] = [[18, 1, 1], [3, 16, 1], [5, 3, 12]];

#[test]
fn scalar_and_block_codes_for_the_markov_source_in_v2v() {
    let mut blocks = STATIONARY.to_vec();
    for (size, printed) in (1..).zip(["1.3556", "1.0094", "0.9150", "0.8690"]) {
        assert_prints(huffman_mean(&blocks) / f64::from(size), printed);
        let longer = |(block, weight): (usize, &u64)| AFTER[block % 3].map(|next| weight * next);
        blocks = blocks.iter().enumerate().flat_map(longer).collect();
    }
}

#[test]
fn the_conditional_code_for_the_markov_source_in_v2v() {
    // A walk of 900 steps from symbol 0 that makes each transition in its exact proportion.
    let mut walk = [vec![0; 522], vec![1; 177], vec![2; 61], vec![0]].concat();
    for (tour, times) in [(&[1, 2, 0][..], 10), (&[2, 1, 0], 15), (&[1, 0], 18), (&[2, 0], 14)] {
        walk.extend(tour.repeat(times));
    }
    assert_eq!(walk.len(), 900);
    let books = conditional::codebooks(&walk);
    let steps = [0].iter().chain(&walk).zip(&walk);
    let code = written(|bits| steps.for_each(|(from, &to)| books[from].put(bits, to.into())));
    assert_prints(code.len() as f64 / 900.0, "1.1578");
    let rate = |from: usize| STATIONARY[from] as f64 / 45.0 * entropy(&AFTER[from]);
    assert_prints((0..3).map(rate).sum(), "0.7331");
}

#[test]
fn length_limits_in_techniques() {
    let limit = |limit| limited::code(&[1, 1, 5, 7, 10, 14], limit).as_ref().map(lengths);
    assert_eq!(limit(4), Some(vec![4, 4, 3, 2, 2, 2]));
    assert_eq!(limit(3), Some(vec![3, 3, 3, 3, 2, 2]));
    assert_eq!(limit(2), None);
}

/// The least cost of any lengths up to `limit` that satisfy Kraft's inequality.
fn searched(weights: &[u64], radix: u64, limit: u32, room: u64) -> Option<u64> {
    let Some((weight, rest)) = weights.split_first() else { return Some(0) };
    let with_length = |length| {
        let room = room.checked_sub(radix.pow(limit - length))?;
        Some(weight * u64::from(length) + searched(rest, radix, limit, room)?)
    };
    (0..=limit).filter_map(with_length).min()
}

proptest! {
    #![proptest_config(seeded(192))]

    #[test]
    fn no_code_is_cheaper(weights in vec(1..60u64, 1..7), radix in 2..6u8, limit in 0..6u32) {
        let best = searched(&weights, radix.into(), 5, u64::from(radix).pow(5));
        prop_assert_eq!(Some(cost(&huffman::code(&weights, radix), &weights)), best);
        let found = limited::code(&weights, limit).map(|code| cost(&code, &weights));
        prop_assert_eq!(found, searched(&weights, 2, limit, 1 << limit));
    }

    #[test]
    fn codes_decode(weights in weights(), radix in prop_oneof![2..6u8, 2..=255u8], limit in 6..20u32) {
        assert_round_trip(&huffman::code(&weights, radix), &weights);
        assert_round_trip(&huffman::canonical(&weights, radix), &weights);
        let code = limited::code(&weights, limit).unwrap();
        assert_round_trip(&code, &weights);
        prop_assert!(kraft::is_compact(&lengths(&code), 2));
        prop_assert!(lengths(&code).iter().all(|&length| length <= limit));
    }

    #[test]
    fn redundancy_is_bounded_by_the_top_probability(weights in weights()) {
        let top = *weights.iter().max().unwrap() as f64 / weights.iter().sum::<u64>() as f64;
        let bound = if top < 0.5 { top + 0.0861 } else { top };
        prop_assert!(huffman_mean(&weights) - entropy(&weights) <= bound);
    }

    #[test]
    fn blocks_of_every_size_come_back(data in file(100), size in 1..=8usize) {
        let code = written(|bits| block::write(bits, &data, size));
        prop_assert_eq!(block::read(&mut Reader::new(&code), data.len(), size), Ok(data));
    }
}
