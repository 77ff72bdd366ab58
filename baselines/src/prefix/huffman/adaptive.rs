//! Adaptive Huffman coding: both ends keep the sibling property, by swapping nodes, after each byte.

use std::collections::VecDeque;

use crate::Result;
use crate::bits::{Bits, Reader};
use crate::prefix::integer::{put_phased, take_phased};

/// The leaf for bytes not yet transmitted.
const ESCAPE: usize = 256;
const FILE_LIMIT: u64 = 1 << 13;

#[derive(Clone, Copy, Debug)]
enum Content {
    Leaf(usize),
    /// The place of the child for bit 1; the child for bit 0 follows it.
    Branch(usize),
}

#[derive(Clone, Copy, Debug)]
struct Node {
    weight: u64,
    parent: usize,
    content: Content,
}

#[derive(Clone, Debug)]
pub struct Tree {
    /// The root, then pairs of siblings by falling weight. The escape is last.
    nodes: Vec<Node>,
    /// The place of each byte's leaf, and of the escape's.
    leaves: [Option<usize>; 257],
    limit: u64,
}

impl Tree {
    /// The weights are halved whenever their sum reaches `limit`.
    pub fn new(limit: u64) -> Self {
        let mut tree = Self { nodes: Vec::new(), leaves: [None; 257], limit };
        tree.add_leaf(ESCAPE, 0);
        tree
    }

    /// The weights of all nodes, in the order that shows the sibling property.
    pub fn weights(&self) -> Vec<u64> {
        self.nodes.iter().map(|node| node.weight).collect()
    }

    pub fn put(&mut self, bits: &mut Bits, byte: u8) {
        let symbol = usize::from(byte);
        self.put_path(bits, self.leaves[symbol].unwrap_or(self.nodes.len() - 1));
        if self.leaves[symbol].is_none() {
            let rank = self.unseen().take_while(|&unseen| unseen < symbol).count();
            put_phased(bits, rank as u64, self.unseen().count() as u64);
        }
        self.update(symbol);
    }

    pub fn take(&mut self, reader: &mut Reader) -> Result<u8> {
        let mut place = 0;
        let symbol = loop {
            match self.nodes[place].content {
                Content::Branch(first) => place = first + usize::from(!reader.bit()?),
                Content::Leaf(ESCAPE) => {
                    let unseen: Vec<usize> = self.unseen().collect();
                    break unseen[take_phased(reader, unseen.len() as u64)? as usize];
                }
                Content::Leaf(symbol) => break symbol,
            }
        };
        self.update(symbol);
        Ok(symbol as u8)
    }

    fn unseen(&self) -> impl Iterator<Item = usize> {
        (0..ESCAPE).filter(|&symbol| self.leaves[symbol].is_none())
    }

    fn put_path(&self, bits: &mut Bits, place: usize) {
        if place != 0 {
            self.put_path(bits, self.nodes[place].parent);
            bits.push(place % 2 == 1);
        }
    }

    fn update(&mut self, symbol: usize) {
        let mut place = self.leaves[symbol].unwrap_or_else(|| self.split_escape(symbol));
        while place != 0 {
            let Node { weight, parent, content } = self.nodes[place];
            if self.nodes[place - 1].weight == weight {
                let leader = self.nodes[..place].partition_point(|node| node.weight > weight);
                if leader != parent {
                    self.settle(place, self.nodes[leader].content);
                    self.settle(leader, content);
                    place = leader;
                }
            }
            self.nodes[place].weight += 1;
            place = self.nodes[place].parent;
        }
        self.nodes[0].weight += 1;
        if self.nodes[0].weight >= self.limit {
            self.rescale();
        }
    }

    /// Returns the place of the new leaf.
    fn split_escape(&mut self, symbol: usize) -> usize {
        let first = self.nodes.len();
        self.nodes[first - 1].content = Content::Branch(first);
        self.add_leaf(symbol, first - 1);
        self.add_leaf(ESCAPE, first - 1);
        first
    }

    fn add_leaf(&mut self, symbol: usize, parent: usize) {
        self.leaves[symbol] = Some(self.nodes.len());
        self.nodes.push(Node { weight: 0, parent, content: Content::Leaf(symbol) });
    }

    /// Hangs a leaf or a subtree at a place.
    fn settle(&mut self, place: usize, content: Content) {
        self.nodes[place].content = content;
        match content {
            Content::Leaf(symbol) => self.leaves[symbol] = Some(place),
            Content::Branch(first) => {
                self.nodes[first..first + 2].iter_mut().for_each(|child| child.parent = place);
            }
        }
    }

    /// Halves the leaves, rounding up, and builds the tree again from its last place.
    fn rescale(&mut self) {
        let leaves = self.nodes.iter().rev().filter(|n| matches!(n.content, Content::Leaf(_)));
        let mut waiting: VecDeque<_> = leaves.map(|n| (n.weight.div_ceil(2), n.content)).collect();
        for place in (0..self.nodes.len()).rev() {
            let (weight, content) = waiting.pop_front().expect("a node waits for each place");
            self.nodes[place].weight = weight;
            self.settle(place, content);
            if place % 2 == 1 {
                // Ahead of its equals: `update` needs the escape's parent next to its children.
                let sum = weight + self.nodes[place + 1].weight;
                let rank = waiting.partition_point(|&(other, _)| other < sum);
                waiting.insert(rank, (sum, Content::Branch(place)));
            }
        }
    }
}

pub fn write(bits: &mut Bits, data: &[u8]) {
    let mut tree = Tree::new(FILE_LIMIT);
    data.iter().for_each(|&byte| tree.put(bits, byte));
}

pub fn read(reader: &mut Reader, length: usize) -> Result<Vec<u8>> {
    let mut tree = Tree::new(FILE_LIMIT);
    (0..length).map(|_| tree.take(reader)).collect()
}
