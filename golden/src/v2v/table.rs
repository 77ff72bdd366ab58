//! Tables, and what makes one valid.

use std::fmt;

use super::{MAX_LEN, Word};

/// A row of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// What the encoder reads and the decoder writes.
    pub source: Word,
    /// What the encoder writes and the decoder reads.
    pub code: Word,
}

/// Why entries do not make a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Invalid {
    /// The second source word starts with the first.
    SourcePrefix(Word, Word),
    /// The second codeword starts with the first.
    CodePrefix(Word, Word),
    /// A source that starts with these bits has no entry.
    Uncovered(Word),
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SourcePrefix(a, b) => write!(f, "source word {b} starts with source word {a}"),
            Self::CodePrefix(a, b) => write!(f, "codeword {b} starts with codeword {a}"),
            Self::Uncovered(word) => write!(f, "no entry is for a source that starts with {word}"),
        }
    }
}

impl std::error::Error for Invalid {}

/// A list of entries. The default has none, like a core's after reset.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table(Vec<Entry>);

impl Table {
    /// A valid table: its source words are the leaves of a full binary tree, and no codeword
    /// starts with another.
    pub fn new(entries: Vec<Entry>) -> Result<Self, Invalid> {
        let sources = sorted(entries.iter().map(|entry| entry.source));
        if let Some((prefix, word)) = prefix_pair(&sources) {
            return Err(Invalid::SourcePrefix(prefix, word));
        }
        if let Some((prefix, word)) = prefix_pair(&sorted(entries.iter().map(|entry| entry.code))) {
            return Err(Invalid::CodePrefix(prefix, word));
        }
        first_gap(&sources).map_or(Ok(Self(entries)), |word| Err(Invalid::Uncovered(word)))
    }

    /// Any entries, as the cores take them. Coding with them may end in a [`Fault`](super::Fault).
    pub fn unchecked(entries: Vec<Entry>) -> Self {
        Self(entries)
    }

    /// Its entries, in the order given.
    #[inline]
    pub fn entries(&self) -> &[Entry] {
        &self.0
    }
}

fn sorted(words: impl Iterator<Item = Word>) -> Vec<Word> {
    let mut words: Vec<Word> = words.collect();
    words.sort();
    words
}

/// In sorted words, a prefix of any is a prefix of the next.
fn prefix_pair(words: &[Word]) -> Option<(Word, Word)> {
    words.windows(2).map(|pair| (pair[0], pair[1])).find(|(first, next)| first.is_prefix_of(*next))
}

/// The first branch that sorted, prefix-free `words` leave out.
fn first_gap(words: &[Word]) -> Option<Word> {
    // Each word covers an interval of the strings of MAX_LEN bits.
    let (mut covered, mut gap_end) = (0, 1 << MAX_LEN);
    for word in words {
        let free_bits = MAX_LEN - word.width();
        if word.bits() << free_bits != covered {
            gap_end = word.bits() << free_bits;
            break;
        }
        covered += 1 << free_bits;
    }
    let gap: u32 = gap_end - covered;
    let free_bits = gap.checked_ilog2()?.min(covered.trailing_zeros()).min(MAX_LEN - 1);
    Word::new(covered >> free_bits, MAX_LEN - free_bits)
}
