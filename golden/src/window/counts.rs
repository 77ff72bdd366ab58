//! The tree of partial sums.

use std::ops::Range;

use super::Config;

/// The counters of one window: each letter's occurrences plus one. They sum to 2^`t`, and every
/// operation takes one step for each bit of a letter.
///
/// A fresh window holds the letters 0, 1, ..., `n` - 1, 0, 1, ... in turn, oldest first.
#[derive(Clone, Debug)]
pub struct Counts {
    config: Config,
    /// The root comes first. A node is stored once a count below it has changed, so that a large
    /// alphabet with many contexts stays affordable.
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    /// The summed counts of the lower half of the node's letters: a `C` with an odd subscript.
    lower_sum: u32,
    children: [Option<u32>; 2],
}

/// A letter with its cumulative range `[Q_i, Q_i+1)`.
type Leaf = (u16, Range<u32>);

impl Counts {
    pub(super) fn new(config: Config) -> Self {
        let mut counts = Self { config, nodes: Vec::new() };
        counts.grow(0, 1 << (config.letter_bits() - 1));
        counts
    }

    /// `c`: the probability of `letter` in units of 2^-`t`. It is 0 only outside the alphabet.
    pub fn count(&self, letter: u16) -> u32 {
        self.range(letter).len() as u32
    }

    /// `[Q_i, Q_i+1)`: from the summed counts of the letters below `letter`, for its own count.
    pub fn range(&self, letter: u16) -> Range<u32> {
        if u32::from(letter) >= self.config.letters() {
            let total = 1 << self.config.total_bits();
            return total..total;
        }
        self.descend(|middle, _| u32::from(letter) >= middle).1
    }

    /// The letter whose range holds `z`, which is below 2^`t`.
    pub(super) fn find(&self, z: u32) -> Leaf {
        self.descend(|_, below| z >= below)
    }

    /// The letter at place `z` of the window, if that were sorted: the paper's `ξ`.
    pub(super) fn occupant(&self, z: u32) -> u16 {
        self.descend(|middle, below| z >= below - middle.min(self.config.letters())).0
    }

    /// Takes one occurrence from `removed` and gives it to `added`.
    pub(super) fn replace(&mut self, removed: u16, added: u16) {
        self.add(removed, -1);
        self.add(added, 1);
    }

    /// Walks to a leaf. At each node `goes_up` gets the first letter of the upper half, and the
    /// summed counts of all letters below that one.
    fn descend(&self, goes_up: impl Fn(u32, u32) -> bool) -> Leaf {
        let (mut first, mut range) = (0, 0..1 << self.config.total_bits());
        let mut node = self.nodes.first();
        for level in (0..self.config.letter_bits()).rev() {
            let half = 1 << level;
            let lower_sum = node.map_or_else(|| self.fresh_sum(first, half), |node| node.lower_sum);
            let below = range.start + lower_sum;
            let up = goes_up(first + half, below);
            if up {
                (first, range.start) = (first + half, below);
            } else {
                range.end = below;
            }
            let child = node.and_then(|node| node.children[usize::from(up)]);
            node = child.map(|index| &self.nodes[index as usize]);
        }
        (first as u16, range)
    }

    fn add(&mut self, letter: u16, change: i32) {
        let mut index = 0;
        for level in (0..self.config.letter_bits()).rev() {
            let side = usize::from(letter >> level & 1);
            let node = &mut self.nodes[index];
            if side == 0 {
                node.lower_sum = node.lower_sum.wrapping_add_signed(change);
            }
            if level > 0 {
                let first = u32::from(letter) >> level << level;
                let child = node.children[side];
                let child = child.unwrap_or_else(|| self.grow(first, 1 << (level - 1)));
                self.nodes[index].children[side] = Some(child);
                index = child as usize;
            }
        }
    }

    fn grow(&mut self, first: u32, half: u32) -> u32 {
        self.nodes.push(Node { lower_sum: self.fresh_sum(first, half), children: [None; 2] });
        self.nodes.len() as u32 - 1
    }

    /// The summed counts of `len` letters from `first` in a fresh window. Dummy letters, which fill
    /// the alphabet to a power of two, count 0.
    fn fresh_sum(&self, first: u32, len: u32) -> u32 {
        let (total, letters) = (1 << self.config.total_bits(), self.config.letters());
        let below = |end: u32| end.min(letters) * (total / letters) + end.min(total % letters);
        below(first + len) - below(first)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The paper's `C_j^k` for eight letters and an odd `j`; both count from 1.
    fn stored(counts: &Counts, k: u32, j: u32) -> u32 {
        let path = (1..=3 - k).rev().map(|bit| ((j - 1) >> bit & 1) as usize);
        let index =
            path.fold(0, |index, side| counts.nodes[index].children[side].unwrap() as usize);
        counts.nodes[index].lower_sum
    }

    /// Counts 1, 2, ..., 7, 36.
    fn figure_1() -> Counts {
        let mut counts = Counts::new(Config::new(8, 6).unwrap());
        for letter in 0..7 {
            (letter + 1..8).for_each(|_| counts.replace(letter, 7));
        }
        counts
    }

    #[test]
    fn the_papers_two_cumulative_counts() {
        let counts = figure_1();
        let c = |k, j| stored(&counts, k, j);
        assert_eq!([c(2, 1), c(1, 3)], [1 + 2, 3]);
        assert_eq!(counts.range(3).start, c(2, 1) + c(1, 3), "Q_4");
        assert_eq!([c(3, 1), c(2, 3), c(1, 7)], [1 + 2 + 3 + 4, 5 + 6, 7]);
        assert_eq!(counts.range(7).start, c(3, 1) + c(2, 3) + c(1, 7), "Q_8");
    }

    /// The paper's formula puts the parents of `c_3` at floor(3/2) and floor(3/4). Its example and
    /// the definition of the sums put them at the ceilings, `C_2^2` (not stored) and `C_1^3`.
    #[test]
    fn the_papers_increment() {
        let before = figure_1();
        let mut after = before.clone();
        after.replace(7, 2);
        let all = [(1, 1), (1, 3), (1, 5), (1, 7), (2, 1), (2, 3), (3, 1)];
        let changes = all.map(|(k, j)| stored(&after, k, j) - stored(&before, k, j));
        assert_eq!(changes, [0, 1, 0, 0, 0, 0, 1]);
    }
}
