//! All tables for one block size.

use std::fmt;
use std::sync::OnceLock;

use super::{BLOCK_SIZES, Codeword, Sample, Table};

/// The adaptive code for one block size. It is computed once and then shared.
#[derive(Clone)]
pub struct Code(&'static Parts);

struct Parts {
    block_bits: u32,
    /// By `t / n`, then by `s` up to `t / 2`.
    tables: [Vec<Table>; 3],
    /// The words of each weight, in lexicographic order.
    words: Vec<Vec<u32>>,
    /// Each word's place in `words`.
    indices: Vec<u32>,
}

impl Code {
    /// `None` unless `block_bits` is one of [`BLOCK_SIZES`].
    pub fn new(block_bits: u32) -> Option<Self> {
        static CODES: [OnceLock<Parts>; BLOCK_SIZES.len()] = [const { OnceLock::new() }; _];
        let place = BLOCK_SIZES.iter().position(|&size| size == block_bits)?;
        Some(Self(CODES[place].get_or_init(|| Parts::compute(block_bits))))
    }

    /// The bits in a block.
    #[inline]
    pub fn block_bits(&self) -> u32 {
        self.0.block_bits
    }

    /// Every table, ordered by `t` and then `s`. Samples of mostly ones have none of their own.
    pub fn tables(&self) -> impl Iterator<Item = (Sample, &Table)> {
        (0..).step_by(self.block_bits() as usize).zip(&self.0.tables).flat_map(|(t, tables)| {
            (0..).zip(tables).map(move |(s, table)| (Sample { t, s }, table))
        })
    }

    /// The words with `k` ones in lexicographic order, which their indices refer to.
    pub fn words(&self, k: u32) -> &[u32] {
        self.0.words.get(k as usize).map_or(&[], Vec::as_slice)
    }

    #[inline]
    pub(super) fn all_ones(&self) -> u32 {
        (1 << self.block_bits()) - 1
    }

    #[inline]
    pub(super) fn encode(&self, sample: Sample, word: u32) -> Codeword {
        let (table, inversion) = self.choose(sample);
        let word = word ^ inversion;
        table.encode(word.count_ones() as usize, self.0.indices[word as usize])
    }

    /// The word whose codeword `window` starts with, and that codeword's length.
    #[inline]
    pub(super) fn decode(&self, sample: Sample, window: u32) -> (u32, u32) {
        let (table, inversion) = self.choose(sample);
        let (subgroup, index) = table.decode(window);
        (self.words(subgroup.k)[index as usize] ^ inversion, subgroup.len)
    }

    /// The table for `sample`, and the bits of a word to invert for it.
    #[inline]
    fn choose(&self, Sample { t, s }: Sample) -> (&Table, u32) {
        let tables = &self.0.tables[usize::from(t > 0) + usize::from(t > self.block_bits())];
        let (s, inversion) = if s > t / 2 { (t - s, self.all_ones()) } else { (s, 0) };
        (&tables[s as usize], inversion)
    }
}

impl Parts {
    fn compute(n: u32) -> Self {
        let tables = [0, n, 2 * n]
            .map(|t| (0..=t / 2).map(|s| Table::estimated(n, Sample { t, s })).collect());
        let mut words = vec![Vec::new(); n as usize + 1];
        let mut indices = Vec::new();
        for word in 0..1u32 << n {
            let group = &mut words[word.count_ones() as usize];
            indices.push(group.len() as u32);
            group.push(word);
        }
        Self { block_bits: n, tables, words, indices }
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Code").field("block_bits", &self.block_bits()).finish_non_exhaustive()
    }
}
