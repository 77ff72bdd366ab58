//! The contexts: their numbers in a trace, and their initial values (9.3.2.2).

use std::ops::Range;

use renorm_golden::mcoder::Context;

use crate::engine::Engine;
use crate::headers::Slice;

/// Each row: the element, its name in the standard, and `initValue` for `initType` 0, 1 and 2.
/// Traces number the contexts in this order, so new rows go last.
macro_rules! elements {
    ($($element:ident $name:literal $($values:expr),*;)*) => {
        /// A syntax element with contexts.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Element { $($element,)* }

        const INITIAL_VALUES: &[[&[u8]; 3]] = &[$([$(&$values),*],)*];

        impl Element {
            pub const ALL: &[Self] = &[$(Self::$element,)*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$element => $name,)* }
            }
        }
    };
}

elements! {
    SaoMerge "sao_merge_flag" [153], [153], [153];
    SaoType "sao_type_idx" [200], [185], [160];
    SplitCu "split_cu_flag" [139, 141, 157], [107, 139, 126], [107, 139, 126];
    Lossless "cu_transquant_bypass_flag" [154], [154], [154];
    Skip "cu_skip_flag" [], [197, 185, 201], [197, 185, 201];
    PredMode "pred_mode_flag" [], [149], [134];
    PartMode "part_mode" [184], [154, 139, 154, 154], [154, 139, 154, 154];
    ProbableMode "prev_intra_luma_pred_flag" [184], [154], [183];
    ChromaMode "intra_chroma_pred_mode" [63], [152], [152];
    RootCbf "rqt_root_cbf" [], [79], [79];
    Merge "merge_flag" [], [110], [154];
    MergeIndex "merge_idx" [], [122], [137];
    Direction "inter_pred_idc" [], [95, 79, 63, 31, 31], [95, 79, 63, 31, 31];
    Reference "ref_idx" [], [153, 153], [153, 153];
    Predictor "mvp_flag" [], [168], [168];
    MvdAbove0 "abs_mvd_greater0_flag" [], [140], [169];
    MvdAbove1 "abs_mvd_greater1_flag" [], [198], [198];
    SplitTransform "split_transform_flag" [153, 138, 138], [124, 138, 94], [224, 167, 122];
    LumaCbf "cbf_luma" [111, 141], [153, 111], [153, 111];
    ChromaCbf "cbf_cb, cbf_cr"
        [94, 138, 182, 154, 154], [149, 107, 167, 154, 154], [149, 92, 167, 154, 154];
    DeltaQp "cu_qp_delta_abs" [154, 154], [154, 154], [154, 154];
    TransformSkip "transform_skip_flag" [139, 139], [139, 139], [139, 139];
    LastX "last_sig_coeff_x_prefix" LAST[0], LAST[1], LAST[2];
    LastY "last_sig_coeff_y_prefix" LAST[0], LAST[1], LAST[2];
    CodedSubBlock "coded_sub_block_flag"
        [91, 171, 134, 141], [121, 140, 61, 154], [121, 140, 61, 154];
    Significant "sig_coeff_flag" SIGNIFICANT[0], SIGNIFICANT[1], SIGNIFICANT[2];
    Above1 "coeff_abs_level_greater1_flag" ABOVE_1[0], ABOVE_1[1], ABOVE_1[2];
    Above2 "coeff_abs_level_greater2_flag"
        [138, 153, 136, 167, 152, 152], [107, 167, 91, 122, 107, 167], [107, 167, 91, 107, 107, 167];
    SkippedSignificant "sig_coeff_flag (no transform)" [141, 111], [140, 140], [140, 140];
    Rdpcm "explicit_rdpcm_flag" [], [139, 139], [139, 139];
    RdpcmDirection "explicit_rdpcm_dir_flag" [], [139, 139], [139, 139];
    ResidualScale "log2_res_scale_abs_plus1" [154; 8], [154; 8], [154; 8];
    ResidualScaleSign "res_scale_sign_flag" [154, 154], [154, 154], [154, 154];
    ChromaOffset "cu_chroma_qp_offset_flag" [154], [154], [154];
    ChromaOffsetIndex "cu_chroma_qp_offset_idx" [154], [154], [154];
}

const LAST: [[u8; 18]; 3] = [
    [110, 110, 124, 125, 140, 153, 125, 127, 140, 109, 111, 143, 127, 111, 79, 108, 123, 63],
    [125, 110, 94, 110, 95, 79, 125, 111, 110, 78, 110, 111, 111, 95, 94, 108, 123, 108],
    [125, 110, 124, 110, 95, 94, 125, 111, 111, 79, 125, 126, 111, 111, 79, 108, 123, 93],
];

const SIGNIFICANT: [[u8; 42]; 3] = [
    [
        111, 111, 125, 110, 110, 94, 124, 108, 124, 107, 125, 141, 179, 153, 125, 107, 125, 141,
        179, 153, 125, 107, 125, 141, 179, 153, 125, 140, 139, 182, 182, 152, 136, 152, 136, 153,
        136, 139, 111, 136, 139, 111,
    ],
    [
        155, 154, 139, 153, 139, 123, 123, 63, 153, 166, 183, 140, 136, 153, 154, 166, 183, 140,
        136, 153, 154, 166, 183, 140, 136, 153, 154, 170, 153, 123, 123, 107, 121, 107, 121, 167,
        151, 183, 140, 151, 183, 140,
    ],
    [
        170, 154, 139, 153, 139, 123, 123, 63, 124, 166, 183, 140, 136, 153, 154, 166, 183, 140,
        136, 153, 154, 166, 183, 140, 136, 153, 154, 170, 153, 138, 138, 122, 121, 122, 121, 167,
        151, 183, 140, 151, 183, 140,
    ],
];

const ABOVE_1: [[u8; 24]; 3] = [
    [
        140, 92, 137, 138, 140, 152, 138, 139, 153, 74, 149, 92, 139, 107, 122, 152, 140, 179, 166,
        182, 140, 227, 122, 197,
    ],
    [
        154, 196, 196, 167, 154, 152, 167, 182, 182, 134, 149, 136, 153, 121, 136, 137, 169, 194,
        166, 167, 154, 167, 137, 182,
    ],
    [
        154, 196, 167, 167, 154, 152, 167, 182, 182, 134, 149, 136, 153, 121, 136, 122, 169, 208,
        166, 167, 154, 152, 167, 182,
    ],
];

const ELEMENTS: usize = Element::ALL.len();

/// The number of each element's first context, and then how many there are in all.
const FIRST: [u16; ELEMENTS + 1] = {
    let mut first = [0; ELEMENTS + 1];
    let mut index = 0;
    while index < ELEMENTS {
        first[index + 1] = first[index] + INITIAL_VALUES[index][1].len() as u16;
        index += 1;
    }
    first
};

impl Element {
    /// Their numbers, in the order of `ctxInc`.
    #[inline]
    pub fn contexts(self) -> Range<u16> {
        FIRST[self as usize]..FIRST[self as usize + 1]
    }

    /// Whether the parameter sets allow it.
    fn is_enabled(self, Slice { sps, pps, .. }: &Slice) -> bool {
        match self {
            Self::SaoMerge | Self::SaoType => sps.sao,
            Self::Lossless => pps.lossless,
            Self::DeltaQp => pps.delta_qp_depth.is_some(),
            Self::TransformSkip => pps.max_transform_skip.is_some(),
            Self::SkippedSignificant => sps.transform_skip_contexts,
            Self::Rdpcm | Self::RdpcmDirection => sps.explicit_rdpcm,
            Self::ResidualScale | Self::ResidualScaleSign => pps.cross_component,
            Self::ChromaOffset | Self::ChromaOffsetIndex => pps.chroma_offset_depth.is_some(),
            _ => true,
        }
    }
}

/// All that adapts, and that wavefronts hand down.
#[derive(Clone)]
pub struct Estimates {
    pub contexts: [Context; FIRST[ELEMENTS] as usize],
    /// `StatCoeff`.
    pub rice: [u32; 4],
}

impl Estimates {
    pub fn initial(slice: &Slice) -> Self {
        let mut estimates = Self { contexts: [Context::default(); _], rice: [0; 4] };
        for (number, value) in in_use(slice) {
            estimates.contexts[usize::from(number)] = initial_context(value, slice.qp);
        }
        estimates
    }

    pub fn announce(&self, slice: &Slice, engine: &mut impl Engine) {
        for (number, _) in in_use(slice) {
            engine.load(number, self.contexts[usize::from(number)]);
        }
    }
}

/// The number and `initValue` of each context that the slice can use.
fn in_use(slice: &Slice) -> impl Iterator<Item = (u16, u8)> {
    Element::ALL.iter().filter(|element| element.is_enabled(slice)).flat_map(|&element| {
        element.contexts().zip(INITIAL_VALUES[element as usize][slice.init_type()].iter().copied())
    })
}

fn initial_context(value: u8, qp: i32) -> Context {
    let slope = 5 * i32::from(value >> 4) - 45;
    let offset = 8 * i32::from(value & 15) - 16;
    let level = (((slope * qp.clamp(0, 51)) >> 4) + offset).clamp(1, 126) as u8;
    let context =
        if level > 63 { Context::new(level - 64, true) } else { Context::new(63 - level, false) };
    context.expect("levels 1 to 126 give states 0 to 62")
}
