//! Headers and values on both sides of each rule, for the start of the hostile stimulus.

use renorm_hevc::cores::{MOST_SIDE, MOST_TILES};
use renorm_hevc::records::{
    CodingUnit, Ctu, End, Pcm, Picture, Record, Sao, Slice, TileColumn, TileRow,
};

use super::beats::with_field;
use super::plain::PLAIN;

const PICTURE: Picture = Picture {
    ctb_size: 5,
    min_cb_size: 4,
    bit_depths: [9; 2],
    pcm: true,
    min_pcm_size: 5,
    max_pcm_size: 5,
    pcm_bit_depths: [8; 2],
    ..PLAIN
};

/// Each is cut short after its first bins, which show whether its headers were taken.
pub fn segments(max_width: u32) -> Vec<Vec<Record>> {
    let slice =
        Slice { sao: [true, false], references: [1; 2], merge_candidates: 1, ..Slice::default() };
    let pictures = pictures(max_width).into_iter().map(|picture| vec![picture]);
    let slices = slices(slice).into_iter().map(|slice| (vec![PICTURE.into()], slice));
    let whole = |(headers, slice): (Vec<Record>, Slice)| {
        let ctu = Ctu { column: slice.column, row: slice.row, ..Ctu::default() };
        let sao = Sao { sao_type: Sao::BAND, ..Sao::default() };
        [headers, vec![slice.into(), ctu.into(), sao.into(), End::default().into()]].concat()
    };
    let headers = pictures.chain(tilings()).map(|headers| (headers, slice)).chain(slices);
    headers.map(whole).chain(edge_offsets(slice)).chain(wide_samples()).collect()
}

/// Each offset with each sign, of which one is illegal.
fn edge_offsets(slice: Slice) -> impl Iterator<Item = Vec<Record>> {
    (0..8).map(move |n| {
        let mut sao = Sao { sao_type: Sao::EDGE, ..Sao::default() };
        sao.offsets[n / 2] = [1, -1][n % 2];
        vec![PICTURE.into(), slice.into(), Ctu::default().into(), sao.into(), End::default().into()]
    })
}

/// A sample with one bit beyond its depth, for each bit and each place. Samples to drop follow.
fn wide_samples() -> impl Iterator<Item = Vec<Record>> {
    let in_first_place = (2..16).map(|bit| (0, bit));
    (0..16).map(|place: u32| (place, place.max(1))).chain(in_first_place).map(|(place, bit)| {
        let mut pcm = Pcm::default();
        pcm.samples[place as usize] = 1 << bit;
        vec![
            Picture { pcm_bit_depths: [bit.min(9); 2], ..PICTURE }.into(),
            Slice { slice_type: Slice::I, ..Slice::default() }.into(),
            Ctu::default().into(),
            CodingUnit { size: 5, intra: true, pcm: true, ..CodingUnit::default() }.into(),
            pcm.into(),
            Pcm::default().into(),
            End::default().into(),
        ]
    })
}

/// `record` with each value in each of these fields.
fn with_each_value(record: Record, names: &[&str]) -> Vec<Record> {
    let fields = record.kind().fields().iter().filter(|field| names.contains(&field.name));
    let items = fields.flat_map(|field| field.starts().map(|lsb| (lsb, field.width)));
    let values = items.flat_map(|(lsb, width)| (0..1 << width).map(move |n| (lsb, width, n)));
    values.map(|(lsb, width, value)| with_field(&record, lsb, width, value)).collect()
}

fn pictures(max_width: u32) -> Vec<Record> {
    let sizes = ["ctb_size", "min_cb_size", "min_tb_size", "max_tb_size", "max_pcm_size"];
    let names = [&sizes[..], &["bit_depths", "pcm_bit_depths"]].concat();
    let mut pictures = with_each_value(PICTURE.into(), &names);
    let beyond = |most: u32| (4..16).map(move |bit| most / 16 * 16 + (1 << bit)).chain([0]);
    pictures.extend(beyond(max_width).map(|width| Record::from(Picture { width, ..PICTURE })));
    pictures.extend(beyond(MOST_SIDE).map(|height| Record::from(Picture { height, ..PICTURE })));
    // Sides that are one or two bits off a multiple of the smallest block.
    for min_cb_size in 3..=6 {
        let picture = Picture { width: 64, height: 64, ctb_size: 6, min_cb_size, ..PICTURE };
        for side in (1..1u32 << min_cb_size).filter(|n| n.count_ones() <= 2).map(|n| 64 + n) {
            pictures.push(Picture { width: side, ..picture }.into());
            pictures.push(Picture { height: side, ..picture }.into());
        }
    }
    pictures
}

fn tilings() -> Vec<Vec<Record>> {
    let picture = Picture { width: 64, height: 64, ..PLAIN };
    let mut tilings = Vec::new();
    let far = (2..12).flat_map(|bit| [vec![1 << bit | 1], vec![1 << bit | 1, 2]]);
    for starts in [vec![0], vec![2, 2], vec![3, 1], vec![3], vec![4]].into_iter().chain(far) {
        let columns = starts.iter().map(|&start| TileColumn { start }.into());
        let rows = starts.iter().map(|&start| TileRow { start }.into());
        tilings.push([picture.into()].into_iter().chain(columns).collect());
        tilings.push([picture.into()].into_iter().chain(rows).collect());
    }
    let too_many = (1..=MOST_TILES as u32).map(|start| TileRow { start }.into());
    tilings.push([Picture { height: 1024, ..PLAIN }.into()].into_iter().chain(too_many).collect());
    tilings
}

fn slices(slice: Slice) -> Vec<Slice> {
    let mut slices = vec![Slice { dependent: true, ..slice }];
    slices.extend((0..8).map(|merge_candidates| Slice { merge_candidates, ..slice }));
    slices.extend([-128, -1, 52, 56, 64, 127].map(|qp| Slice { qp, ..slice }));
    for slice_type in 0..4 {
        slices.extend([[0, 1], [1, 0]].map(|references| Slice { slice_type, references, ..slice }));
    }
    for outside in (0..12).map(|bit| 1 << bit) {
        slices.extend([Slice { column: outside, ..slice }, Slice { row: outside, ..slice }]);
    }
    slices
}
