//! The coding quadtree and coding units (7.3.8.4, 7.3.8.5).

use super::intra::Modes;
use super::neighbours::Cell;
use super::neighbours::DC;
use super::{Block, Element, Syntax};
use crate::engine::{Engine, PcmBlock, Terminator};
use crate::headers::{Chroma, SliceKind};
use crate::records::CodingUnit;
use crate::summary::Tool;

/// What its transform tree needs to know of a coding unit.
pub struct Prediction {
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
                let wanted = self.given::<CodingUnit>().size < block.size;
                self.bin(Element::SplitCu, smaller, wanted)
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
        let given: CodingUnit = self.given();
        let mut unit =
            CodingUnit { x: block.x, y: block.y, size: block.size, ..Default::default() };
        unit.lossless = self.pps.lossless && self.flag(Element::Lossless, given.lossless);
        self.tools.note(Tool::Lossless, unit.lossless);
        let may_be_inter = self.slice.kind != SliceKind::I;
        unit.skip = may_be_inter && {
            let skipped = self.neighbours.count(block, |cell| cell.is_skipped);
            self.bin(Element::Skip, skipped, given.skip)
        };
        unit.intra = !unit.skip && (!may_be_inter || self.flag(Element::PredMode, given.intra));
        let cell = Cell { size: block.size as u8, is_skipped: unit.skip, mode: DC };
        let (is_lossless, mut intra) = (unit.lossless, None);

        if !unit.intra {
            self.neighbours.record(block, cell);
            if !unit.skip {
                unit.part_mode = self.inter_part_mode(block, given.part_mode);
            }
            self.engine.record(unit.into());
            if !self.prediction_units(&unit) {
                return;
            }
        } else {
            let is_whole = given.part_mode == CodingUnit::WHOLE;
            if block.size == self.sps.min_cb && !self.bin(Element::PartMode, 0, is_whole) {
                unit.part_mode = CodingUnit::QUARTERED;
            } else if self.pcm(block, unit, given.pcm) {
                return self.neighbours.record(block, cell);
            }
            intra = Some(self.intra_modes(block, cell, &given, &mut unit));
            self.engine.record(unit.into());
        }
        let is_partitioned = unit.part_mode != CodingUnit::WHOLE;
        self.transform_tree(&Prediction { is_lossless, is_partitioned, intra }, block);
    }

    /// Whether the unit holds raw samples, which the engine deals with.
    fn pcm(&mut self, block: Block, unit: CodingUnit, wanted: bool) -> bool {
        let Some(pcm) = self.sps.pcm.as_ref().filter(|pcm| pcm.sizes.contains(&block.size)) else {
            return false;
        };
        let luma = block.side() * block.side();
        let chroma = match self.sps.chroma {
            Chroma::None => 0,
            Chroma::Quarter => luma / 4,
            Chroma::Half => luma / 2,
            Chroma::Full => luma,
        };
        let [luma, chroma] = [(luma, pcm.bit_depths[0]), (chroma, pcm.bit_depths[1])];
        let components = [luma, chroma, chroma];
        let bytes = components.iter().map(|(count, bits)| count * bits).sum::<u32>() / 8;
        let samples = PcmBlock { x: block.x, y: block.y, size: block.side(), bytes };
        self.engine.intend(wanted);
        let is_pcm = self.engine.terminate(Terminator::Pcm(samples));
        if self.tools.note(Tool::Pcm, is_pcm) {
            self.engine.record(CodingUnit { pcm: true, ..unit }.into());
            self.engine.samples(components);
        }
        is_pcm
    }
}
