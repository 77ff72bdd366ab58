//! A clip's slice segments as software hands them to the cores.

use super::headers::{MOST_SIDE, MOST_TILES};
use crate::headers::{self, Chroma, SliceKind};
use crate::records::{Picture, Record, Slice, TileColumn, TileRow};

/// A slice segment.
#[derive(Clone, Debug, Default)]
pub struct Coded {
    /// The picture and tile records that go before it, if any.
    pub picture: Vec<Record>,
    pub slice: Slice,
    /// The bytes of its NAL unit before the slice data.
    pub header: Vec<u8>,
    /// With emulation prevention.
    pub data: Vec<u8>,
}

impl Coded {
    /// The records that go to the decoder with its data.
    pub fn headers(&self) -> Vec<Record> {
        self.picture.iter().copied().chain([self.slice.into()]).collect()
    }
}

/// Turns headers into records.
#[derive(Default)]
pub(crate) struct Describer {
    newest_picture: Vec<Record>,
}

impl Describer {
    /// `address` is that of the segment's first block. An error says what the cores cannot do.
    pub fn describe(
        &mut self,
        slice: &headers::Slice,
        address: u32,
        dependent: bool,
        max_width: u32,
    ) -> Result<(Vec<Record>, Slice), String> {
        refuse(slice, max_width)?;
        let [columns, rows] = slice.grid.inner_edges();
        let mut records: Vec<Record> = vec![picture(slice).into()];
        records.extend(columns.iter().map(|&start| Record::from(TileColumn { start })));
        records.extend(rows.iter().map(|&start| Record::from(TileRow { start })));
        if address > 0 && records == self.newest_picture {
            records.clear();
        } else {
            self.newest_picture = records.clone();
        }
        let [width, _] = slice.sps.size_in_ctbs();
        let segment = Slice {
            column: address % width,
            row: address / width,
            slice_type: match slice.kind {
                SliceKind::B => Slice::B,
                SliceKind::P => Slice::P,
                SliceKind::I => Slice::I,
            },
            dependent,
            mvd_l1_zero: slice.zero_second_mvd,
            sao: slice.sao,
            cabac_init: slice.cabac_init_flag,
            qp: slice.qp as i16,
            references: slice.list_lengths,
            merge_candidates: slice.merge_candidates,
        };
        Ok((records, segment))
    }
}

fn picture(headers::Slice { sps, pps, .. }: &headers::Slice) -> Picture {
    let pcm = sps.pcm.as_ref();
    Picture {
        width: sps.width,
        height: sps.height,
        ctb_size: sps.ctb,
        min_cb_size: sps.min_cb,
        min_tb_size: sps.min_tb,
        max_tb_size: sps.max_tb,
        inter_depth: sps.max_inter_depth,
        intra_depth: sps.max_intra_depth,
        bit_depths: sps.bit_depths,
        min_pcm_size: pcm.map_or(0, |pcm| *pcm.sizes.start()),
        max_pcm_size: pcm.map_or(0, |pcm| *pcm.sizes.end()),
        pcm_bit_depths: pcm.map_or([0; 2], |pcm| pcm.bit_depths),
        qp_delta_depth: pps.delta_qp_depth.unwrap_or(0),
        amp: sps.amp,
        pcm: pcm.is_some(),
        sign_hiding: pps.sign_hiding,
        transform_skip: pps.max_transform_skip.is_some(),
        lossless: pps.lossless,
        qp_delta: pps.delta_qp_depth.is_some(),
        wavefronts: pps.wavefronts,
    }
}

fn refuse(slice: &headers::Slice, max_width: u32) -> Result<(), String> {
    let headers::Slice { sps, pps, grid, .. } = slice;
    let tools = [
        (sps.separate_planes, "separate colour planes"),
        (sps.chroma == Chroma::None && !sps.separate_planes, "4:0:0 sampling"),
        (sps.chroma == Chroma::Half, "4:2:2 sampling"),
        (sps.chroma == Chroma::Full, "4:4:4 sampling"),
        (sps.bit_depths.iter().any(|&depth| depth > 10), "more than 10 bits a sample"),
        (sps.extended_precision, "extended precision"),
        (sps.persistent_rice, "persistent Rice"),
        (sps.implicit_rdpcm, "implicit RDPCM"),
        (sps.explicit_rdpcm, "explicit RDPCM"),
        (sps.transform_skip_contexts, "transform skip contexts"),
        (pps.max_transform_skip > Some(2), "transform skip in large blocks"),
        (pps.cross_component, "cross-component prediction"),
        (pps.chroma_offset_depth.is_some(), "chroma QP offsets"),
    ];
    let used: Vec<&str> = tools.iter().filter(|tool| tool.0).map(|tool| tool.1).collect();
    let (width, height) = (sps.width, sps.height);
    Err(if !used.is_empty() {
        format!("the stream has {}; the syntax stream covers Main and Main 10", used.join(", "))
    } else if width.max(height) > MOST_SIDE {
        format!("the picture is {width}x{height}, and a side may be at most {MOST_SIDE}")
    } else if width > max_width {
        format!("the picture is {width} samples wide, which needs MAX_WIDTH={width} or more")
    } else if grid.inner_edges().iter().any(|edges| edges.len() >= MOST_TILES) {
        format!("the picture has more than {MOST_TILES} columns or rows of tiles")
    } else if !super::headers::is_legal(&picture(slice), max_width) {
        "PCM samples have more bits than the picture's".to_owned()
    } else {
        return Ok(());
    })
}
