//! Inter partitions and their motion data (7.3.8.6, 7.3.8.9).

use super::{Block, Element, Syntax};
use crate::engine::Engine;
use crate::headers::SliceKind;
use crate::records::{CodingUnit, PredictionUnit};
use crate::summary::Tool;

/// The first of the asymmetric values of `part_mode`.
const ASYMMETRIC: u32 = 4;

impl<E: Engine> Syntax<'_, E> {
    pub(super) fn inter_part_mode(&mut self, unit: Block, wanted: u32) -> u32 {
        if self.bin(Element::PartMode, 0, wanted == CodingUnit::WHOLE) {
            return CodingUnit::WHOLE;
        }
        let is_stacked = self.bin(Element::PartMode, 1, matches!(wanted, 1 | 4 | 5));
        if unit.size == self.sps.min_cb {
            let wants_halves = wanted != CodingUnit::QUARTERED;
            if !is_stacked && unit.size > 3 && !self.bin(Element::PartMode, 2, wants_halves) {
                return CodingUnit::QUARTERED;
            }
        } else if self.sps.amp && !self.bin(Element::PartMode, 3, wanted < ASYMMETRIC) {
            self.tools.note(Tool::AsymmetricPartitions, true);
            return ASYMMETRIC + 2 * u32::from(!is_stacked) + self.bypass_bits(1, wanted);
        }
        if is_stacked { CodingUnit::STACKED } else { CodingUnit::SIDE_BY_SIDE }
    }

    /// Returns whether a transform tree follows.
    pub(super) fn prediction_units(&mut self, unit: &CodingUnit) -> bool {
        let parts = match unit.part_mode {
            CodingUnit::WHOLE => 1,
            CodingUnit::QUARTERED => 4,
            _ => 2,
        };
        let mut has_residual = false;
        for index in 0..parts {
            let given: PredictionUnit = self.given();
            let mut part = PredictionUnit { index, ..Default::default() };
            part.merge = unit.skip || self.flag(Element::Merge, given.merge);
            if part.merge {
                let most = self.slice.merge_candidates - 1;
                part.merge_index = self.index(Element::MergeIndex, most, given.merge_index);
            } else {
                self.motion(unit, &given, &mut part);
            }
            has_residual = !unit.skip
                && index + 1 == parts
                && (parts == 1 && part.merge || self.flag(Element::RootCbf, given.residual));
            self.engine.record(PredictionUnit { residual: has_residual, ..part }.into());
        }
        has_residual
    }

    fn motion(&mut self, unit: &CodingUnit, given: &PredictionUnit, part: &mut PredictionUnit) {
        // Blocks of 8x4 and 4x8 cannot use both lists.
        let is_tiny = unit.size == 3 && unit.part_mode != CodingUnit::WHOLE;
        let depth = self.sps.ctb - unit.size;
        part.lists = if self.slice.kind == SliceKind::P {
            [true, false]
        } else if !is_tiny && self.bin(Element::Direction, depth, given.lists == [true; 2]) {
            [true; 2]
        } else {
            let is_second = self.bin(Element::Direction, 4, given.lists[1]);
            [!is_second, is_second]
        };
        for list in (0..2).filter(|&list| part.lists[list]) {
            let most = self.slice.list_lengths[list] - 1;
            part.references[list] = self.index(Element::Reference, most, given.references[list]);
            if !(list == 1 && part.lists[0] && self.slice.zero_second_mvd) {
                let wanted = [0, 1].map(|axis| given.mvd[2 * list + axis]);
                [part.mvd[2 * list], part.mvd[2 * list + 1]] =
                    self.motion_vector_difference(wanted);
            }
            part.mvp[list] = self.flag(Element::Predictor, given.mvp[list]);
        }
    }

    fn motion_vector_difference(&mut self, wanted: [i16; 2]) -> [i16; 2] {
        let sizes = wanted.map(|value| u32::from(value.unsigned_abs()));
        let above_0 = sizes.map(|size| self.flag(Element::MvdAbove0, size > 0));
        let above_1 =
            [0, 1].map(|axis| above_0[axis] && self.flag(Element::MvdAbove1, sizes[axis] > 1));
        [0, 1].map(|axis| {
            let magnitude = match above_1[axis] {
                true => 2 + self.exp_golomb(1, sizes[axis].saturating_sub(2)),
                false => above_0[axis].into(),
            };
            let is_negative = above_0[axis] && self.bypass(wanted[axis] < 0);
            self.signed(magnitude, is_negative, i16::MIN..=i16::MAX)
        })
    }
}
