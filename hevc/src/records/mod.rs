//! The syntax stream of `hevc-dec` and `hevc-enc`, which docs/hevc.md defines. Every `size` is the
//! base-2 logarithm of a side in luma samples.

mod layout;

pub use layout::{Packed, Place, USER};
use layout::{Value, records};

/// The lowest bits of TUSER hold the kind.
pub const KIND_BITS: u32 = 4;

/// The fields of one kind of record.
pub trait Body: Copy + Default + Into<Record> {
    const KIND: Kind;
    fn of(record: &Record) -> Option<Self>;
}

records! {
    /// From the SPS and the PPS.
    Picture "picture" {
        width: u32 = 0, 16;
        height: u32 = 16, 16;
        ctb_size: u32 = 32, 3;
        min_cb_size: u32 = 36, 3;
        min_tb_size: u32 = 40, 3;
        max_tb_size: u32 = 44, 3;
        inter_depth: u32 = 48, 3;
        intra_depth: u32 = 52, 3;
        /// Of luma and of chroma.
        bit_depths: [u32; 2] = 56, 4;
        min_pcm_size: u32 = 64, 3;
        max_pcm_size: u32 = 68, 3;
        pcm_bit_depths: [u32; 2] = 72, 4;
        qp_delta_depth: u32 = 80, 2;
        amp: bool = 84, 1;
        pcm: bool = 85, 1;
        sign_hiding: bool = 86, 1;
        transform_skip: bool = 87, 1;
        lossless: bool = 88, 1;
        qp_delta: bool = 89, 1;
        wavefronts: bool = 90, 1;
    }
    /// A column of tiles other than the first.
    TileColumn "tile-column" {
        start: u32 = 0, 12;
    }
    /// A row of tiles other than the first.
    TileRow "tile-row" {
        start: u32 = 0, 12;
    }
    /// A slice segment header.
    Slice "slice" {
        column: u32 = 0, 12;
        row: u32 = 16, 12;
        /// 0 B, 1 P, 2 I.
        slice_type: u32 = 32, 2;
        dependent: bool = 34, 1;
        mvd_l1_zero: bool = 35, 1;
        /// For luma and for chroma.
        sao: [bool; 2] = 36, 1;
        cabac_init: bool = 38, 1;
        qp: i16 = 40, 8;
        references: [u32; 2] = 48, 4;
        merge_candidates: u32 = 56, 3;
    }
    Ctu "ctu" {
        column: u32 = 0, 12;
        row: u32 = 16, 12;
        /// With the left and with the upper coding tree block.
        sao_merge: [bool; 2] = 32, 1;
    }
    Sao "sao" {
        /// 0 off, 1 band, 2 edge.
        sao_type: u32 = 0, 2;
        /// The first band, or the edge class.
        position: u32 = 8, 5;
        offsets: [i16; 4] = 32, 6;
        component: u32 = USER + 4, 2;
    }
    CodingUnit "cu" {
        x: u32 = 0, 16;
        y: u32 = 16, 16;
        size: u32 = 32, 3;
        intra: bool = 36, 1;
        skip: bool = 37, 1;
        lossless: bool = 38, 1;
        pcm: bool = 39, 1;
        part_mode: u32 = 40, 3;
        chroma_mode: u32 = 48, 6;
        luma_modes: [u32; 4] = 64, 6;
    }
    PredictionUnit "pu" {
        index: u32 = 0, 2;
        merge: bool = 2, 1;
        /// A transform tree follows.
        residual: bool = 3, 1;
        merge_index: u32 = 4, 3;
        lists: [bool; 2] = 8, 1;
        mvp: [bool; 2] = 12, 1;
        references: [u32; 2] = 16, 4;
        /// Horizontal and vertical of list 0, and then of list 1.
        mvd: [i16; 4] = 32, 16;
    }
    TransformUnit "tu" {
        x: u32 = 0, 16;
        y: u32 = 16, 16;
        size: u32 = 32, 3;
        /// For each component, whether its levels follow.
        cbf: [bool; 3] = 36, 1;
        /// `cbf_cb` and `cbf_cr` of the split nodes above it, a bit for each depth.
        parent_cbf: [u32; 2] = 40, 4;
        qp_delta: i16 = 48, 8;
    }
    /// A 4x4 sub-block of a transform block.
    Levels "levels" {
        component: u32 = USER + 4, 2;
        transform_skip: bool = USER + 6, 1;
        column: u32 = USER + 8, 3;
        row: u32 = USER + 12, 3;
        /// Row by row.
        levels: [i16; 16] = 0, 16;
    }
    /// The next samples of a PCM block, which goes row by row.
    Pcm "pcm" {
        component: u32 = USER + 4, 2;
        samples: [u32; 16] = 0, 16;
    }
    /// Of a slice segment.
    End "end" {
        refused: bool = 0, 1;
        truncated: bool = 1, 1;
        corrupt: bool = 2, 1;
    }
}

impl Kind {
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

impl Slice {
    pub const B: u32 = 0;
    pub const P: u32 = 1;
    pub const I: u32 = 2;
}

impl Sao {
    pub const OFF: u32 = 0;
    pub const BAND: u32 = 1;
    pub const EDGE: u32 = 2;
}

impl CodingUnit {
    /// Values of `part_mode`. The asymmetric ones follow: 2NxnU, 2NxnD, nLx2N, nRx2N.
    pub const WHOLE: u32 = 0;
    pub const STACKED: u32 = 1;
    pub const SIDE_BY_SIDE: u32 = 2;
    pub const QUARTERED: u32 = 3;
}

impl Record {
    /// With zero in the fields that others make meaningless, and that an encoder ignores.
    pub fn as_meant(mut self) -> Self {
        match &mut self {
            Self::Sao(sao) if sao.sao_type == Sao::OFF => (sao.position, sao.offsets) = (0, [0; 4]),
            Self::CodingUnit(unit) if !unit.intra || unit.pcm => {
                (unit.luma_modes, unit.chroma_mode) = ([0; 4], 0);
            }
            Self::CodingUnit(unit) if unit.part_mode == CodingUnit::WHOLE => {
                unit.luma_modes[1..].fill(0);
            }
            Self::PredictionUnit(unit) => {
                if unit.merge {
                    unit.lists = [false; 2];
                } else {
                    unit.merge_index = 0;
                }
                for list in (0..2).filter(|&list| !unit.lists[list]) {
                    (unit.mvp[list], unit.references[list]) = (false, 0);
                    unit.mvd[2 * list..][..2].fill(0);
                }
            }
            _ => {}
        }
        self
    }
}
