//! Writes small H.265 streams with the features that x265 lacks.
//!
//! The headers and the order of blocks are written out here. The slice data is random: the parser's
//! own walker says which context each bin has. That proves nothing about the walker until another
//! decoder agrees, and so the clips are full of PCM blocks, whose samples a decoder finds only if it
//! has read every bin before them in the same way.

// Each of its users needs a part.
#![allow(dead_code)]

mod bins;
mod bits;
mod layout;
mod parameter_sets;
mod recipes;
mod slice_header;

use renorm_golden::Op;
use renorm_hevc::{Unit, Walker};

use bins::RandomBins;
pub use bins::{Dice, Samples};
use bits::escape;
use layout::Layout;
pub use recipes::{Recipe, recipes};
use slice_header::SliceHeader;

pub const PICTURES: u32 = 6;

pub struct Written {
    /// NAL units without start codes: VPS, SPS, PPS, and then slice segments.
    pub units: Vec<Vec<u8>>,
    pub ops: Vec<Op>,
    /// The PCM blocks of each picture.
    pub samples: Vec<Vec<Samples>>,
}

pub fn byte_stream(units: &[Vec<u8>]) -> Vec<u8> {
    units.iter().flat_map(|unit| [&[0, 0, 0, 1][..], unit].concat()).collect()
}

impl Recipe {
    pub fn parameter_sets(&self) -> Vec<Vec<u8>> {
        vec![self.vps(), self.sps(), self.pps()]
    }

    pub fn write(&self) -> Written {
        let mut walker = Walker::default();
        let mut units = self.parameter_sets();
        for unit in &units {
            walker.unit(&Unit::new(unit.clone())).unwrap();
        }
        let (layout, mut dice) = (Layout::new(self), Dice(self.seed));
        let (mut bins, mut samples) = (RandomBins::new(self), Vec::new());
        for picture in 0..PICTURES {
            for plane in 0..if self.separate_planes { 3 } else { 1 } {
                for (blocks, is_dependent) in layout.segments(&mut dice) {
                    let address = layout.address(blocks.start);
                    let seed = dice.below(u32::MAX).into();
                    let header =
                        SliceHeader { recipe: self, picture, plane, address, is_dependent, seed };
                    // The entry points are known only afterwards.
                    walker.unit(&Unit::new(header.write(&[]))).unwrap();
                    bins.begin_segment(blocks.len());
                    while walker.coding_tree_unit(&mut bins).unwrap() {}
                    units.push(self.segment(&header, &bins.substreams));
                }
            }
            samples.push(std::mem::take(&mut bins.samples));
        }
        Written { units, ops: bins.ops, samples }
    }

    fn segment(&self, header: &SliceHeader, substreams: &[Vec<u8>]) -> Vec<u8> {
        let escaped: Vec<_> = substreams.iter().map(|bytes| escape(bytes)).collect();
        let mut lengths: Vec<_> = escaped.iter().map(|bytes| bytes.len() as u32).collect();
        lengths.pop();
        (self.change_entry_points)(&mut lengths);
        [header.write(&lengths), escaped.concat(), [0, 0, 3].repeat(self.zero_words)].concat()
    }
}
