//! The sequence parameter set (7.3.2.2).

use super::extensions::Extensions;
use super::references::SequenceReferences;
use super::skipped;
use crate::bits::Bits;
use crate::error::Result;

/// The greatest width and height: those of level 6.2.
pub const MAX_SIDE: u32 = 16_888;

/// `ChromaArrayType`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Chroma {
    #[default]
    None,
    /// 4:2:0.
    Quarter,
    /// 4:2:2.
    Half,
    /// 4:4:4.
    Full,
}

/// Sizes of blocks are given as their base-2 logarithm.
#[derive(Default)]
pub struct Sps {
    pub chroma: Chroma,
    pub separate_planes: bool,
    pub width: u32,
    pub height: u32,
    /// Width and height after cropping.
    pub shown: [u32; 2],
    /// Of luma and of chroma.
    pub bit_depths: [u32; 2],
    pub order_bits: u32,
    pub min_cb: u32,
    pub ctb: u32,
    pub min_tb: u32,
    pub max_tb: u32,
    pub max_inter_depth: u32,
    pub max_intra_depth: u32,
    pub scaling_lists: bool,
    pub amp: bool,
    pub sao: bool,
    pub pcm: Option<Pcm>,
    pub references: SequenceReferences,
    pub temporal_mvp: bool,
    pub transform_skip_contexts: bool,
    pub implicit_rdpcm: bool,
    pub explicit_rdpcm: bool,
    pub extended_precision: bool,
    pub persistent_rice: bool,
}

pub struct Pcm {
    pub bit_depths: [u32; 2],
    pub sizes: std::ops::RangeInclusive<u32>,
}

impl Sps {
    pub fn read(bits: &mut Bits, id: &mut Option<u32>) -> Result<Self> {
        let mut sps = Self::default();
        bits.skip(4)?;
        let sub_layers = skipped::sub_layer_count(bits)?;
        skipped::profile_tier_level(bits, sub_layers)?;
        *id = Some(bits.unsigned("sps_seq_parameter_set_id", 15)?);
        sps.read_format(bits)?;
        sps.order_bits = 4 + bits.unsigned("log2_max_pic_order_cnt_lsb_minus4", 12)?;
        skipped::sub_layer_ordering(bits, sub_layers)?;
        sps.read_block_sizes(bits)?;
        sps.scaling_lists = bits.flag()?;
        if sps.scaling_lists && bits.flag()? {
            skipped::scaling_lists(bits)?;
        }
        sps.amp = bits.flag()?;
        sps.sao = bits.flag()?;
        if bits.flag()? {
            sps.pcm = Some(Pcm::read(bits)?);
        }
        sps.references = SequenceReferences::read(bits, sps.order_bits)?;
        sps.temporal_mvp = bits.flag()?;
        bits.skip(1)?; // strong_intra_smoothing_enabled_flag
        if bits.flag()? {
            skipped::video_usability(bits, sub_layers)?;
        }
        let extensions = Extensions::read(bits)?;
        if extensions.range {
            sps.read_range_extension(bits)?;
        }
        extensions.end(bits)?;
        Ok(sps)
    }

    /// Width and height in coding tree blocks.
    pub fn size_in_ctbs(&self) -> [u32; 2] {
        [self.width, self.height].map(|side| side.div_ceil(1 << self.ctb))
    }

    pub fn ctbs(&self) -> u32 {
        self.size_in_ctbs().iter().product()
    }

    pub fn describe(&self) -> String {
        let sampling = match self.chroma {
            Chroma::None if !self.separate_planes => "4:0:0",
            Chroma::Quarter => "4:2:0",
            Chroma::Half => "4:2:2",
            Chroma::None | Chroma::Full => "4:4:4",
        };
        format!("{}x{}, {}-bit {sampling}", self.shown[0], self.shown[1], self.bit_depths[0])
    }

    fn read_format(&mut self, bits: &mut Bits) -> Result<()> {
        let format = bits.unsigned("chroma_format_idc", 3)?;
        self.separate_planes = format == 3 && bits.flag()?;
        let crop_units;
        (self.chroma, crop_units) = match format {
            1 => (Chroma::Quarter, [2, 2]),
            2 => (Chroma::Half, [2, 1]),
            3 if !self.separate_planes => (Chroma::Full, [1, 1]),
            _ => (Chroma::None, [1, 1]),
        };
        self.width = bits.unsigned("the picture's width", MAX_SIDE)?;
        self.height = bits.unsigned("the picture's height", MAX_SIDE)?;
        self.shown = [self.width, self.height];
        if bits.flag()? {
            for axis in [0, 0, 1, 1] {
                let most = self.shown[axis] / crop_units[axis];
                self.shown[axis] -= crop_units[axis] * bits.unsigned("a cropping offset", most)?;
            }
        }
        self.bit_depths[0] = 8 + bits.unsigned("bit_depth_luma_minus8", 8)?;
        self.bit_depths[1] = 8 + bits.unsigned("bit_depth_chroma_minus8", 8)?;
        Ok(())
    }

    fn read_block_sizes(&mut self, bits: &mut Bits) -> Result<()> {
        self.min_cb = 3 + bits.unsigned("log2_min_luma_coding_block_size_minus3", 3)?;
        let ctb = self.min_cb + bits.unsigned("log2_diff_max_min_luma_coding_block_size", 3)?;
        self.ctb = bits.within("CtbLog2SizeY", ctb, 4..=6)?;
        let (width, height, block) = (self.width, self.height, 1 << self.min_cb);
        if [width, height].iter().any(|&side| side == 0 || side % block != 0) {
            let cause = format!("{width}x{height} is not made of whole {block}x{block} blocks");
            return Err(bits.fault(cause));
        }
        self.min_tb =
            2 + bits.unsigned("log2_min_luma_transform_block_size_minus2", self.min_cb - 3)?;
        let most = self.ctb.min(5) - self.min_tb;
        self.max_tb =
            self.min_tb + bits.unsigned("log2_diff_max_min_luma_transform_block_size", most)?;
        self.max_inter_depth = bits.unsigned("max_transform_hierarchy_depth_inter", 4)?;
        self.max_intra_depth = bits.unsigned("max_transform_hierarchy_depth_intra", 4)?;
        Ok(())
    }

    fn read_range_extension(&mut self, bits: &mut Bits) -> Result<()> {
        bits.skip(1)?; // transform_skip_rotation_enabled_flag
        self.transform_skip_contexts = bits.flag()?;
        self.implicit_rdpcm = bits.flag()?;
        self.explicit_rdpcm = bits.flag()?;
        self.extended_precision = bits.flag()?;
        bits.skip(2)?; // intra_smoothing_disabled_flag, high_precision_offsets_enabled_flag
        self.persistent_rice = bits.flag()?;
        if bits.flag()? {
            // It forces the range to 256, for which the M-coder has no operation.
            return Err(bits.unsupported("CABAC bypass alignment"));
        }
        Ok(())
    }
}

impl Pcm {
    fn read(bits: &mut Bits) -> Result<Self> {
        let bit_depths = [1 + bits.fixed(4)?, 1 + bits.fixed(4)?];
        let least = 3 + bits.unsigned("log2_min_pcm_luma_coding_block_size_minus3", 2)?;
        let more = bits.unsigned("log2_diff_max_min_pcm_luma_coding_block_size", 5 - least)?;
        bits.skip(1)?; // pcm_loop_filter_disabled_flag
        Ok(Self { bit_depths, sizes: least..=least + more })
    }
}
