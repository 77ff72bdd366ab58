//! One prefix code for all words of a block.

use std::cmp::Reverse;

use num_bigint::BigUint;

use super::package_merge::{self, Ties};
use super::{MAX_LEN, Sample};

/// Part of the format: another rule gives other streams.
const TIES: Ties = Ties { word_below_package: true, later_group_below_earlier: true };

/// The low `len` bits of `code`, sent from the most significant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Codeword {
    /// Its value.
    pub code: u32,
    /// Its length, 1 to 32.
    pub len: u32,
}

/// Words of one weight whose codewords have one length and are consecutive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subgroup {
    /// The weight: the number of ones in each word.
    pub k: u32,
    /// 0 for the shorter codewords of this weight, 1 for the longer.
    pub j: u32,
    /// The length of the codewords.
    pub len: u32,
    /// The first codeword.
    pub base: u32,
    /// The index of the first word among all words of its weight, in lexicographic order.
    pub first: u32,
    /// The number of words.
    pub count: u32,
}

impl Subgroup {
    /// `base`, left-justified in 32 bits.
    #[inline]
    pub fn lj_base(&self) -> u32 {
        self.base << (MAX_LEN - self.len)
    }
}

/// An optimal prefix code of at most 32 bits, for words whose probability depends on their weight.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    /// For each weight: the probability of a word, and the number of words.
    groups: Vec<(BigUint, u32)>,
    nk: Vec<u32>,
    subgroups: Vec<Subgroup>,
    /// Of `subgroups`, side by side for the decoder's search.
    lj_bases: Vec<u32>,
    /// Where subgroup `[k][j]` is in `subgroups`.
    places: Vec<[usize; 2]>,
}

impl Table {
    /// The code for a source whose zeros and ones occur in the ratio `zeros : ones`.
    /// `None` unless both are positive and a block has 1 to 20 bits.
    pub fn bernoulli(block_bits: u32, zeros: u64, ones: u64) -> Option<Self> {
        let probability = |k| BigUint::from(ones).pow(k) * BigUint::from(zeros).pow(block_bits - k);
        ((1..=20).contains(&block_bits) && zeros > 0 && ones > 0)
            .then(|| Self::optimal(block_bits, probability))
    }

    /// The code for the Krichevsky-Trofimov estimate after `sample`.
    pub(super) fn estimated(block_bits: u32, Sample { t, s }: Sample) -> Self {
        // A bit that has occurred c times has a probability proportional to 2c + 1.
        let repeats =
            |seen: u32, more: u32| (seen..seen + more).map(|c| 2 * c + 1).product::<BigUint>();
        Self::optimal(block_bits, |k| repeats(s, k) * repeats(t - s, block_bits - k))
    }

    /// `probability` is that of one word of a weight, times any constant.
    fn optimal(n: u32, probability: impl Fn(u32) -> BigUint) -> Self {
        let groups: Vec<_> = (0..=n).map(|k| (probability(k), binomial(n, k))).collect();
        let lengths = package_merge::lengths(&groups, TIES);

        let mut subgroups = Vec::new();
        for (k, &(len, nk)) in (0..).zip(&lengths) {
            for (j, first, count) in [(0, 0, nk), (1, nk, binomial(n, k) - nk)] {
                if count > 0 {
                    subgroups.push(Subgroup { k, j, len: len + j, base: 0, first, count });
                }
            }
        }
        subgroups.sort_by_key(|subgroup| (subgroup.len, Reverse(subgroup.j), subgroup.k));

        let mut places = vec![[0; 2]; lengths.len()];
        let mut free = 1u64 << MAX_LEN;
        for (place, subgroup) in subgroups.iter_mut().enumerate() {
            free -= u64::from(subgroup.count) << (MAX_LEN - subgroup.len);
            subgroup.base = (free >> (MAX_LEN - subgroup.len)) as u32;
            places[subgroup.k as usize][subgroup.j as usize] = place;
        }
        let lj_bases = subgroups.iter().map(Subgroup::lj_base).collect();
        Self {
            groups,
            nk: lengths.iter().map(|&(_, nk)| nk).collect(),
            subgroups,
            lj_bases,
            places,
        }
    }

    /// For each weight, the number of words that have the shorter length.
    pub fn nk(&self) -> &[u32] {
        &self.nk
    }

    /// From the top of the code space, which they fill, downward.
    pub fn subgroups(&self) -> &[Subgroup] {
        &self.subgroups
    }

    /// Whether breaking ties the other way, between a word and a package or between two weights,
    /// gives another code of the same cost.
    pub fn tie_dependent(&self) -> bool {
        let ours = package_merge::lengths(&self.groups, TIES);
        [(true, false), (false, true), (false, false)].into_iter().any(|(words, groups)| {
            let ties = Ties { word_below_package: words, later_group_below_earlier: groups };
            package_merge::lengths(&self.groups, ties) != ours
        })
    }

    /// The codeword of word number `index` of weight `k`.
    #[inline]
    pub(super) fn encode(&self, k: usize, index: u32) -> Codeword {
        let subgroup = &self.subgroups[self.places[k][usize::from(index >= self.nk[k])]];
        Codeword { code: subgroup.base + (index - subgroup.first), len: subgroup.len }
    }

    /// The subgroup and the index of the codeword that `window` starts with.
    #[inline]
    pub(super) fn decode(&self, window: u32) -> (&Subgroup, u32) {
        // The last base is zero, so every window has a subgroup.
        let place = self.lj_bases.iter().map(|&base| u32::from(base > window)).sum::<u32>();
        let subgroup = &self.subgroups[place as usize];
        (subgroup, subgroup.first + ((window >> (MAX_LEN - subgroup.len)) - subgroup.base))
    }
}

fn binomial(n: u32, k: u32) -> u32 {
    (0..k).fold(1, |product, i| product * (n - i) / (i + 1))
}
