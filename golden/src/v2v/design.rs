//! Tables for a source of independent bits.

use std::cmp::Reverse;

use num_bigint::BigUint;

use super::{Entry, MAX_LEN, Table, Word};

/// The most entries that a Tunstall table is built with.
const MOST_ENTRIES: u32 = 256;

/// A source's probabilities, as a ratio. Neither number may be zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Odds {
    /// The share of zeros.
    pub zeros: u64,
    /// The share of ones.
    pub ones: u64,
}

impl Odds {
    fn checked(self) -> Option<Self> {
        (self.zeros > 0 && self.ones > 0).then_some(self)
    }

    /// The probability of `word`, times `(zeros + ones)^MAX_LEN`.
    fn weight(self, word: Word) -> BigUint {
        let (zeros, ones) = (BigUint::from(self.zeros), BigUint::from(self.ones));
        let weight = word.bits().count_ones();
        zeros.pow(word.width() - weight)
            * ones.pow(weight)
            * (zeros + ones).pow(MAX_LEN - word.width())
    }
}

impl Table {
    /// A run-length code of 2 to 16 `entries`: each run of the likelier bit with the bit that ends
    /// it, and the longest run alone, under Huffman's code. With even odds the runs are of zeros.
    pub fn run_length(entries: u32, odds: Odds) -> Option<Self> {
        let longest = entries.checked_sub(1).filter(|longest| (1..=MAX_LEN).contains(longest))?;
        let flip = if odds.ones > odds.zeros { u32::MAX } else { 0 };
        let word = |bits: u32, width: u32| Word::new((bits ^ flip) % (1 << width), width);
        let words = (1..=longest).map(|width| word(1, width)).chain([word(0, longest)]);
        let mut words: Vec<Word> = words.collect::<Option<_>>()?;
        words.sort();
        Self::huffman(&words, odds)
    }

    /// Tunstall's code of 2 to 256 `entries`: the likeliest word that may still grow is split, the
    /// first in order if several are, and the words are numbered in order with equally many bits.
    pub fn tunstall(entries: u32, odds: Odds) -> Option<Self> {
        let odds = odds.checked().filter(|_| (2..=MOST_ENTRIES).contains(&entries))?;
        let leaf = |bits, width| Word::new(bits, width).map(|word| (word, odds.weight(word)));
        let mut leaves = vec![leaf(0, 1)?, leaf(1, 1)?];
        while leaves.len() < entries as usize {
            let growing = (0..leaves.len()).filter(|&index| leaves[index].0.width() < MAX_LEN);
            let index = growing.min_by_key(|&index| Reverse(&leaves[index].1))?;
            let (bits, width) = (2 * leaves[index].0.bits(), leaves[index].0.width() + 1);
            leaves.splice(index..=index, [leaf(bits, width)?, leaf(bits + 1, width)?]);
        }
        let width = entries.next_power_of_two().ilog2();
        let entry = |((source, _), number)| Some(Entry { source, code: Word::new(number, width)? });
        Self::new(leaves.into_iter().zip(0..).map(entry).collect::<Option<_>>()?).ok()
    }

    /// `words` under Huffman's code. `None` if they are not a full tree, or a codeword would be too
    /// long, which takes more than 16 words.
    ///
    /// Of equally likely nodes the older is merged first, and words are older the earlier they
    /// stand. Codewords count up in order of length, then of place.
    pub fn huffman(words: &[Word], odds: Odds) -> Option<Self> {
        let odds = odds.checked()?;
        let mut widths = vec![0; words.len()];
        let leaf = |(index, &word)| (odds.weight(word), vec![index]);
        let mut nodes: Vec<(BigUint, Vec<usize>)> = words.iter().enumerate().map(leaf).collect();
        while nodes.len() > 1 {
            nodes.sort_by(|a, b| a.0.cmp(&b.0));
            let (first, second) = (nodes.remove(0), nodes.remove(0));
            let leaves = [first.1, second.1].concat();
            leaves.iter().for_each(|&index| widths[index] += 1);
            nodes.push((first.0 + second.0, leaves));
        }

        let mut order: Vec<usize> = (0..words.len()).collect();
        order.sort_by_key(|&index| widths[index]);
        let mut entries: Vec<Entry> =
            words.iter().map(|&source| Entry { source, code: source }).collect();
        let mut taken = 0;
        for index in order {
            let free_bits = MAX_LEN.checked_sub(widths[index])?;
            entries[index].code = Word::new(taken >> free_bits, widths[index])?;
            taken += 1 << free_bits;
        }
        Self::new(entries).ok()
    }
}
