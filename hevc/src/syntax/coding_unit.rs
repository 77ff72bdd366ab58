//! The coding quadtree and coding units (7.3.8.4, 7.3.8.5).

use super::intra::Modes;
use super::neighbours::Cell;
use super::neighbours::DC;
use super::{Block, Element, Syntax};
use crate::engine::{Engine, PcmBlock, Terminator};
use crate::headers::{Chroma, SliceKind};
use crate::summary::Tool;

/// What its transform tree needs to know of a coding unit.
pub struct CodingUnit {
    pub is_lossless: bool,
    /// Whether it has several prediction blocks.
    pub is_partitioned: bool,
    /// For each quarter; none for an inter unit.
    pub intra: Option<[Modes; 4]>,
}

impl<E: Engine> Syntax<'_, E> {
    pub(super) fn coding_quadtree(&mut self, block: Block) {
        let sps = self.sps;
        let fits = block.x + block.side() <= sps.width && block.y + block.side() <= sps.height;
        let splits = block.size > sps.min_cb
            && (!fits || {
                let smaller = self.neighbours.count(block, |cell| cell.size < block.size as u8);
                self.bin(Element::SplitCu, smaller)
            });
        let starts_group =
            |most: Option<u32>| most.is_some_and(|most| sps.ctb - block.size <= most);
        self.owes_delta_qp |= starts_group(self.pps.delta_qp_depth);
        self.owes_chroma_offset |=
            self.slice.chroma_offsets && starts_group(self.pps.chroma_offset_depth);
        if !splits {
            return self.coding_unit(block);
        }
        for quarter in block.quarters() {
            if quarter.x < sps.width && quarter.y < sps.height {
                self.coding_quadtree(quarter);
            }
        }
    }

    fn coding_unit(&mut self, block: Block) {
        let is_lossless = self.pps.lossless && self.flag(Element::Lossless);
        self.tools.note(Tool::Lossless, is_lossless);
        let may_be_inter = self.slice.kind != SliceKind::I;
        let is_skipped = may_be_inter
            && self.bin(Element::Skip, self.neighbours.count(block, |cell| cell.is_skipped));
        let cell = Cell { size: block.size as u8, is_skipped, mode: DC };

        if is_skipped {
            self.neighbours.record(block, cell);
            self.merge_index();
        } else if may_be_inter && !self.flag(Element::PredMode) {
            self.neighbours.record(block, cell);
            let parts = self.inter_parts(block);
            let merged = (0..parts).filter(|_| self.prediction_unit(block, parts)).count();
            if (parts, merged) == (1, 1) || self.flag(Element::RootCbf) {
                let unit = CodingUnit { is_lossless, is_partitioned: parts > 1, intra: None };
                self.transform_tree(&unit, block.size);
            }
        } else {
            let is_partitioned = block.size == self.sps.min_cb && !self.bin(Element::PartMode, 0);
            if !is_partitioned && self.pcm(block) {
                return self.neighbours.record(block, cell);
            }
            let intra = Some(self.intra_modes(block, is_partitioned, cell));
            self.transform_tree(&CodingUnit { is_lossless, is_partitioned, intra }, block.size);
        }
    }

    /// Whether the unit holds raw samples, which the engine deals with.
    fn pcm(&mut self, block: Block) -> bool {
        let Some(pcm) = self.sps.pcm.as_ref().filter(|pcm| pcm.sizes.contains(&block.size)) else {
            return false;
        };
        let luma = block.side() * block.side();
        let chroma = match self.sps.chroma {
            Chroma::None => 0,
            Chroma::Quarter => luma / 2,
            Chroma::Half => luma,
            Chroma::Full => 2 * luma,
        };
        let bytes = (luma * pcm.bit_depths[0] + chroma * pcm.bit_depths[1]) / 8;
        let samples = PcmBlock { x: block.x, y: block.y, size: block.side(), bytes };
        self.tools.note(Tool::Pcm, self.engine.terminate(Terminator::Pcm(samples)))
    }
}
