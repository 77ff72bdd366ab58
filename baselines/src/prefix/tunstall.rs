//! Tunstall's code: strings of varying length get words of one length.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::code::NO_SUCH_WORD;
use super::integer::width;
use super::side::{put_counts, take_counts};
use crate::Result;
use crate::bits::{Bits, Reader, put};

#[derive(Clone, Copy, Debug)]
struct Node {
    parent: usize,
    /// The place of the first child; `None` for a leaf.
    children: Option<usize>,
    symbol: u8,
}

#[derive(Clone, Debug)]
pub struct Dictionary {
    /// The symbols that have a weight; each branch has a child for each, in this order.
    alphabet: Vec<u8>,
    nodes: Vec<Node>,
    /// Increasing places; a leaf's rank here is its word.
    leaves: Vec<usize>,
}

impl Dictionary {
    /// Expands the likeliest leaf, the oldest of equals, while at most `size` leaves result.
    /// `None` for more than 256 weights, or more symbols than `size`.
    pub fn new(weights: &[u64], size: usize) -> Option<Self> {
        let used = (0..=255).zip(weights).filter(|&(_, &weight)| weight > 0);
        let alphabet: Vec<u8> = used.map(|(symbol, _)| symbol).collect();
        if weights.len() > 256 || alphabet.len() > size {
            return None;
        }
        let total = weights.iter().sum::<u64>() as f64;
        let mut nodes = vec![Node { parent: 0, children: None, symbol: 0 }];
        // Positive floats order as their bits do, and IEEE 754 fixes products on every machine.
        let mut leaves = BinaryHeap::from([(1f64.to_bits(), Reverse(0))]);
        while let Some((likelihood, Reverse(parent))) = leaves.pop() {
            nodes[parent].children = Some(nodes.len());
            for &symbol in &alphabet {
                let p = weights[usize::from(symbol)] as f64 / total;
                leaves.push(((f64::from_bits(likelihood) * p).to_bits(), Reverse(nodes.len())));
                nodes.push(Node { parent, children: None, symbol });
            }
            // With one symbol, expansions add no leaves and would never end.
            if alphabet.len() < 2 || leaves.len() + alphabet.len() - 1 > size {
                break;
            }
        }
        let leaves = (0..nodes.len()).filter(|&node| nodes[node].children.is_none()).collect();
        Some(Self { alphabet, nodes, leaves })
    }

    /// The strings, in the order of their words.
    pub fn strings(&self) -> Vec<Vec<u8>> {
        let string = |&leaf| {
            let mut string = Vec::new();
            self.spell(leaf, &mut string);
            string
        };
        self.leaves.iter().map(string).collect()
    }

    pub fn word_bits(&self) -> u32 {
        width(self.leaves.len().saturating_sub(1) as u64)
    }

    /// The alphabet's first symbol fills the last string.
    pub fn put(&self, bits: &mut Bits, message: &[u8]) {
        let rank = |symbol| self.alphabet.binary_search(symbol).expect("the symbol has a weight");
        let mut ranks = message.iter().map(rank);
        while ranks.len() > 0 {
            let mut node = 0;
            while let Some(first) = self.nodes[node].children {
                node = first + ranks.next().unwrap_or(0);
            }
            put(bits, self.leaves.partition_point(|&leaf| leaf < node) as u64, self.word_bits());
        }
    }

    pub fn take(&self, reader: &mut Reader, length: usize) -> Result<Vec<u8>> {
        let mut message = Vec::new();
        while message.len() < length {
            let word = reader.take(self.word_bits())? as usize;
            self.spell(*self.leaves.get(word).ok_or(NO_SUCH_WORD)?, &mut message);
        }
        let filled = message.drain(length..).all(|filler| filler == self.alphabet[0]);
        if filled { Ok(message) } else { Err(NO_SUCH_WORD) }
    }

    fn spell(&self, mut node: usize, message: &mut Vec<u8>) {
        let start = message.len();
        while node != 0 {
            message.push(self.nodes[node].symbol);
            node = self.nodes[node].parent;
        }
        message[start..].reverse();
    }
}

/// Words have 16 bits, or as few as 8 if the file is too short to be worth so large a tree.
fn for_file(counts: &[u64; 256], length: usize) -> Dictionary {
    Dictionary::new(counts, 1 << width(length as u64).clamp(8, 16)).expect("every byte has room")
}

pub fn write(bits: &mut Bits, data: &[u8]) {
    for_file(&put_counts(bits, data), data.len()).put(bits, data);
}

pub fn read(reader: &mut Reader, length: usize) -> Result<Vec<u8>> {
    for_file(&take_counts(reader, length)?, length).take(reader, length)
}
