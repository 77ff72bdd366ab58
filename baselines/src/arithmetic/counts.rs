//! Symbol counts, with their cumulative sums in a tree.

/// A symbol's share: `count` out of `total`, after the `below` that smaller symbols have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    pub below: u32,
    pub count: u32,
    pub total: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counts {
    /// Node `n` holds the sum of nodes `2n` and `2n + 1`. The root is 1; the leaves are the counts.
    nodes: Vec<u32>,
    symbols: usize,
}

impl Counts {
    /// The sum of `counts` must be below 2^32.
    pub fn new(counts: &[u32]) -> Self {
        let leaves = counts.len().next_power_of_two();
        let mut nodes = vec![0; 2 * leaves];
        nodes[leaves..][..counts.len()].copy_from_slice(counts);
        for node in (1..leaves).rev() {
            nodes[node] = nodes[2 * node] + nodes[2 * node + 1];
        }
        Self { nodes, symbols: counts.len() }
    }

    pub fn as_slice(&self) -> &[u32] {
        &self.nodes[self.first_leaf()..][..self.symbols]
    }

    #[inline]
    pub fn total(&self) -> u32 {
        self.nodes[1]
    }

    #[inline]
    pub fn slot(&self, symbol: usize) -> Slot {
        let count = self.as_slice()[symbol];
        let (mut node, mut below) = (self.first_leaf() + symbol, 0);
        while node > 1 {
            if node % 2 == 1 {
                below += self.nodes[node - 1];
            }
            node /= 2;
        }
        Slot { below, count, total: self.total() }
    }

    /// The symbol whose slot holds `target`, which must be below the total.
    #[inline]
    pub fn find(&self, mut target: u32) -> usize {
        let mut node = 1;
        while node < self.first_leaf() {
            node *= 2;
            if target >= self.nodes[node] {
                target -= self.nodes[node];
                node += 1;
            }
        }
        node - self.first_leaf()
    }

    #[inline]
    pub fn add(&mut self, symbol: usize, increment: u32) {
        let mut node = self.first_leaf() + symbol;
        while node > 0 {
            self.nodes[node] += increment;
            node /= 2;
        }
    }

    /// Rounds up, so that no symbol becomes impossible.
    pub fn halve(&mut self) {
        let halves: Vec<u32> = self.as_slice().iter().map(|count| count.div_ceil(2)).collect();
        *self = Self::new(&halves);
    }

    #[inline]
    fn first_leaf(&self) -> usize {
        self.nodes.len() / 2
    }
}
