//! The parts of a slice segment header that every segment has (7.3.6.1).

use super::sets::ParameterSets;
use super::slice::Slice;
use crate::bits::Bits;
use crate::error::Result;

/// Even in a small picture, as surplus ones do no harm.
const MOST_ENTRY_POINTS: u32 = 1 << 16;

pub struct Segment {
    /// In its picture.
    pub is_first: bool,
    /// Its first coding tree block, in raster order.
    pub address: u32,
    /// None for a dependent segment.
    pub slice: Option<Slice>,
    /// Where each substream starts in the unit. Those that no substream uses may lie anywhere.
    pub starts: Vec<usize>,
}

impl Segment {
    pub fn read(
        bits: &mut Bits,
        sets: &ParameterSets,
        is_irap: bool,
        is_idr: bool,
    ) -> Result<Self> {
        let is_first = bits.flag()?;
        bits.skip(is_irap.into())?; // no_output_of_prior_pics_flag
        let (sps, pps) = sets.activate(bits)?;
        let is_dependent = !is_first && pps.dependent_segments && bits.flag()?;
        let address =
            if is_first { 0 } else { bits.index("slice_segment_address", sps.ctbs() as usize)? };
        let slice = (!is_dependent).then(|| Slice::read(bits, &sps, &pps, is_idr)).transpose()?;

        let mut lengths = Vec::new();
        if pps.tiling.is_some() || pps.wavefronts {
            let count =
                bits.unsigned("num_entry_point_offsets", MOST_ENTRY_POINTS.max(sps.ctbs()))?;
            let width = if count > 0 { 1 + bits.unsigned("offset_len_minus1", 31)? } else { 0 };
            for _ in 0..count {
                lengths.push(bits.fixed(width)? as usize + 1);
            }
        }
        if pps.has_header_extension {
            let length = bits.unsigned("slice_segment_header_extension_length", 256)?;
            bits.skip(8 * length)?;
        }
        bits.alignment()?;

        let mut starts = vec![bits.position()];
        for length in lengths {
            starts.push(starts[starts.len() - 1] + length);
        }
        Ok(Self { is_first, address: address as u32, slice, starts })
    }
}
