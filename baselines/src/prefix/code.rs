//! A prefix code over any radix, and its decoding tree.

use super::integer::width;
use crate::bits::{Bits, Reader, put};
use crate::{Error, Result};

/// Digits, the first one first.
pub type Word = Vec<u8>;

pub(super) const NO_SUCH_WORD: Error = Error::Corrupt("a word is not in the code");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Node {
    Unused,
    Leaf(usize),
    /// The place of the child for digit 0; the other children follow it.
    Branch(usize),
}

/// Words for symbols numbered from zero. A lone symbol may have the empty word.
#[derive(Clone, Debug)]
pub struct Code {
    radix: u8,
    words: Vec<Option<Word>>,
    pub(super) tree: Vec<Node>,
}

impl Code {
    /// `None` unless the words are a prefix set in a radix of at least two.
    pub fn new(words: Vec<Option<Word>>, radix: u8) -> Option<Self> {
        let mut tree = vec![Node::Unused];
        for (symbol, word) in words.iter().enumerate() {
            let Some(word) = word else { continue };
            let mut node = 0;
            for &digit in word {
                if tree[node] == Node::Unused {
                    tree[node] = Node::Branch(tree.len());
                    tree.resize(tree.len() + usize::from(radix), Node::Unused);
                }
                match tree[node] {
                    Node::Branch(first) if digit < radix => node = first + usize::from(digit),
                    _ => return None,
                }
            }
            if std::mem::replace(&mut tree[node], Node::Leaf(symbol)) != Node::Unused {
                return None;
            }
        }
        (radix >= 2).then_some(Self { radix, words, tree })
    }

    /// The code whose words count up in order of length, then of symbol. `None` if the lengths
    /// break Kraft's inequality.
    pub fn canonical(lengths: &[Option<u32>], radix: u8) -> Option<Self> {
        let mut order: Vec<(u32, usize)> =
            lengths.iter().zip(0..).filter_map(|(&length, s)| Some((length?, s))).collect();
        order.sort_unstable();
        let mut words = vec![None; lengths.len()];
        let mut word = Word::new();
        for (rank, (length, symbol)) in order.into_iter().enumerate() {
            if rank > 0 {
                let carried_to = word.iter().rposition(|&digit| digit + 1 < radix)?;
                word.truncate(carried_to + 1);
                word[carried_to] += 1;
            }
            word.resize(length as usize, 0);
            words[symbol] = Some(word.clone());
        }
        Self::new(words, radix)
    }

    pub fn radix(&self) -> u8 {
        self.radix
    }

    pub fn words(&self) -> &[Option<Word>] {
        &self.words
    }

    /// In digits.
    pub fn lengths(&self) -> Vec<Option<u32>> {
        self.words.iter().map(|word| word.as_ref().map(|word| word.len() as u32)).collect()
    }

    /// Each digit is written in whole bits, so only a power of two as radix wastes none.
    pub fn put(&self, bits: &mut Bits, symbol: usize) {
        let word = self.words[symbol].as_ref().expect("the symbol has a word");
        word.iter().for_each(|&digit| put(bits, digit.into(), self.digit_bits()));
    }

    pub fn take(&self, reader: &mut Reader) -> Result<usize> {
        let mut node = 0;
        loop {
            match self.tree[node] {
                Node::Unused => return Err(NO_SUCH_WORD),
                Node::Leaf(symbol) => return Ok(symbol),
                Node::Branch(first) => match reader.take(self.digit_bits())? {
                    digit if digit < self.radix.into() => node = first + digit as usize,
                    _ => return Err(NO_SUCH_WORD),
                },
            }
        }
    }

    pub(super) fn put_bytes(&self, bits: &mut Bits, data: &[u8]) {
        data.iter().for_each(|&byte| self.put(bits, byte.into()));
    }

    pub(super) fn take_bytes(&self, reader: &mut Reader, length: usize) -> Result<Vec<u8>> {
        (0..length).map(|_| Ok(self.take(reader)? as u8)).collect()
    }

    fn digit_bits(&self) -> u32 {
        width(u64::from(self.radix) - 1)
    }
}
