//! BLADE's code lengths, and their exact mean under a memoryless source.
//!
//! The golden model limits a codeword to 32 bits. The paper's codes are Huffman's and have no limit.

use std::collections::VecDeque;

use num_bigint::BigUint;
use renorm_golden::blade::Code;

use super::probability::{binary_entropy, over_weights};

/// A prefix code for all words of a block. For each weight: its words and their summed lengths.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lengths(Vec<Group>);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Group {
    words: u64,
    bits: u64,
}

/// Of two equally probable weights, the one that is merged first and so may get longer codewords.
/// The cost under the estimate is the same, but that under a skewed source is not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ties {
    FewerOnes,
    /// As in the cores.
    MoreOnes,
}

/// `count` equal trees. A million words have 21 probabilities, so they are merged in bulk.
struct Run {
    probability: BigUint,
    count: u64,
    tree: Lengths,
}

impl Lengths {
    /// Huffman's code for the Krichevsky-Trofimov estimate of `n` bits, up to 32, after `t` bits
    /// with `s` ones.
    fn huffman(n: u32, t: u32, s: u32, ties: Ties) -> Self {
        let repeats =
            |seen: u32, more: u32| (seen..seen + more).map(|c| 2 * c + 1).product::<BigUint>();
        let leaves = (0..=n).map(|k| {
            let mut tree = vec![Group::default(); n as usize + 1];
            tree[k as usize].words = 1;
            let count = (0..k).fold(1, |count, i| count * u64::from(n - i) / u64::from(i + 1));
            Run { probability: repeats(s, k) * repeats(t - s, n - k), count, tree: Self(tree) }
        });
        let mut leaves: Vec<Run> = leaves.collect();
        if ties == Ties::MoreOnes {
            leaves.reverse();
        }
        leaves.sort_by(|a, b| a.probability.cmp(&b.probability));

        let mut queues = [VecDeque::from(leaves), VecDeque::new()];
        loop {
            let least = take_least(&mut queues, |count| (count & !1).max(1));
            let Some(least) = least else { unreachable!("the root ends the loop") };
            let merged = if least.count > 1 {
                least.beside(&least, least.count / 2)
            } else if let Some(next) = take_least(&mut queues, |_| 1) {
                least.beside(&next, 1)
            } else {
                return least.tree;
            };
            queues[1].push_back(merged);
        }
    }

    /// The mean length for the words with `k` ones.
    pub fn mean(&self, k: u32) -> f64 {
        let Group { words, bits } = self.0[k as usize];
        bits as f64 / words as f64
    }

    /// Words of one weight differ by one bit at most, so a weight has one or two subgroups.
    pub fn subgroups(&self) -> usize {
        self.0.iter().map(|group| if group.bits % group.words == 0 { 1 } else { 2 }).sum()
    }

    pub fn longest(&self) -> u64 {
        self.0.iter().map(|group| group.bits.div_ceil(group.words)).max().unwrap_or(0)
    }
}

impl Run {
    fn beside(&self, other: &Self, count: u64) -> Self {
        let groups = self.tree.0.iter().zip(&other.tree.0).map(|(a, b)| {
            let words = a.words + b.words;
            Group { words, bits: a.bits + b.bits + words }
        });
        let probability = &self.probability + &other.probability;
        Self { probability, count, tree: Lengths(groups.collect()) }
    }
}

/// Takes some of the least probable trees; `how_many` is told how many their run has.
fn take_least(queues: &mut [VecDeque<Run>; 2], how_many: fn(u64) -> u64) -> Option<Run> {
    let filled = queues.iter_mut().filter(|queue| !queue.is_empty());
    let queue = filled.min_by(|a, b| a[0].probability.cmp(&b[0].probability))?;
    let (run, count) = (&queue[0], how_many(queue[0].count));
    if count == run.count {
        return queue.pop_front();
    }
    let taken = Run { probability: run.probability.clone(), count, tree: run.tree.clone() };
    queue[0].count -= count;
    Some(taken)
}

/// The codes for the samples of no, one and two blocks, each by the weight up to half the sample.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AdaptiveCode {
    n: u32,
    tables: [Vec<Lengths>; 3],
}

impl AdaptiveCode {
    pub fn unlimited(n: u32, ties: Ties) -> Self {
        let tables =
            [0, n, 2 * n].map(|t| (0..=t / 2).map(|s| Lengths::huffman(n, t, s, ties)).collect());
        Self { n, tables }
    }

    /// The code of the cores.
    pub fn limited(code: &Code) -> Self {
        let (n, mut tables) = (code.block_bits(), <[Vec<Lengths>; 3]>::default());
        for (sample, table) in code.tables() {
            let mut groups = vec![Group::default(); n as usize + 1];
            for subgroup in table.subgroups() {
                let group = &mut groups[subgroup.k as usize];
                group.words += u64::from(subgroup.count);
                group.bits += u64::from(subgroup.count) * u64::from(subgroup.len);
            }
            tables[(sample.t / n) as usize].push(Lengths(groups));
        }
        Self { n, tables }
    }

    pub fn tables(&self) -> impl Iterator<Item = &Lengths> {
        self.tables.iter().flatten()
    }

    /// The mean length of a codeword that has `blocks` blocks, at most two, as its sample.
    pub fn mean_length(&self, blocks: u32, p: f64) -> f64 {
        let (n, t, tables) = (self.n, blocks * self.n, &self.tables[blocks as usize]);
        over_weights(t, p, |s| {
            let (s, p) = if s > t / 2 { (t - s, 1.0 - p) } else { (s, p) };
            over_weights(n, p, |k| tables[s as usize].mean(k))
        })
    }

    /// The code's excess over the entropy, as a share of it, for `bits` that fill whole blocks.
    pub fn relative_redundancy(&self, bits: u32, p: f64) -> f64 {
        let means = [0, 1, 2].map(|blocks| self.mean_length(blocks, p));
        let length: f64 = (0..bits / self.n).map(|block| means[block.min(2) as usize]).sum();
        length / (f64::from(bits) * binary_entropy(p)) - 1.0
    }
}
