//! Random pictures, cut into random slice segments.

use renorm_hevc::cores::{Dice, Improviser, Style};
use renorm_hevc::records::{Picture, Record, Slice, TileColumn, TileRow};

use crate::script::Rng;

impl Dice for Rng {
    fn below(&mut self, bound: u32) -> u32 {
        Self::below(self, bound)
    }
}

fn between(rng: &mut Rng, least: u32, most: u32) -> u32 {
    least + rng.below(most - least + 1)
}

/// A legal one with up to so many coding tree blocks along each side.
pub fn picture(rng: &mut Rng, most_blocks: u32, max_width: u32) -> Picture {
    let ctb_size = rng.pick(&[4, 4, 4, 5, 5, 6]);
    let min_cb_size = if rng.one_in(2) { 3 } else { between(rng, 3, ctb_size) };
    let min_tb_size = if rng.one_in(3) { between(rng, 2, min_cb_size - 1) } else { 2 };
    let largest_tb = ctb_size.min(5);
    let most = (most_blocks << ctb_size).min(max_width) >> min_cb_size;
    let [width, height] = [(); 2].map(|()| between(rng, 1, most) << min_cb_size);
    let bit_depths = [(); 2].map(|()| between(rng, 8, 10));
    let min_pcm_size = between(rng, 3, 5);
    Picture {
        width,
        height,
        ctb_size,
        min_cb_size,
        min_tb_size,
        max_tb_size: if rng.one_in(3) { between(rng, min_tb_size, largest_tb) } else { largest_tb },
        inter_depth: rng.below(5),
        intra_depth: rng.below(5),
        bit_depths,
        // No rule keeps these to the sizes that there are, or in order.
        min_pcm_size: if rng.one_in(4) { rng.below(8) } else { min_pcm_size },
        max_pcm_size: if rng.one_in(4) { rng.below(6) } else { between(rng, min_pcm_size, 5) },
        pcm_bit_depths: bit_depths.map(|depth| between(rng, 1, depth)),
        qp_delta_depth: rng.below(4),
        amp: !rng.one_in(4),
        pcm: rng.one_in(3),
        sign_hiding: rng.one_in(2),
        transform_skip: rng.one_in(2),
        lossless: rng.one_in(3),
        qp_delta: rng.one_in(2),
        wavefronts: rng.one_in(2),
    }
}

/// The picture's record, and now and then tiles.
pub fn headers(picture: Picture, rng: &mut Rng) -> Vec<Record> {
    let mut records = vec![picture.into()];
    if rng.one_in(2) {
        let mut starts = |side: u32| -> Vec<u32> {
            (1..side.div_ceil(1 << picture.ctb_size)).filter(|_| rng.one_in(3)).collect()
        };
        records.extend(
            starts(picture.width).into_iter().map(|start| Record::from(TileColumn { start })),
        );
        records.extend(
            starts(picture.height).into_iter().map(|start| Record::from(TileRow { start })),
        );
    }
    records
}

pub fn slice(rng: &mut Rng) -> Slice {
    Slice {
        slice_type: rng.pick(&[Slice::B, Slice::B, Slice::P, Slice::I]),
        mvd_l1_zero: rng.one_in(3),
        sao: [(); 2].map(|()| rng.one_in(2)),
        cabac_init: rng.one_in(2),
        qp: rng.below(64) as i16 - 12,
        references: [(); 2]
            .map(|()| if rng.one_in(2) { between(rng, 1, 3) } else { between(rng, 1, 15) }),
        merge_candidates: between(rng, 1, 5),
        ..Slice::default()
    }
}

pub fn style(rng: &mut Rng) -> Style {
    Style {
        split: rng.pick(&[10, 30, 50, 70]),
        skip: rng.pick(&[5, 30, 80]),
        intra: rng.pick(&[10, 30, 70]),
        pcm: rng.pick(&[0, 5, 20]),
        coded: rng.pick(&[5, 15, 30, 60]),
        dense: rng.pick(&[3, 10, 30, 90]),
        bits: rng.pick(&[1, 2, 2, 3, 4, 6, 16]),
    }
}

/// The segments of a whole picture, the first with `headers` before it. `choose` gives the next
/// one's header, its number of coding tree units and its style.
pub fn segments(
    headers: Vec<Record>,
    rng: &mut Rng,
    mut choose: impl FnMut(&mut Rng) -> (Slice, u32, Style),
) -> Vec<Vec<Record>> {
    let (mut improviser, mut segments) = (Improviser::new(&headers), vec![]);
    let mut records = headers;
    while let Some((column, row)) = improviser.next_place() {
        let (slice, units, style) = choose(rng);
        let dependent = slice.dependent && !segments.is_empty();
        records.extend(improviser.segment(
            &Slice { column, row, dependent, ..slice },
            units,
            style,
            rng,
        ));
        segments.push(std::mem::take(&mut records));
    }
    segments
}

/// Like that, with everything left to chance.
pub fn any_segments(rng: &mut Rng, most_blocks: u32, max_width: u32) -> Vec<Vec<Record>> {
    let headers = headers(picture(rng, most_blocks, max_width), rng);
    segments(headers, rng, |rng| {
        let most_units = rng.pick(&[2, 6, 30]);
        (Slice { dependent: rng.one_in(2), ..slice(rng) }, between(rng, 1, most_units), style(rng))
    })
}
