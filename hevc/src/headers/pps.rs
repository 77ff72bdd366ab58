//! The picture parameter set (7.3.2.3).

use super::extensions::Extensions;
use super::skipped;
use super::tiles::Tiling;
use crate::bits::Bits;
use crate::error::Result;

#[derive(Default)]
pub struct Pps {
    pub sps_id: u32,
    pub dependent_segments: bool,
    pub has_output_flag: bool,
    pub extra_header_bits: u32,
    pub sign_hiding: bool,
    pub has_cabac_init_flag: bool,
    pub list_lengths: [u32; 2],
    pub qp: i32,
    /// The base-2 logarithm of the largest block that may skip its transform.
    pub max_transform_skip: Option<u32>,
    /// How many splits of a coding tree block may have a QP of their own.
    pub delta_qp_depth: Option<u32>,
    pub has_slice_chroma_offsets: bool,
    pub weighted_p: bool,
    pub weighted_b: bool,
    pub lossless: bool,
    pub tiling: Option<Tiling>,
    pub wavefronts: bool,
    pub filters_across_slices: bool,
    pub deblocking_override: bool,
    pub deblocking_disabled: bool,
    pub list_modification: bool,
    pub has_header_extension: bool,
    pub cross_component: bool,
    /// Like `delta_qp_depth`.
    pub chroma_offset_depth: Option<u32>,
    pub last_chroma_offset: u32,
}

impl Pps {
    pub fn read(bits: &mut Bits, id: &mut Option<u32>) -> Result<Self> {
        *id = Some(bits.unsigned("pps_pic_parameter_set_id", 63)?);
        let mut pps = Self {
            sps_id: bits.unsigned("pps_seq_parameter_set_id", 15)?,
            dependent_segments: bits.flag()?,
            has_output_flag: bits.flag()?,
            extra_header_bits: bits.fixed(3)?,
            sign_hiding: bits.flag()?,
            has_cabac_init_flag: bits.flag()?,
            list_lengths: [list_length(bits)?, list_length(bits)?],
            qp: 26 + bits.signed("init_qp_minus26", -74..=25)?,
            ..Self::default()
        };
        bits.skip(1)?; // constrained_intra_pred_flag
        pps.max_transform_skip = bits.flag()?.then_some(2);
        if bits.flag()? {
            pps.delta_qp_depth = Some(bits.unsigned("diff_cu_qp_delta_depth", 3)?);
        }
        bits.skip_codes(2)?; // pps_cb_qp_offset, pps_cr_qp_offset
        pps.has_slice_chroma_offsets = bits.flag()?;
        pps.weighted_p = bits.flag()?;
        pps.weighted_b = bits.flag()?;
        pps.lossless = bits.flag()?;
        let has_tiles = bits.flag()?;
        pps.wavefronts = bits.flag()?;
        if has_tiles {
            pps.tiling = Some(Tiling::read(bits)?);
        }
        pps.filters_across_slices = bits.flag()?;
        if bits.flag()? {
            pps.deblocking_override = bits.flag()?;
            pps.deblocking_disabled = deblocking_disabled(bits)?;
        }
        if bits.flag()? {
            skipped::scaling_lists(bits)?;
        }
        pps.list_modification = bits.flag()?;
        bits.skip_codes(1)?; // log2_parallel_merge_level_minus2
        pps.has_header_extension = bits.flag()?;
        let extensions = Extensions::read(bits)?;
        if extensions.range {
            pps.read_range_extension(bits)?;
        }
        extensions.end(bits)?;
        Ok(pps)
    }

    fn read_range_extension(&mut self, bits: &mut Bits) -> Result<()> {
        if let Some(size) = &mut self.max_transform_skip {
            *size += bits.unsigned("log2_max_transform_skip_block_size_minus2", 3)?;
        }
        self.cross_component = bits.flag()?;
        if bits.flag()? {
            self.chroma_offset_depth = Some(bits.unsigned("diff_cu_chroma_qp_offset_depth", 3)?);
            self.last_chroma_offset = bits.unsigned("chroma_qp_offset_list_len_minus1", 5)?;
            bits.skip_codes(2 * (self.last_chroma_offset + 1))?;
        }
        bits.skip_codes(2) // The scales of SAO offsets.
    }
}

pub fn list_length(bits: &mut Bits) -> Result<u32> {
    Ok(1 + bits.unsigned("num_ref_idx_active_minus1", 14)?)
}

/// The flag, and the filter's two offsets unless it is set.
pub fn deblocking_disabled(bits: &mut Bits) -> Result<bool> {
    let is_disabled = bits.flag()?;
    bits.skip_codes(if is_disabled { 0 } else { 2 })?;
    Ok(is_disabled)
}
