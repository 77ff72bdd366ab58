//! What the cores make of header records, and which they refuse.

use std::sync::Arc;

use crate::headers::{self, Chroma, Grid, Pcm, Pps, SliceKind, Sps};
use crate::records::{Picture, Record, Slice};
use crate::summary::Tools;
use crate::syntax::SliceData;

/// The greatest height, and the greatest value of `MAX_WIDTH`.
pub const MOST_SIDE: u32 = 16_384;
/// Columns of tiles, and rows of them.
pub const MOST_TILES: usize = 32;

#[derive(Clone)]
pub struct Headers {
    max_width: u32,
    picture: Option<Picture>,
    /// Where columns and rows of tiles start.
    starts: [Vec<u32>; 2],
    /// The slice that a dependent segment may continue.
    open_slice: Option<SliceData>,
}

impl Headers {
    pub fn new(max_width: u32) -> Self {
        Self { max_width, picture: None, starts: [vec![0], vec![0]], open_slice: None }
    }

    /// Takes a picture or tile record; `false` for any other.
    pub fn take(&mut self, record: &Record) -> bool {
        match *record {
            Record::Picture(picture) => {
                *self = Self { picture: Some(picture), ..Self::new(self.max_width) };
            }
            Record::TileColumn(column) => self.add_tiles(0, column.start),
            Record::TileRow(row) => self.add_tiles(1, row.start),
            _ => return false,
        }
        true
    }

    fn add_tiles(&mut self, axis: usize, start: u32) {
        self.open_slice = None;
        if self.starts[axis].len() == MOST_TILES {
            self.picture = None;
        } else {
            self.starts[axis].push(start);
        }
    }

    /// None if the segment is refused.
    pub fn begin(&mut self, segment: &Slice) -> Option<SliceData> {
        let place = (segment.column, segment.row);
        let mut data = match self.open_slice.take() {
            open if segment.dependent => {
                open.filter(|data| data.next().is_some_and(|ctb| (ctb.x, ctb.y) == place))?
            }
            _ => SliceData::new(self.slice(segment)?),
        };
        let [columns, _] = data.slice().sps.size_in_ctbs();
        data.slice().grid.at(segment.column, segment.row)?;
        data.begin_segment(segment.row * columns + segment.column, segment.dependent).ok()?;
        Some(data)
    }

    /// After a segment, with its slice if nothing was wrong.
    pub fn end(&mut self, slice: Option<SliceData>) {
        self.open_slice = slice;
    }

    fn slice(&self, segment: &Slice) -> Option<headers::Slice> {
        let picture = self.picture.filter(|picture| is_legal(picture, self.max_width))?;
        let (sps, pps) = parameter_sets(&picture);
        let sides = sps.size_in_ctbs();
        let grid =
            Grid::of_edges([0, 1].map(|axis| [&self.starts[axis][..], &[sides[axis]]].concat()))?;
        let (kind, lists) = match segment.slice_type {
            Slice::B => (SliceKind::B, 2),
            Slice::P => (SliceKind::P, 1),
            Slice::I => (SliceKind::I, 0),
            _ => return None,
        };
        let can_predict = !segment.references[..lists].contains(&0)
            && (1..=5).contains(&segment.merge_candidates);
        (lists == 0 || can_predict).then(|| headers::Slice {
            sps: Arc::new(sps),
            pps: Arc::new(pps),
            grid,
            kind,
            plane: 0,
            sao: segment.sao,
            list_lengths: segment.references,
            zero_second_mvd: segment.mvd_l1_zero,
            cabac_init_flag: segment.cabac_init,
            merge_candidates: segment.merge_candidates,
            qp: segment.qp.into(),
            chroma_offsets: false,
            tools: Tools::default(),
        })
    }
}

pub fn is_legal(picture: &Picture, max_width: u32) -> bool {
    let Picture { ctb_size, min_cb_size, min_tb_size, bit_depths, .. } = *picture;
    let fits =
        |side: u32, most| (1..=most).contains(&side) && side.is_multiple_of(1 << min_cb_size);
    let pcm_fits = |n: usize| (1..=bit_depths[n]).contains(&picture.pcm_bit_depths[n]);
    fits(picture.width, max_width)
        && fits(picture.height, MOST_SIDE)
        && (4..=6).contains(&ctb_size)
        && min_cb_size <= ctb_size
        && (2..min_cb_size).contains(&min_tb_size)
        && (min_tb_size..=ctb_size.min(5)).contains(&picture.max_tb_size)
        && bit_depths.iter().all(|depth| (8..=10).contains(depth))
        && (!picture.pcm || picture.max_pcm_size <= 5 && pcm_fits(0) && pcm_fits(1))
}

fn parameter_sets(picture: &Picture) -> (Sps, Pps) {
    let sizes = picture.min_pcm_size..=picture.max_pcm_size;
    let sps = Sps {
        chroma: Chroma::Quarter,
        width: picture.width,
        height: picture.height,
        bit_depths: picture.bit_depths,
        min_cb: picture.min_cb_size,
        ctb: picture.ctb_size,
        min_tb: picture.min_tb_size,
        max_tb: picture.max_tb_size,
        max_inter_depth: picture.inter_depth,
        max_intra_depth: picture.intra_depth,
        amp: picture.amp,
        sao: true,
        pcm: picture.pcm.then_some(Pcm { bit_depths: picture.pcm_bit_depths, sizes }),
        ..Sps::default()
    };
    let pps = Pps {
        sign_hiding: picture.sign_hiding,
        max_transform_skip: picture.transform_skip.then_some(2),
        delta_qp_depth: picture.qp_delta.then_some(picture.qp_delta_depth),
        lossless: picture.lossless,
        wavefronts: picture.wavefronts,
        ..Pps::default()
    };
    (sps, pps)
}
