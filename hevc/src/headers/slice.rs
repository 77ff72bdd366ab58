//! The part of a slice segment header that dependent segments inherit (7.3.6).

use std::sync::Arc;

use super::pps::{Pps, deblocking_disabled, list_length};
use super::sps::{Chroma, Sps};
use super::tiles::Grid;
use crate::bits::Bits;
use crate::error::Result;
use crate::summary::{Tool, Tools};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SliceKind {
    B,
    P,
    I,
}

#[derive(Clone)]
pub struct Slice {
    pub sps: Arc<Sps>,
    pub pps: Arc<Pps>,
    pub grid: Grid,
    pub kind: SliceKind,
    /// `colour_plane_id`.
    pub plane: usize,
    /// For luma and for chroma.
    pub sao: [bool; 2],
    /// Of the two reference picture lists; 0 for one that the slice lacks.
    pub list_lengths: [u32; 2],
    pub zero_second_mvd: bool,
    pub cabac_init_flag: bool,
    pub merge_candidates: u32,
    pub qp: i32,
    pub chroma_offsets: bool,
    /// Those that the header shows.
    pub tools: Tools,
}

impl Slice {
    pub fn read(bits: &mut Bits, sps: &Arc<Sps>, pps: &Arc<Pps>, is_idr: bool) -> Result<Self> {
        let grid = Grid::new(pps.tiling.as_ref(), sps.size_in_ctbs())
            .ok_or_else(|| bits.fault("the tiles of the PPS do not fit the picture"))?;
        bits.skip(pps.extra_header_bits)?;
        let kinds = [SliceKind::B, SliceKind::P, SliceKind::I];
        let kind = kinds[bits.unsigned("slice_type", 2)? as usize];
        bits.skip(pps.has_output_flag.into())?;
        let plane = if sps.separate_planes { bits.index("colour_plane_id", 3)? } else { 0 };

        let mut tools = Tools::default();
        tools.note(Tool::PSlices, kind == SliceKind::P);
        tools.note(Tool::BSlices, kind == SliceKind::B);
        tools.note(Tool::SeparatePlanes, sps.separate_planes);
        tools.note(Tool::ScalingLists, sps.scaling_lists);
        let (mut references, mut temporal_mvp) = (0, false);
        if !is_idr {
            bits.skip(sps.order_bits)?;
            references = sps.references.read_choice(bits, sps.order_bits, &mut tools)?;
            temporal_mvp = sps.temporal_mvp && bits.flag()?;
        }
        let mut slice = Self {
            sps: Arc::clone(sps),
            pps: Arc::clone(pps),
            grid,
            kind,
            plane,
            sao: [sps.sao && bits.flag()?, sps.sao && sps.chroma != Chroma::None && bits.flag()?],
            list_lengths: [0; 2],
            zero_second_mvd: false,
            cabac_init_flag: false,
            merge_candidates: 0,
            qp: 0,
            chroma_offsets: false,
            tools,
        };
        if kind != SliceKind::I {
            slice.read_lists(bits, references)?;
            slice.read_prediction(bits, temporal_mvp)?;
        }
        slice.read_quantizer(bits)?;
        slice.skip_filters(bits)?;
        Ok(slice)
    }

    /// `initType`: which column of initial values the contexts take.
    pub fn init_type(&self) -> usize {
        match (self.kind, self.cabac_init_flag) {
            (SliceKind::I, _) => 0,
            (SliceKind::P, false) | (SliceKind::B, true) => 1,
            (SliceKind::P, true) | (SliceKind::B, false) => 2,
        }
    }

    fn read_lists(&mut self, bits: &mut Bits, references: u32) -> Result<()> {
        if references == 0 {
            return Err(bits.fault("a P or B slice has no reference picture"));
        }
        let lists = if self.kind == SliceKind::B { 2 } else { 1 };
        let overrides = bits.flag()?;
        for list in 0..lists {
            self.list_lengths[list] =
                if overrides { list_length(bits)? } else { self.pps.list_lengths[list] };
        }
        if self.pps.list_modification && references > 1 {
            for &length in &self.list_lengths[..lists] {
                if self.tools.note(Tool::ListModification, bits.flag()?) {
                    for _ in 0..length {
                        bits.index("list_entry", references as usize)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn read_prediction(&mut self, bits: &mut Bits, temporal_mvp: bool) -> Result<()> {
        let is_b = self.kind == SliceKind::B;
        self.zero_second_mvd = is_b && bits.flag()?;
        self.cabac_init_flag = self.pps.has_cabac_init_flag && bits.flag()?;
        self.tools.note(Tool::SwappedInitialization, self.cabac_init_flag);
        if temporal_mvp {
            let length = self.list_lengths[usize::from(is_b && !bits.flag()?)];
            if length > 1 {
                bits.unsigned("collocated_ref_idx", length - 1)?;
            }
        }
        if if is_b { self.pps.weighted_b } else { self.pps.weighted_p } {
            self.skip_weights(bits)?;
        }
        self.merge_candidates = 5 - bits.unsigned("five_minus_max_num_merge_cand", 4)?;
        Ok(())
    }

    /// 7.3.6.3.
    fn skip_weights(&mut self, bits: &mut Bits) -> Result<()> {
        let has_chroma = self.sps.chroma != Chroma::None;
        bits.skip_codes(1 + u32::from(has_chroma))?;
        for length in self.list_lengths {
            let luma = bits.fixed(length)?.count_ones();
            let chroma = if has_chroma { bits.fixed(length)?.count_ones() } else { 0 };
            self.tools.note(Tool::WeightedPrediction, luma + chroma > 0);
            bits.skip_codes(2 * luma + 4 * chroma)?;
        }
        Ok(())
    }

    fn read_quantizer(&mut self, bits: &mut Bits) -> Result<()> {
        let (least, base) = (-6 * (self.sps.bit_depths[0] as i32 - 8), self.pps.qp);
        self.qp = base + bits.signed("slice_qp_delta", least - base..=51 - base)?;
        bits.skip_codes(if self.pps.has_slice_chroma_offsets { 2 } else { 0 })?;
        self.chroma_offsets = self.pps.chroma_offset_depth.is_some() && bits.flag()?;
        Ok(())
    }

    fn skip_filters(&self, bits: &mut Bits) -> Result<()> {
        let overrides = self.pps.deblocking_override && bits.flag()?;
        let is_disabled =
            if overrides { deblocking_disabled(bits)? } else { self.pps.deblocking_disabled };
        let filters = self.sao.contains(&true) || !is_disabled;
        bits.skip((self.pps.filters_across_slices && filters).into())
    }
}
