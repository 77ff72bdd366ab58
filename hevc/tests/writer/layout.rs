//! A picture's blocks in coding order, and the ways to cut them into slices and segments.

use std::ops::Range;

use super::recipes::Tiles;
use super::{Dice, Recipe};

struct Block {
    address: u32,
    starts_row: bool,
    starts_tile: bool,
}

pub struct Layout<'a> {
    recipe: &'a Recipe,
    blocks: Vec<Block>,
}

impl<'a> Layout<'a> {
    pub fn new(recipe: &'a Recipe) -> Self {
        let sides = recipe.size_in_blocks();
        let [columns, rows] = [0, 1].map(|axis| match recipe.tiles {
            Tiles::None => vec![0, sides[axis]],
            Tiles::Even(counts) => {
                (0..=counts[axis]).map(|index| index * sides[axis] / counts[axis]).collect()
            }
            Tiles::At(edges) => [&[0], edges[axis], &[sides[axis]]].concat(),
        });
        let mut blocks = Vec::new();
        for (row, column) in rows.windows(2).flat_map(|r| columns.windows(2).map(move |c| (r, c))) {
            for y in row[0]..row[1] {
                blocks.extend((column[0]..column[1]).map(|x| Block {
                    address: y * sides[0] + x,
                    starts_row: x == column[0],
                    starts_tile: (x, y) == (column[0], row[0]),
                }));
            }
        }
        Self { recipe, blocks }
    }

    pub fn address(&self, order: usize) -> u32 {
        self.blocks[order].address
    }

    /// The blocks of each segment, and whether it is dependent.
    pub fn segments(&self, dice: &mut Dice) -> Vec<(Range<usize>, bool)> {
        let mut segments = Vec::new();
        for slice in self.cut(0..self.blocks.len(), self.recipe.slices, dice) {
            let parts = self.cut(slice, self.recipe.dependent_segments, dice);
            segments.extend(parts.into_iter().enumerate().map(|(index, part)| (part, index > 0)));
        }
        segments
    }

    fn cut(&self, mut rest: Range<usize>, cuts: bool, dice: &mut Dice) -> Vec<Range<usize>> {
        let mut parts = Vec::new();
        while !rest.is_empty() {
            let is_wanted =
                |&end: &usize| self.is_legal(rest.start..end) && (cuts || end == rest.end);
            let ends: Vec<_> = (rest.start + 1..=rest.end).filter(is_wanted).collect();
            let end = ends[dice.below(ends.len() as u32) as usize];
            parts.push(rest.start..end);
            rest.start = end;
        }
        parts
    }

    /// What spans tiles holds whole ones, and what spans wavefront rows starts with one (6.3.1).
    fn is_legal(&self, part: Range<usize>) -> bool {
        let (first, others) = self.blocks[part.clone()].split_first().unwrap();
        let ends_tile = self.blocks.get(part.end).is_none_or(|next| next.starts_tile);
        (first.starts_tile && ends_tile || !others.iter().any(|block| block.starts_tile))
            && (!self.recipe.wavefronts
                || first.starts_row
                || !others.iter().any(|block| block.starts_row))
    }
}
