//! The corner cases of the values in records, and of their codes.

use renorm_hevc::cores::{Decoder, Encoder, MOST_SIDE, Style};
use renorm_hevc::records::{CodingUnit, Ctu, End, Picture, PredictionUnit, Record, Slice};

use super::case::{LARGE, SPARSE, UNSKIPPED, case};
use crate::coders::hevc::plain::{PLAIN, one_block};
use crate::script::{Rng, Stated, Stimulus};

/// Every value in which one or two bits differ from the rest.
fn patterns() -> Vec<i16> {
    let pairs = (0..16).flat_map(|high| (0..=high).map(move |low| 1i16 << high | 1 << low));
    pairs.flat_map(|pair| [pair, !pair]).collect()
}

/// A picture with a unit for each difference, which has it in both lists and directions.
fn with_differences(differences: &[i16]) -> Stated {
    let picture = Picture { width: 16, height: 16 * differences.len() as u32, ..PLAIN };
    let slice = Slice { references: [1; 2], merge_candidates: 1, ..Slice::default() };
    let unit = |(row, &difference): (u32, &i16)| -> [Record; 3] {
        let motion =
            PredictionUnit { lists: [true; 2], mvd: [difference; 4], ..Default::default() };
        let unit = CodingUnit { y: 16 * row, size: 4, ..CodingUnit::default() };
        [Ctu { row, ..Ctu::default() }.into(), unit.into(), motion.into()]
    };
    let body = (0..).zip(differences).flat_map(unit).chain([End::default().into()]);
    Stated::Segment([picture.into(), slice.into()].into_iter().chain(body).collect())
}

/// Syntax whose code holds a run of `byte`, of more words than their counter has bits. It is found
/// by decoding such codes, until one is legal all through the run.
fn with_run(byte: u8, rng: &mut Rng) -> Stated {
    let picture = Picture { height: 64 * 32, ..LARGE }.into();
    let slice = Slice { slice_type: Slice::I, qp: 26, ..Slice::default() };
    let mut decoder = Decoder::new(MOST_SIDE);
    decoder.header(&picture);
    loop {
        let noise = Vec::from_iter((0..24).map(|_| rng.below(0xfe) as u8));
        let start = [&noise[..8], &[byte; 144]].concat();
        let mut body = decoder.decode(&slice, &[&start, &noise[8..]].concat()).records;
        // Its end says that the data ran out.
        body.pop();
        let mut records = vec![picture, slice.into()];
        records.extend(body.iter().map(|counted| counted.record).chain([End::default().into()]));
        let frame = Vec::from_iter(records.iter().copied().map(Some));
        let encoded = Encoder::new(MOST_SIDE).encode(&frame);
        if !encoded.is_flagged && encoded.substreams.concat().starts_with(&start) {
            return Stated::Segment(records);
        }
    }
}

pub fn cases() -> Vec<Stimulus> {
    let small = Picture { width: 16, height: 16, ..PLAIN };
    vec![
        case("levels", "a wrong Rice parameter, escape code or hidden sign", |case| {
            for (bits, sign_hiding) in [
                (2, true),
                (3, false),
                (4, true),
                (5, false),
                (6, true),
                (7, false),
                (16, true),
                (16, false),
            ] {
                let style = Style { split: 20, coded: 90, dense: 92, bits, ..SPARSE };
                case.picture(Picture { sign_hiding, ..small }, Slice::I, style);
            }
        }),
        case("rice-steps", "a Rice parameter that grows one magnitude early or late", |case| {
            case.segments.push(one_block(|number| {
                // These come first in the scan. Each but the last makes the parameter grow.
                let (mut levels, step) = ([2; 16], number % 4);
                for (n, spot) in [15, 11, 14, 7].into_iter().enumerate().take(step + 1) {
                    levels[spot] = (3 << n) + if n < step { 1 } else { number as i16 / 4 % 3 - 1 };
                }
                levels
            }));
        }),
        case("bit-patterns", "a level or a difference of which one bit is overlooked", |case| {
            let patterns = patterns();
            for patterns in patterns.chunks(64) {
                case.segments.push(one_block(|number| [patterns[number % patterns.len()]; 16]));
            }
            case.segments.push(with_differences(&patterns));
        }),
        case("skewed", "a wrong step from a context that has become sure", |case| {
            for dense in [1, 2, 4, 8, 15, 90, 97] {
                let mut level = |spot| i16::from(case.rng.below(100) < dense || spot == 15);
                let blocks = [(); 3].map(|()| one_block(|_| std::array::from_fn(&mut level)));
                case.segments.extend(blocks);
            }
        }),
        case("backlog", "an overflow of a queue when bins come faster than bytes leave", |case| {
            case.segments.push(one_block(|number| [i16::MIN + 61 * number as i16; 16]));
        }),
        case("pending", "a wrong count of words that wait for a carry", |case| {
            case.segments.extend([0xff, 0x00].map(|byte| with_run(byte, &mut case.rng)));
        }),
        case("motion", "a wrong list, reference index or long difference", |case| {
            let style = Style { split: 70, intra: 0, coded: 0, bits: 16, ..UNSKIPPED };
            case.add(&[Picture { width: 64, height: 48, ..PLAIN }.into()], 1, style, |slice, _| {
                Slice { slice_type: Slice::B, ..slice }
            });
        }),
        case("delta-qp", "a delta in the wrong group, or a wrong long one", |case| {
            for (qp_delta_depth, depth) in [(0, 8), (1, 9), (2, 10), (3, 10)] {
                let picture = Picture {
                    qp_delta: true,
                    qp_delta_depth,
                    bit_depths: [depth, 8],
                    lossless: true,
                    inter_depth: 0,
                    intra_depth: 0,
                    ..LARGE
                };
                case.picture(
                    picture,
                    Slice::P,
                    Style { split: 80, skip: 20, coded: 15, dense: 1, ..SPARSE },
                );
            }
        }),
        case("sao", "a wrong offset at some bit depth, or a merge that is not available", |case| {
            for bit_depths in [[8, 10], [9, 8], [10, 9]] {
                let picture = Picture { width: 64, height: 48, bit_depths, ..PLAIN };
                case.add(
                    &[picture.into()],
                    7,
                    Style { skip: 100, split: 0, ..SPARSE },
                    |slice, rng| Slice {
                        slice_type: Slice::P,
                        sao: rng.pick(&[[true; 2], [true; 2], [true, false], [false, true]]),
                        ..slice
                    },
                );
            }
        }),
    ]
}
