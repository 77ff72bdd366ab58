//! Huffman's codes.

pub mod adaptive;
pub mod block;
pub mod conditional;
pub mod limited;
pub mod table;
pub mod tree;

use std::collections::VecDeque;

use super::pmf::ranked;
use super::{Code, Codebook, Word};
use crate::Result;
use crate::bits::{Bits, Reader};

/// The optimal code in a radix of at least two, built from a list of leaves and a list of merged
/// nodes. Ties merge a leaf first, which makes the lengths vary least. The heaviest child gets
/// digit 0.
pub fn code(weights: &[u64], radix: u8) -> Code {
    assert!(radix >= 2, "a code needs two digits");
    let mut leaves: VecDeque<(u64, usize)> =
        ranked(weights).into_iter().rev().map(|symbol| (weights[symbol], symbol)).collect();
    let mut merged = VecDeque::new();
    // For each node, the leaves first: its parent and its digit there.
    let mut parents: Vec<Option<(usize, u8)>> = vec![None; weights.len()];
    // The first merge takes as few as will leave every later one full.
    let mut children = 2 + (leaves.len().saturating_sub(2) % usize::from(radix - 1)) as u8;
    while leaves.len() + merged.len() > 1 {
        let mut sum = 0;
        for digit in (0..children).rev() {
            let leaf_first = |&(weight, _): &(u64, usize)| {
                leaves.front().is_some_and(|&(leaf, _)| leaf <= weight)
            };
            let list =
                if merged.front().is_none_or(leaf_first) { &mut leaves } else { &mut merged };
            let (weight, node) = list.pop_front().expect("every merge is full");
            parents[node] = Some((parents.len(), digit));
            sum += weight;
        }
        merged.push_back((sum, parents.len()));
        parents.push(None);
        children = radix;
    }
    let word = |symbol: usize| {
        let climb = std::iter::successors(parents[symbol], |&(parent, _)| parents[parent]);
        let mut word: Word = climb.map(|(_, digit)| digit).collect();
        word.reverse();
        word
    };
    let words = (0..weights.len()).map(|symbol| (weights[symbol] > 0).then(|| word(symbol)));
    Code::new(words.collect(), radix).expect("the leaves of a tree are a prefix set")
}

/// The canonical code with the lengths of [`code`].
pub fn canonical(weights: &[u64], radix: u8) -> Code {
    Code::canonical(&code(weights, radix).lengths(), radix).expect("a code has these lengths")
}

/// The word lengths, then the bytes, in the canonical code that `design` makes from the counts.
pub fn write(bits: &mut Bits, data: &[u8], design: impl FnOnce(&[u64]) -> Code) {
    let book = Codebook::design(data.iter().map(|&byte| byte.into()), design);
    book.put_table(bits);
    data.iter().for_each(|&byte| book.put(bits, byte.into()));
}

pub fn read(reader: &mut Reader, length: usize, radix: u8) -> Result<Vec<u8>> {
    let book = Codebook::take_table(reader, 255, radix)?;
    (0..length).map(|_| Ok(book.take(reader)? as u8)).collect()
}
