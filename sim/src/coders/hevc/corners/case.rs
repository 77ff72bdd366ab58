//! What the corner cases are made with.

use renorm_hevc::cores::Style;
use renorm_hevc::records::{Picture, Record, Slice};

use crate::coders::hevc::plain::PLAIN;
use crate::coders::hevc::random;
use crate::script::{Rng, Stated, Stimulus};

pub const LARGE: Picture = Picture {
    width: 64,
    height: 64,
    ctb_size: 6,
    max_tb_size: 5,
    inter_depth: 4,
    intra_depth: 4,
    ..PLAIN
};

/// Few bins for each block.
pub const SPARSE: Style =
    Style { split: 30, skip: 60, intra: 20, pcm: 0, coded: 4, dense: 5, bits: 2 };
pub const UNSKIPPED: Style = Style { skip: 0, ..SPARSE };
pub const WHOLE: u32 = u32::MAX;

pub struct Case {
    pub rng: Rng,
    pub segments: Vec<Stated>,
}

impl Case {
    /// A picture, in segments of up to so many coding tree units. `change` sets their headers.
    pub fn add(
        &mut self,
        headers: &[Record],
        units: u32,
        style: Style,
        change: impl Fn(Slice, &mut Rng) -> Slice,
    ) {
        let choose = |rng: &mut Rng| (change(random::slice(rng), rng), units, style);
        let segments = random::segments(headers.to_vec(), &mut self.rng, choose);
        self.segments.extend(segments.into_iter().map(Stated::Segment));
    }

    pub fn picture(&mut self, picture: Picture, slice_type: u32, style: Style) {
        self.add(&[picture.into()], WHOLE, style, |slice, _| Slice {
            slice_type,
            sao: [false; 2],
            ..slice
        });
    }
}

pub fn case(name: &str, catches: &str, fill: impl FnOnce(&mut Case)) -> Stimulus {
    let mut case = Case { rng: Rng::new(1, name), segments: Vec::new() };
    fill(&mut case);
    Stimulus::stated(name, catches, case.segments)
}
