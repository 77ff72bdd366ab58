//! What a block needs to know of those to its left and above it (6.4.1).
//!
//! In coding order, the newest block in a column is the one just above, and the newest in a row the
//! one just to the left. So one line of each does for a map of the picture.

use super::Block;
use crate::headers::Sps;

/// The intra mode that stands in where a block has none.
pub const DC: u8 = 1;

/// The base-2 logarithm of the smallest block's side.
const CELL: u32 = 2;

#[derive(Clone, Copy, Default)]
pub struct Cell {
    /// That of its coding unit.
    pub size: u8,
    pub is_skipped: bool,
    /// Its luma mode; DC for a block without one.
    pub mode: u8,
}

#[derive(Clone)]
pub struct Neighbours {
    /// Across the picture.
    above: Vec<Cell>,
    /// Down a coding tree block.
    left: [Cell; 64 >> CELL],
    /// Gives a sample's place in its coding tree block.
    mask: u32,
    /// Whether these coding tree blocks are in the same slice and tile.
    pub has_left_ctb: bool,
    pub has_ctb_above: bool,
}

impl Neighbours {
    pub fn new(sps: &Sps) -> Self {
        Self {
            above: vec![Cell::default(); (sps.width >> CELL) as usize],
            left: Default::default(),
            mask: (1 << sps.ctb) - 1,
            has_left_ctb: false,
            has_ctb_above: false,
        }
    }

    /// Moves on to a coding tree block.
    pub fn enter(&mut self, has_left_ctb: bool, has_ctb_above: bool) {
        (self.has_left_ctb, self.has_ctb_above) = (has_left_ctb, has_ctb_above);
    }

    /// `block` must lie within the picture.
    pub fn record(&mut self, block: Block, cell: Cell) {
        let (column, row) = self.place(block);
        let count = 1 << (block.size - CELL);
        self.above[column..][..count].fill(cell);
        self.left[row..][..count].fill(cell);
    }

    /// How many of the two neighbours are available and pass `test`.
    pub fn count(&self, block: Block, test: impl Fn(Cell) -> bool) -> u32 {
        let neighbours = [self.left_of(block), self.above(block, self.has_ctb_above)];
        neighbours.into_iter().flatten().map(|cell| u32::from(test(cell))).sum()
    }

    /// The modes to the left and above. Those of the coding tree block above do not count.
    pub fn modes(&self, block: Block) -> [u8; 2] {
        [self.left_of(block), self.above(block, false)].map(|cell| cell.map_or(DC, |c| c.mode))
    }

    fn left_of(&self, block: Block) -> Option<Cell> {
        (self.has_left_ctb || block.x & self.mask != 0).then(|| self.left[self.place(block).1])
    }

    fn above(&self, block: Block, beyond_ctb: bool) -> Option<Cell> {
        (beyond_ctb || block.y & self.mask != 0).then(|| self.above[self.place(block).0])
    }

    fn place(&self, block: Block) -> (usize, usize) {
        ((block.x >> CELL) as usize, ((block.y & self.mask) >> CELL) as usize)
    }
}
