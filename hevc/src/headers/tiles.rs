//! Tiles, and the order of coding tree blocks that they give (6.5.1).

use std::ops::Range;

use super::sps::MAX_SIDE;
use crate::bits::Bits;
use crate::error::Result;

/// The most coding tree blocks along a side.
const MOST_BLOCKS: u32 = MAX_SIDE.div_ceil(16);

/// Columns and rows as a PPS gives them, which does not know the picture's size.
pub struct Tiling {
    counts: [u32; 2],
    /// Of all but the last column and row; none if they are spaced evenly.
    sizes: Option<[Vec<u32>; 2]>,
}

impl Tiling {
    pub fn read(bits: &mut Bits) -> Result<Self> {
        let columns = 1 + bits.unsigned("num_tile_columns_minus1", MOST_BLOCKS - 1)?;
        let rows = 1 + bits.unsigned("num_tile_rows_minus1", MOST_BLOCKS - 1)?;
        let is_uniform = bits.flag()?;
        let mut read_sizes = |count: u32, name| -> Result<Vec<u32>> {
            (1..count).map(|_| Ok(1 + bits.unsigned(name, MOST_BLOCKS - 1)?)).collect()
        };
        let sizes = if is_uniform {
            None
        } else {
            Some([
                read_sizes(columns, "column_width_minus1")?,
                read_sizes(rows, "row_height_minus1")?,
            ])
        };
        bits.skip(1)?; // loop_filter_across_tiles_enabled_flag
        Ok(Self { counts: [columns, rows], sizes })
    }

    fn edges(&self, axis: usize, side: u32) -> Vec<u32> {
        let count = self.counts[axis];
        let Some(sizes) = &self.sizes else {
            return (0..=count).map(|index| index * side / count).collect();
        };
        let inner = sizes[axis].iter().scan(0, |edge, size| {
            *edge += size;
            Some(*edge)
        });
        [0].into_iter().chain(inner).chain([side]).collect()
    }
}

/// The edges of a picture's columns and rows of tiles, in coding tree blocks.
#[derive(Clone)]
pub struct Grid([Vec<u32>; 2]);

/// A coding tree block's place, in such blocks.
#[derive(Clone)]
pub struct Ctb {
    pub x: u32,
    pub y: u32,
    /// Those of its tile.
    pub columns: Range<u32>,
    pub rows: Range<u32>,
    /// How many blocks of the picture are coded before it: `CtbAddrInTs`.
    pub order: u32,
}

impl Grid {
    /// None if the tiles do not fit.
    pub fn new(tiling: Option<&Tiling>, size: [u32; 2]) -> Option<Self> {
        let edges = [0, 1].map(|axis| match tiling {
            Some(tiling) => tiling.edges(axis, size[axis]),
            None => vec![0, size[axis]],
        });
        Self::of_edges(edges)
    }

    /// From 0 to the picture's side. None unless they rise.
    pub fn of_edges(edges: [Vec<u32>; 2]) -> Option<Self> {
        edges.iter().all(|edges| edges.is_sorted_by(|a, b| a < b)).then_some(Self(edges))
    }

    /// Where the columns and the rows start, but for the first of each.
    pub fn inner_edges(&self) -> [&[u32]; 2] {
        self.0.each_ref().map(|edges| &edges[1..edges.len() - 1])
    }

    /// The block with this number in raster order.
    pub fn at_address(&self, address: u32) -> Option<Ctb> {
        self.at(address % self.width(), address / self.width())
    }

    /// The block that is coded next.
    pub fn after(&self, Ctb { x, y, columns, rows, .. }: &Ctb) -> Option<Ctb> {
        if x + 1 < columns.end {
            self.at(x + 1, *y)
        } else if y + 1 < rows.end {
            self.at(columns.start, y + 1)
        } else {
            self.at(columns.end, rows.start).or_else(|| self.at(0, rows.end))
        }
    }

    fn width(&self) -> u32 {
        self.0[0][self.0[0].len() - 1]
    }

    /// The block in this column and row.
    pub fn at(&self, x: u32, y: u32) -> Option<Ctb> {
        let span = |edges: &[u32], place: u32| {
            let after = edges.partition_point(|&edge| edge <= place);
            Some(edges[after - 1]..*edges.get(after)?)
        };
        let (columns, rows) = (span(&self.0[0], x)?, span(&self.0[1], y)?);
        let before_tile = rows.start * self.width() + columns.start * rows.len() as u32;
        let in_tile = (y - rows.start) * columns.len() as u32 + x - columns.start;
        Some(Ctb { x, y, columns, rows, order: before_tile + in_tile })
    }
}

impl Ctb {
    pub fn starts_row(&self) -> bool {
        self.x == self.columns.start
    }

    pub fn starts_tile(&self) -> bool {
        self.starts_row() && self.y == self.rows.start
    }

    /// Whether the block that far to the right and down is in this tile, and is not coded before
    /// `slice_start`. It must be one that is coded before this one.
    pub fn sees(&self, right: i32, down: i32, slice_start: u32) -> bool {
        self.columns.contains(&self.x.wrapping_add_signed(right))
            && self.rows.contains(&self.y.wrapping_add_signed(down))
            && self.order.wrapping_add_signed(down * self.columns.len() as i32 + right)
                >= slice_start
    }
}
