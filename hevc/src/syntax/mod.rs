//! Slice segment data (7.3.8): the order of its coding tree units, and where contexts start anew.

mod binarization;
mod coding_unit;
mod contexts;
mod inter;
mod intra;
mod levels;
mod neighbours;
mod residual;
mod sao;
mod scan;
mod transform;

use crate::engine::{Engine, Terminator};
use crate::headers::{Ctb, Pps, Slice, Sps};
use crate::summary::{Tool, Tools};
pub use contexts::Element;
use contexts::Estimates;
use neighbours::Neighbours;

const OVERRUN: &str = "the slice data goes on past the picture's end: it is corrupt";

/// What lives on through a slice. Nothing is carried from one slice to the next.
#[derive(Clone)]
pub struct SliceData {
    slice: Slice,
    /// The order of the slice's first block.
    start: u32,
    /// None after the picture's last block.
    next: Option<Ctb>,
    starts_stream: bool,
    estimates: Estimates,
    /// As they were after the second block of the newest row.
    wavefront: Estimates,
    neighbours: Neighbours,
}

/// The parsing of one coding tree unit. Each file beside this one adds a part of the syntax.
struct Syntax<'a, E> {
    engine: &'a mut E,
    sps: &'a Sps,
    pps: &'a Pps,
    slice: &'a Slice,
    estimates: &'a mut Estimates,
    neighbours: &'a mut Neighbours,
    tools: &'a mut Tools,
    /// Whether the quantization group has yet to code these.
    owes_delta_qp: bool,
    owes_chroma_offset: bool,
    /// A value that no stream may hold. Parsing goes on all the same.
    fault: Option<&'static str>,
}

/// A square, with its corner in luma samples and the base-2 logarithm of its side.
#[derive(Clone, Copy)]
struct Block {
    x: u32,
    y: u32,
    size: u32,
}

impl Block {
    fn side(self) -> u32 {
        1 << self.size
    }

    /// In coding order.
    fn quarters(self) -> [Self; 4] {
        let size = self.size - 1;
        [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(right, down)| Self {
            x: self.x + (right << size),
            y: self.y + (down << size),
            size,
        })
    }
}

impl SliceData {
    pub fn new(slice: Slice) -> Self {
        let estimates = Estimates::initial(&slice);
        Self {
            start: 0,
            next: None,
            starts_stream: true,
            wavefront: estimates.clone(),
            estimates,
            neighbours: Neighbours::new(&slice.sps),
            slice,
        }
    }

    pub fn slice(&self) -> &Slice {
        &self.slice
    }

    /// Returns how many blocks of the picture come before the segment.
    pub fn begin_segment(&mut self, address: u32, is_dependent: bool) -> Result<u32, &'static str> {
        self.next = self.slice.grid.at_address(address);
        let order = self.next.as_ref().ok_or("the segment starts outside the picture")?.order;
        if !is_dependent {
            self.start = order;
        }
        self.starts_stream = true;
        Ok(order)
    }

    /// Returns whether the segment has another.
    pub fn coding_tree_unit(
        &mut self,
        engine: &mut impl Engine,
        tools: &mut Tools,
    ) -> Result<bool, &'static str> {
        let ctb = self.next.take().ok_or(OVERRUN)?;
        self.blocks(&ctb, engine, tools).map_or(Ok(()), Err)?;
        self.leave(&ctb, engine)
    }

    /// The coding tree block that is due.
    pub fn next(&self) -> Option<Ctb> {
        self.next.clone()
    }

    /// A coding tree unit up to `end_of_slice_segment_flag`. Returns what is wrong with its values.
    pub fn blocks(
        &mut self,
        ctb: &Ctb,
        engine: &mut impl Engine,
        tools: &mut Tools,
    ) -> Option<&'static str> {
        if self.starts_stream {
            self.choose_estimates(ctb, tools);
            self.estimates.announce(&self.slice, engine);
        }
        let Slice { sps, pps, .. } = &self.slice;
        self.neighbours.enter(ctb.sees(-1, 0, self.start), ctb.sees(0, -1, self.start));
        let mut syntax = Syntax {
            engine,
            sps,
            pps,
            slice: &self.slice,
            estimates: &mut self.estimates,
            neighbours: &mut self.neighbours,
            tools,
            owes_delta_qp: false,
            owes_chroma_offset: false,
            fault: None,
        };
        syntax.sao(ctb.x, ctb.y);
        syntax.coding_quadtree(Block { x: ctb.x << sps.ctb, y: ctb.y << sps.ctb, size: sps.ctb });
        syntax.fault
    }

    /// The rest of it. Returns whether the segment has another.
    pub fn leave(&mut self, ctb: &Ctb, engine: &mut impl Engine) -> Result<bool, &'static str> {
        let Slice { pps, grid, .. } = &self.slice;
        self.next = grid.after(ctb);
        if pps.wavefronts && ctb.x == ctb.columns.start + 1 {
            self.wavefront = self.estimates.clone();
        }
        if engine.terminate(Terminator::Segment) {
            return Ok(false);
        }
        let next = self.next.as_ref().ok_or(OVERRUN)?;
        self.starts_stream = next.starts_tile() || pps.wavefronts && next.starts_row();
        if self.starts_stream && !engine.terminate(Terminator::Substream) {
            return Err("a substream does not end with its tile or row: it is corrupt");
        }
        Ok(true)
    }

    /// 9.3.1. Where neither case holds, a new slice has its initial values already, and a dependent
    /// segment goes on with those that the segment before it left.
    fn choose_estimates(&mut self, ctb: &Ctb, tools: &mut Tools) {
        if ctb.starts_tile() {
            tools.note(Tool::Tiles, ctb.order > 0);
            self.estimates = Estimates::initial(&self.slice);
        } else if self.slice.pps.wavefronts && ctb.starts_row() {
            tools.note(Tool::Wavefronts, true);
            self.estimates = if ctb.sees(1, -1, self.start) {
                self.wavefront.clone()
            } else {
                Estimates::initial(&self.slice)
            };
        }
    }
}
