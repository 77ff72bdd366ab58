//! Inter partitions and their motion data (7.3.8.6, 7.3.8.9).

use super::{Block, Element, Syntax};
use crate::engine::Engine;
use crate::headers::SliceKind;
use crate::summary::Tool;

impl<E: Engine> Syntax<'_, E> {
    /// Reads `part_mode`, and returns the number of prediction blocks. Their shapes do not matter.
    pub(super) fn inter_parts(&mut self, unit: Block) -> u32 {
        if self.bin(Element::PartMode, 0) {
            return 1;
        }
        let is_stacked = self.bin(Element::PartMode, 1);
        if unit.size == self.sps.min_cb {
            let is_quartered = !is_stacked && unit.size > 3 && !self.bin(Element::PartMode, 2);
            return if is_quartered { 4 } else { 2 };
        }
        if self.sps.amp && !self.bin(Element::PartMode, 3) {
            self.tools.note(Tool::AsymmetricPartitions, true);
            self.engine.bypass();
        }
        2
    }

    pub(super) fn merge_index(&mut self) {
        self.index(Element::MergeIndex, self.slice.merge_candidates - 1);
    }

    /// One of the unit's `parts`. Returns whether it is merged.
    pub(super) fn prediction_unit(&mut self, unit: Block, parts: u32) -> bool {
        if self.flag(Element::Merge) {
            self.merge_index();
            return true;
        }
        // Blocks of 8x4 and 4x8 cannot use both lists.
        let is_tiny = unit.size == 3 && parts > 1;
        let lists: &[usize] = if self.slice.kind == SliceKind::P {
            &[0]
        } else if !is_tiny && self.bin(Element::Direction, self.sps.ctb - unit.size) {
            &[0, 1]
        } else if self.bin(Element::Direction, 4) {
            &[1]
        } else {
            &[0]
        };
        for (turn, &list) in lists.iter().enumerate() {
            self.index(Element::Reference, self.slice.list_lengths[list] - 1);
            if turn == 0 || !self.slice.zero_second_mvd {
                self.motion_vector_difference();
            }
            self.flag(Element::Predictor);
        }
        false
    }

    fn motion_vector_difference(&mut self) {
        let above_0 = [(); 2].map(|()| self.flag(Element::MvdAbove0));
        let above_1 = above_0.map(|is_above| is_above && self.flag(Element::MvdAbove1));
        for axis in 0..2 {
            if above_1[axis] {
                self.exp_golomb(1);
            }
            self.bypass_bits(above_0[axis].into());
        }
    }
}
