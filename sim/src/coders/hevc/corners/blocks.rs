//! The corner cases of the trees of blocks.

use renorm_hevc::cores::Style;
use renorm_hevc::records::{Picture, Slice};

use super::case::{LARGE, SPARSE, UNSKIPPED, WHOLE, case};
use crate::coders::hevc::plain::PLAIN;
use crate::coders::hevc::random;
use crate::script::Stimulus;

const MEDLEY_PICTURES: usize = 100;

pub fn cases() -> Vec<Stimulus> {
    vec![
        case("partitions", "a wrong part_mode, or a wrong context for a unit's size", |case| {
            for (min_cb_size, split) in [(3, 85), (3, 45), (4, 70), (5, 60), (5, 15), (6, 0)] {
                let picture = Picture {
                    min_cb_size,
                    height: 64 << (min_cb_size - 3).min(3) << 1,
                    inter_depth: min_cb_size % 2,
                    intra_depth: 0,
                    ..LARGE
                };
                case.picture(picture, Slice::B, Style { split, skip: 10, coded: 1, ..SPARSE });
            }
            let picture = Picture { height: 64 * 160, inter_depth: 0, ..LARGE };
            case.picture(picture, Slice::P, Style { split: 20, intra: 0, coded: 0, ..UNSKIPPED });
        }),
        case(
            "picture-edges",
            "a forced split that is missed, or a block outside the picture",
            |case| {
                for blocks in 1..8 {
                    let picture =
                        Picture { width: 8 * blocks, height: 64 + 8 * (blocks * 3 % 8), ..LARGE };
                    case.picture(picture, Slice::P, Style { skip: 90, ..SPARSE });
                }
            },
        ),
        case(
            "transform-trees",
            "wrong flags at some depth, or chroma in the wrong place",
            |case| {
                let style = Style { split: 0, coded: 100, dense: 1, bits: 1, ..UNSKIPPED };
                case.picture(Picture { intra_depth: 0, ..LARGE }, Slice::I, style);
                for (max_tb_size, split, slice_type) in [
                    (5, 50, Slice::I),
                    (5, 45, Slice::P),
                    (5, 85, Slice::I),
                    (3, 30, Slice::P),
                    (2, 0, Slice::I),
                ] {
                    let picture = Picture { min_cb_size: 6, max_tb_size, qp_delta: true, ..LARGE };
                    case.picture(
                        picture,
                        slice_type,
                        Style { split, coded: 50, dense: 1, bits: 1, ..UNSKIPPED },
                    );
                }
            },
        ),
        case(
            "scans",
            "a scan that does not follow the intra mode, or a wrong probable mode",
            |case| {
                let picture = Picture {
                    width: 64,
                    height: 48,
                    transform_skip: true,
                    sign_hiding: true,
                    ..PLAIN
                };
                case.picture(
                    picture,
                    Slice::I,
                    Style { split: 60, coded: 60, dense: 15, ..SPARSE },
                );
                let picture = Picture { width: 128, height: 128, intra_depth: 0, ..LARGE };
                case.picture(picture, Slice::I, Style { split: 95, coded: 70, bits: 1, ..SPARSE });
            },
        ),
        case("neighbours", "a wrong size, skip flag or intra mode from the next block", |case| {
            let picture = Picture { width: 128, height: 64 * 12, intra_depth: 0, ..LARGE };
            let style = Style { split: 65, skip: 50, intra: 0, coded: 0, bits: 1, ..SPARSE };
            case.picture(picture, Slice::P, style);
            case.picture(
                Picture { height: 64 * 8, ..picture },
                Slice::P,
                Style { split: 93, ..style },
            );
            let picture = Picture { width: 64 * 6, height: 64, ..picture };
            case.picture(picture, Slice::I, Style { split: 90, ..style });
        }),
        case("modes", "a wrong scan for one intra mode in one place", |case| {
            let picture = Picture { width: 64, height: 64 * 6, intra_depth: 0, ..LARGE };
            let style = Style { split: 100, coded: 85, dense: 12, bits: 1, ..SPARSE };
            case.picture(picture, Slice::I, style);
        }),
        case("medley", "what only a rare mixture of tools and sizes shows", |case| {
            for _ in 0..MEDLEY_PICTURES {
                let picture = random::picture(&mut case.rng, 2, 64);
                let (dense, coded) = (case.rng.pick(&[2, 5, 12]), case.rng.pick(&[3, 10, 40]));
                let style = Style { dense, coded, pcm: 1, bits: 3, ..random::style(&mut case.rng) };
                case.add(&[picture.into()], WHOLE, style, |slice, _| slice);
            }
        }),
        case("pcm", "lost alignment around samples of each depth", |case| {
            for bits in 1..=10 {
                let (pcm_bit_depths, size) = ([bits, 11 - bits], if bits == 1 { 32 } else { 16 });
                let picture = Picture {
                    width: size,
                    height: size,
                    ctb_size: 5,
                    bit_depths: [10; 2],
                    pcm: true,
                    min_pcm_size: 3,
                    max_pcm_size: 5,
                    pcm_bit_depths,
                    ..PLAIN
                };
                case.picture(picture, Slice::I, Style { split: 8 * (bits - 1), pcm: 80, ..SPARSE });
            }
        }),
    ]
}
