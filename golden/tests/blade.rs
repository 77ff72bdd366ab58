use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::BigUint;
use proptest::prelude::*;
use renorm_golden::blade::{BLOCK_SIZES, Code, Decoder, Encoder, MAX_LEN, Sample, Table};

fn encode(code: &Code, words: &[u32]) -> Vec<u8> {
    let mut encoder = Encoder::new(code.clone());
    for &word in words {
        encoder.block(word);
    }
    encoder.finish();
    encoder.take_bytes()
}

/// Blocks that make up `sample`.
fn lead_in(n: u32, Sample { t, s }: Sample) -> Vec<u32> {
    (0..t / n).map(|block| (1 << ((s + block) / (t / n))) - 1).collect()
}

/// The estimate's numerator for one word of weight `k`, a bit at a time.
fn probability(n: u32, Sample { t, s }: Sample, k: u32) -> BigUint {
    let mut seen = [t - s, s];
    let next = |position| {
        let count = &mut seen[usize::from(position < k)];
        *count += 1;
        2 * *count - 1
    };
    (0..n).map(next).product()
}

/// The summed probability times length, and the depth, of a plain Huffman code.
fn huffman(probabilities: impl Iterator<Item = BigUint>) -> (BigUint, u32) {
    let mut heap: BinaryHeap<_> = probabilities.map(|leaf| Reverse((leaf, 0))).collect();
    let (mut cost, mut depth) = (BigUint::ZERO, 0);
    while let (Some(Reverse(a)), Some(Reverse(b))) = (heap.pop(), heap.pop()) {
        let sum = a.0 + b.0;
        depth = a.1.max(b.1) + 1;
        cost += &sum;
        heap.push(Reverse((sum, depth)));
    }
    (cost, depth)
}

/// Checks each table against Huffman's, and returns the greatest depth of those.
fn compare_with_huffman(n: u32) -> u32 {
    let code = Code::new(n).unwrap();
    let compare = |(sample, table): (Sample, &Table)| {
        let by_weight: Vec<_> = (0..=n).map(|k| probability(n, sample, k)).collect();
        let words = (0..1u32 << n).map(|word| by_weight[word.count_ones() as usize].clone());
        let (least, depth) = huffman(words);
        let subgroups = table.subgroups().iter();
        let cost: BigUint = subgroups.map(|g| &by_weight[g.k as usize] * g.count * g.len).sum();
        if depth <= MAX_LEN {
            assert_eq!(cost, least, "{sample:?}");
        } else {
            assert!(cost > least && cost * 1_000_000u32 < least * 1_000_001u32, "{sample:?}");
        }
        depth
    };
    code.tables().map(compare).max().unwrap()
}

#[test]
fn tables_cost_what_huffman_codes_cost_unless_the_limit_binds() {
    assert_eq!([8, 12, 16].map(compare_with_huffman), [21, 32, 42]);
}

#[test]
fn a_binding_limit_is_met_at_the_least_cost() {
    // So skewed that plain Huffman is too deep.
    let (n, zeros) = (9, 1u128 << 12);
    let mut words: Vec<u128> =
        (0..1u32 << n).map(|word| zeros.pow(n - word.count_ones())).collect();
    words.sort();
    assert!(huffman(words.iter().map(|&word| word.into())).1 > MAX_LEN);

    // Level by level from the root: the least cost with `left` words to place in `nodes` nodes.
    let mut least = vec![vec![None; words.len() + 1]; words.len() + 1];
    least[words.len()][2] = Some(0u128);
    let mut best = u128::MAX;
    for _ in 0..MAX_LEN {
        let mut deeper = vec![vec![None; words.len() + 1]; words.len() + 1];
        for left in 1..=words.len() {
            for (nodes, cost) in least[left].iter().enumerate() {
                let Some(cost) = cost else { continue };
                let cost = cost + words[..left].iter().sum::<u128>();
                for leaves in 0..=nodes {
                    let (left, nodes) = (left - leaves, 2 * (nodes - leaves));
                    if left == 0 {
                        best = best.min(cost);
                    } else if nodes <= left {
                        let entry = &mut deeper[left][nodes];
                        *entry = Some(entry.map_or(cost, |known: u128| known.min(cost)));
                    }
                }
            }
        }
        least = deeper;
    }
    let table = Table::bernoulli(n, zeros as u64, 1).unwrap();
    let costs = table.subgroups().iter().map(|g| zeros.pow(n - g.k) * u128::from(g.count * g.len));
    assert_eq!(costs.sum::<u128>(), best);
}

#[test]
fn tables_fill_the_code_space() {
    for code in BLOCK_SIZES.map(|n| Code::new(n).unwrap()) {
        assert_eq!(code.tables().count() as u32, 3 * code.block_bits() / 2 + 3);
        for (sample, table) in code.tables() {
            let mut top = 1u64 << MAX_LEN;
            for subgroup in table.subgroups() {
                let base = u64::from(subgroup.lj_base());
                assert_eq!(base + (u64::from(subgroup.count) << (MAX_LEN - subgroup.len)), top);
                top = base;
            }
            assert_eq!(top, 0, "{sample:?}");
        }
    }
}

#[test]
fn the_most_subgroups_are_as_in_the_papers_table_2_where_the_limit_does_not_bind() {
    let most = |n| Code::new(n).unwrap().tables().map(|(_, t)| t.subgroups().len()).max().unwrap();
    assert_eq!([8, 12].map(most), [14, 19]);
}

#[test]
fn a_published_table_is_reproduced() {
    let code = Code::new(12).unwrap();
    let (_, table) = code.tables().find(|&(sample, _)| sample == Sample { t: 12, s: 0 }).unwrap();
    assert_eq!(table.nk(), [1, 8, 66, 64, 495, 792, 924, 792, 334, 220, 66, 11, 1]);
    let subgroups = [0, 2, 11, 16].map(|place| table.subgroups()[place]);
    assert_eq!(
        subgroups.map(|g| (g.k, g.j, g.len, g.lj_base())),
        [(0, 0, 1, 0x8000_0000), (1, 1, 6, 0x3000_0000), (8, 1, 22, 0x0004_0c00), (12, 0, 24, 0)]
    );
}

#[test]
fn a_tie_gives_the_longer_codewords_to_the_greater_weight() {
    let code = Code::new(12).unwrap();
    let (_, universal) = code.tables().next().unwrap();
    // Weights 3 and 9 are equally probable. The paper divides the short codewords as 92 and 122.
    let short = universal.subgroups().iter().filter(|g| g.len == 11).map(|g| (g.k, g.count));
    assert_eq!(short.collect::<Vec<_>>(), [(3, 92 + 122)]);
}

/// The paper misprints 0.9 as the probability of a one, and the last codeword with nine zeros.
#[test]
fn the_papers_table_1_is_reproduced() {
    let table = Table::bernoulli(4, 9, 1).unwrap();
    let mut codewords = vec![String::new(); 16];
    for g in table.subgroups() {
        let words = (0..16usize).filter(|word| word.count_ones() == g.k).skip(g.first as usize);
        for (word, code) in words.zip(g.base..g.base + g.count) {
            codewords[word] = format!("{code:0len$b}", len = g.len as usize);
        }
    }
    assert_eq!(
        codewords.join(" "),
        "1 001 010 000011 011 0000001 0000010 000000001 \
         0001 0000011 0000100 000000010 0000101 000000011 0000000001 0000000000"
    );
}

#[test]
fn illegal_sizes_and_sources_have_no_code() {
    assert!([0, 4, 10, 24, u32::MAX].iter().all(|&n| Code::new(n).is_none()));
    for (n, zeros, ones) in [(0, 1, 1), (21, 1, 1), (4, 0, 1), (4, 1, 0)] {
        assert_eq!(Table::bernoulli(n, zeros, ones), None);
    }
}

/// Each word has the codeword that the table's layout gives it, as has its inverse after the
/// inverse sample, and both come back.
fn check_every_word(n: u32) {
    let code = Code::new(n).unwrap();
    for (sample, table) in code.tables() {
        let inversions = if 2 * sample.s < sample.t { &[0, (1 << n) - 1][..] } else { &[0] };
        for &inversion in inversions {
            let lead_in: Vec<u32> = lead_in(n, sample).iter().map(|w| w ^ inversion).collect();
            let mut next_codes: Vec<_> =
                table.subgroups().iter().map(|g| (g, g.base..g.base + g.count)).collect();
            for word in 0..1u32 << n {
                let of_weight = next_codes.iter_mut().filter(|(g, _)| g.k == word.count_ones());
                let expected =
                    of_weight.filter_map(|(g, codes)| Some((codes.next()?, g.len))).next();

                let words = [&lead_in[..], &[word ^ inversion]].concat();
                let mut encoder = Encoder::new(code.clone());
                let codewords: Vec<_> = words.iter().map(|&word| encoder.block(word)).collect();
                assert_eq!(codewords.last().map(|c| (c.code, c.len)), expected, "{words:x?}");
                encoder.finish();
                let mut decoder = Decoder::new(encoder.take_bytes().into_iter(), code.clone());
                assert!(words.iter().all(|&word| decoder.block() == word), "{words:x?}");
            }
        }
    }
}

#[test]
fn every_word_under_every_table_of_8_and_12_bits() {
    check_every_word(8);
    check_every_word(12);
}

#[test]
#[ignore = "long"]
fn every_word_under_every_table_of_16_bits() {
    check_every_word(16);
}

#[test]
fn the_sample_is_the_last_two_blocks_as_they_were_given() {
    let mut encoder = Encoder::new(Code::new(8).unwrap());
    let samples = [0xff, 0xfe, 0x01].map(|word| {
        encoder.block(word);
        (encoder.sample().t, encoder.sample().s)
    });
    assert_eq!(samples, [(8, 8), (16, 15), (16, 8)]);
    encoder.finish();
    assert_eq!(encoder.sample(), Sample::default());
}

fn streams() -> impl Strategy<Value = (Code, Vec<u32>)> {
    prop::sample::select(&BLOCK_SIZES[..]).prop_flat_map(|n| {
        let sparse = any::<[u32; 3]>().prop_map(|[a, b, c]| a & b & c);
        let word =
            prop_oneof![any::<u32>(), Just(0), Just(!0), sparse.clone(), sparse.prop_map(|w| !w)];
        (
            Just(Code::new(n).unwrap()),
            prop::collection::vec(word.prop_map(move |w| w % (1 << n)), 0..200),
        )
    })
}

proptest! {
    #[test]
    fn blocks_come_back_from_exactly_the_bytes_written((code, words) in streams()) {
        let bytes = encode(&code, &words);
        let mut decoder = Decoder::new(bytes.iter().copied(), code);
        prop_assert_eq!(words.iter().map(|_| decoder.block()).collect::<Vec<_>>(), words);
        prop_assert!(!decoder.truncated());
        prop_assert_eq!(decoder.consumed_bits().div_ceil(8), bytes.len() as u64);
    }

    #[test]
    fn a_cut_stream_is_right_until_it_is_flagged((code, words) in streams(), cut in 1..9usize) {
        let bytes = encode(&code, &words);
        let mut decoder = Decoder::new(bytes.iter().copied().take(bytes.len().saturating_sub(cut)), code);
        for &word in &words {
            prop_assert!(decoder.block() == word || decoder.truncated());
        }
        prop_assert_eq!(decoder.truncated(), !words.is_empty());
    }

    #[test]
    fn any_bytes_are_the_start_of_some_stream((code, _) in streams(), bytes: Vec<u8>) {
        let mut decoder = Decoder::new(bytes.iter().copied(), code.clone());
        let blocks = std::iter::from_fn(|| (!decoder.truncated()).then(|| decoder.block()));
        prop_assert!(encode(&code, &blocks.collect::<Vec<_>>()).starts_with(&bytes));
    }
}
