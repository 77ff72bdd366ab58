//! The corner cases of tiles, wavefronts and slices.

use renorm_hevc::cores::{MOST_SIDE, MOST_TILES, Style};
use renorm_hevc::records::{Picture, Record, Slice, TileColumn, TileRow};

use super::case::{SPARSE, WHOLE, case};
use crate::coders::hevc::plain::PLAIN;
use crate::script::{Rng, Stimulus};

fn tiled(picture: Picture, columns: &[u32], rows: &[u32]) -> Vec<Record> {
    let columns = columns.iter().map(|&start| TileColumn { start }.into());
    let rows = rows.iter().map(|&start| TileRow { start }.into());
    [picture.into()].into_iter().chain(columns).chain(rows).collect()
}

pub fn cases(max_width: u32) -> Vec<Stimulus> {
    let mixed = |slice: Slice, rng: &mut Rng| Slice { dependent: !rng.one_in(3), ..slice };
    let inter =
        |slice: Slice, _: &mut Rng| Slice { slice_type: Slice::P, sao: [false; 2], ..slice };
    let with_sao = |slice: Slice, rng: &mut Rng| Slice {
        slice_type: Slice::P,
        sao: [true, false],
        ..mixed(slice, rng)
    };
    let skipped = Style { skip: 95, split: 15, coded: 0, ..SPARSE };
    vec![
        case("wavefronts", "contexts saved or restored at the wrong block", |case| {
            for (width, units) in [(16, WHOLE), (24, WHOLE), (48, WHOLE), (64, 2), (48, 4), (64, 5)]
            {
                let picture = Picture { width, height: 48, wavefronts: true, ..PLAIN };
                case.add(&[picture.into()], units, SPARSE, mixed);
            }
        }),
        case("tiles", "a neighbour from another tile, or a wrong order of blocks", |case| {
            for (wavefronts, units) in [(false, WHOLE), (true, WHOLE), (false, 3)] {
                let picture = Picture { width: 64, height: 56, wavefronts, ..PLAIN };
                case.add(&tiled(picture, &[1, 3], &[3]), units, SPARSE, mixed);
            }
        }),
        case("most-tiles", "a table of tiles that is too small", |case| {
            let starts: Vec<u32> = (1..MOST_TILES as u32).collect();
            let width = (16 * MOST_TILES as u32).min(max_width) / 16 * 16;
            let columns = &starts[..width as usize / 16 - 1];
            case.add(
                &tiled(Picture { width, height: 8, ..PLAIN }, columns, &[]),
                WHOLE,
                skipped,
                inter,
            );
            case.add(
                &tiled(Picture { width: 8, height: 512, ..PLAIN }, &[], &starts),
                WHOLE,
                skipped,
                inter,
            );
        }),
        case("far-tiles", "a wrong bit in the position of a tile or a slice", |case| {
            let blocks = (max_width / 16).min(128);
            let starts: Vec<u32> =
                [3, 14, 37, 70, 109].into_iter().filter(|&n| n < blocks).collect();
            let wide = Picture { width: 16 * blocks, wavefronts: true, ..PLAIN };
            let tall = Picture { width: 16, height: 16 * 128, ..PLAIN };
            case.add(&tiled(wide, &starts, &[]), 45, skipped, with_sao);
            case.add(&tiled(tall, &[], &starts), 45, skipped, with_sao);
            // Tiles of one column or row, in one segment.
            let powers = (1..7).flat_map(|bit| [1 << bit, (1 << bit) + 1]);
            let starts: Vec<u32> = powers.filter(|&n| n < blocks).collect();
            let split = Style { split: 50, skip: 70, ..skipped };
            let wide = Picture { width: 16 * blocks.min(66), height: 48, ..PLAIN };
            case.add(&tiled(wide, &starts, &[]), WHOLE, split, inter);
            case.add(
                &tiled(Picture { height: 16 * 66, ..tall }, &[], &starts),
                WHOLE,
                skipped,
                inter,
            );
            // Each bit of a place, both ways, in the steps to a tile's next row and to the next tile.
            let (starts, side) = ([0x55, 0xaa, 0x155, 0x2aa], 16 * 0x2ac);
            let wide = Picture { width: side.min(max_width / 16 * 16), ..PLAIN };
            let columns = Vec::from_iter(starts.into_iter().filter(|n| 16 * n < wide.width));
            case.add(&tiled(wide, &columns, &[]), WHOLE, skipped, inter);
            let tall = Picture { height: side, ..PLAIN };
            case.add(&tiled(tall, &[1], &starts), WHOLE, skipped, inter);
        }),
        case(
            "wide-rows",
            "a wrong bit in a tile's width, or in the count of blocks behind",
            |case| {
                for blocks in [0xff, 0xaa, 0x80, 0x55] {
                    let width = (16 * blocks).min(max_width / 16 * 16);
                    let picture = Picture { width, wavefronts: blocks % 2 == 0, ..PLAIN };
                    case.add(&[picture.into()], WHOLE, skipped, with_sao);
                }
            },
        ),
        case(
            "small-tiles",
            "a wrong start of a row, for some place of a tile or a slice",
            |case| {
                for number in 0..16 {
                    let picture =
                        Picture { width: 144, height: 48, wavefronts: number % 4 != 0, ..PLAIN };
                    let columns = Vec::from_iter((1..9).filter(|_| case.rng.one_in(4)));
                    let units = case.rng.pick(&[5, 11, WHOLE, WHOLE]);
                    case.add(&tiled(picture, &columns, &[]), units, skipped, with_sao);
                }
            },
        ),
        case("largest", "a line buffer or a position that is too narrow", |case| {
            case.add(
                &[Picture { width: max_width / 8 * 8, height: 24, ..PLAIN }.into()],
                WHOLE,
                skipped,
                inter,
            );
            case.add(
                &tiled(Picture { width: 8, height: MOST_SIDE - 8, ..PLAIN }, &[], &[1021]),
                700,
                skipped,
                inter,
            );
        }),
    ]
}
