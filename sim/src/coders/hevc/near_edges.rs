//! Sizes and positions on both sides of each edge, for the start of the hostile stimulus.
//!
//! A comparison with one wrong bit errs only where its two sides are close, so the edges take many
//! patterns of bits.

use renorm_hevc::cores::MOST_SIDE;
use renorm_hevc::records::{
    CodingUnit, Ctu, End, Picture, Record, Slice, TileColumn, TileRow, TransformUnit,
};

use super::plain::PLAIN;

/// The side of [`PLAIN`]'s coding tree blocks.
const BLOCK: u32 = 16;

type Segment = Vec<Record>;

pub fn segments(max_width: u32) -> Vec<Segment> {
    pairs(max_width).into_iter().flatten().collect()
}

/// A legal segment, and then an illegal one.
fn pairs(max_width: u32) -> Vec<[Segment; 2]> {
    let mut pairs = continuations();
    for (axis, most) in [(Axis::Columns, max_width), (Axis::Rows, MOST_SIDE)] {
        let most = most / 8 * 8;
        let steps = (3..most.ilog2()).map(|bit| 1 << bit);
        let sides = steps.flat_map(|step| [[most - step, most + step], [most, most + step]]);
        pairs.extend(sides.map(|sides| sides.map(|side| one_unit(&[axis.picture(side)], 0, 0))));
        pairs.extend(counts(most / BLOCK).flat_map(|blocks| axis.edges(blocks)));
    }
    pairs
}

/// Each power of two with its neighbours, and two patterns of every other bit.
fn counts(most: u32) -> impl Iterator<Item = u32> {
    let powers = (2..=most.ilog2()).flat_map(|bit| (1 << bit) - 1..=(1 << bit) + 1);
    let mask = (1 << most.ilog2()) - 1;
    powers.chain([0x555 & mask, 0xaaa & mask]).filter(move |count| (3..=most).contains(count))
}

#[derive(Clone, Copy)]
enum Axis {
    Columns,
    Rows,
}

impl Axis {
    fn picture(self, side: u32) -> Record {
        match self {
            Self::Columns => Picture { width: side, ..PLAIN }.into(),
            Self::Rows => Picture { height: side, ..PLAIN }.into(),
        }
    }

    fn tile(self, start: u32) -> Record {
        match self {
            Self::Columns => TileColumn { start }.into(),
            Self::Rows => TileRow { start }.into(),
        }
    }

    /// A slice and a tile at the last of so many blocks and beyond it, and tiles that barely rise.
    fn edges(self, blocks: u32) -> [[Segment; 2]; 3] {
        let (picture, last) = (self.picture(BLOCK * blocks), blocks - 1);
        let slice_at = |place| match self {
            Self::Columns => one_unit(&[picture], place, 0),
            Self::Rows => one_unit(&[picture], 0, place),
        };
        let tile_at = |start| one_unit(&[picture, self.tile(start)], 0, 0);
        let tile_before = |start| one_unit(&[picture, self.tile(start), self.tile(last)], 0, 0);
        [
            [last, blocks].map(slice_at),
            [last, blocks].map(tile_at),
            [last - 1, last].map(tile_before),
        ]
    }
}

/// A dependent segment that starts one bit away from where the segment before it ended.
fn continuations() -> Vec<[Segment; 2]> {
    let places = (0..12).flat_map(|bit| [(1 ^ 1 << bit, 0), (1, 1 << bit)]);
    let pair = |(column, row)| {
        let mut misplaced = one_unit(&[], 1, 0);
        misplaced[0] = Slice { dependent: true, ..slice(column, row) }.into();
        [one_unit(&[PLAIN.into()], 0, 0), misplaced]
    };
    places.map(pair).collect()
}

fn slice(column: u32, row: u32) -> Slice {
    Slice { slice_type: Slice::I, column, row, ..Slice::default() }
}

/// A segment of one coding tree unit.
fn one_unit(headers: &[Record], column: u32, row: u32) -> Segment {
    let (x, y) = (BLOCK * column, BLOCK * row);
    let body = [
        slice(column, row).into(),
        Ctu { column, row, ..Ctu::default() }.into(),
        CodingUnit { x, y, size: 4, intra: true, ..CodingUnit::default() }.into(),
        TransformUnit { x, y, size: 4, ..TransformUnit::default() }.into(),
        End::default().into(),
    ];
    [headers, &body].concat()
}

#[cfg(test)]
mod tests {
    use renorm_hevc::cores::Encoder;

    use super::*;

    #[test]
    fn each_pair_lies_on_both_sides_of_an_edge() {
        for max_width in [64, 100, 4096, MOST_SIDE] {
            let mut encoder = Encoder::new(max_width);
            for pair in pairs(max_width) {
                let [legal, illegal] = pair.each_ref().map(|segment| {
                    encoder.encode(&Vec::from_iter(segment.iter().copied().map(Some)))
                });
                assert!(!legal.is_flagged, "{pair:?}");
                assert!(illegal.is_flagged && illegal.bins.iter().all(|&n| n == 0), "{pair:?}");
            }
        }
    }
}
