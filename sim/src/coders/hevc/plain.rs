//! The plainest picture, from which directed cases start.

use renorm_hevc::records::{CodingUnit, Ctu, End, Levels, Picture, Record, Slice, TransformUnit};

use crate::script::Stated;

pub const PLAIN: Picture = Picture {
    width: 32,
    height: 32,
    ctb_size: 4,
    min_cb_size: 3,
    min_tb_size: 2,
    max_tb_size: 4,
    inter_depth: 2,
    intra_depth: 2,
    bit_depths: [8; 2],
    min_pcm_size: 0,
    max_pcm_size: 0,
    pcm_bit_depths: [0; 2],
    qp_delta_depth: 0,
    amp: true,
    pcm: false,
    sign_hiding: false,
    transform_skip: false,
    lossless: false,
    qp_delta: false,
    wavefronts: false,
};

/// A picture of one transform block. `levels` gives each of its 64 sub-blocks, by its number in the order of coding.
pub fn one_block(mut levels: impl FnMut(usize) -> [i16; 16]) -> Stated {
    let mut records: Vec<Record> = vec![
        Picture { ctb_size: 5, max_tb_size: 5, ..PLAIN }.into(),
        Slice { slice_type: Slice::I, qp: 26, ..Slice::default() }.into(),
        Ctu::default().into(),
        CodingUnit { size: 5, intra: true, ..CodingUnit::default() }.into(),
        TransformUnit { size: 5, cbf: [true, false, false], ..TransformUnit::default() }.into(),
    ];
    let mut places: Vec<(u32, u32)> = (0..64).map(|n| (n % 8, n / 8)).collect();
    places.sort_by_key(|&(column, row)| (column + row, column));
    for (number, &(column, row)) in places.iter().rev().enumerate() {
        records.push(Levels { column, row, levels: levels(number), ..Levels::default() }.into());
    }
    records.push(End::default().into());
    Stated::Segment(records)
}
