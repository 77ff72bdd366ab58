//! The parameters of sample adaptive offset (7.3.8.3).

use super::{Element, Syntax};
use crate::engine::Engine;
use crate::records::{Ctu, Sao};
use crate::summary::Tool;

impl<E: Engine> Syntax<'_, E> {
    /// Of the coding tree block in this column and row.
    pub(super) fn sao(&mut self, column: u32, row: u32) {
        let (enabled, wanted) = (self.slice.sao, self.given::<Ctu>().sao_merge);
        let can_merge = [self.neighbours.has_left_ctb, self.neighbours.has_ctb_above];
        let merged = (0..2).find(|&side| {
            enabled != [false; 2] && can_merge[side] && self.flag(Element::SaoMerge, wanted[side])
        });
        let sao_merge = [0, 1].map(|side| merged == Some(side));
        self.engine.record(Ctu { column, row, sao_merge }.into());
        let mut sao = Sao::default();
        for component in (0..3).filter(|&c| merged.is_none() && enabled[usize::from(c > 0)]) {
            sao = self.sao_component(Sao { component, ..sao });
            self.engine.record(sao.into());
        }
    }

    /// `sao` comes with the values of the component before: Cr has the type and edge class of Cb.
    fn sao_component(&mut self, mut sao: Sao) -> Sao {
        let (given, is_cr) = (self.given::<Sao>(), sao.component == 2);
        if !is_cr {
            sao.sao_type = self.index(Element::SaoType, Sao::EDGE, given.sao_type);
        }
        if !self.tools.note(Tool::Sao, sao.sao_type != Sao::OFF) {
            return Sao { component: sao.component, ..Sao::default() };
        }
        let most = (1 << (self.sps.bit_depths[usize::from(sao.component > 0)].min(10) - 5)) - 1;
        let sizes =
            given.offsets.map(|offset| self.bypass_unary(most, offset.unsigned_abs().into()));
        sao.offsets = std::array::from_fn(|n| {
            let is_negative = match sao.sao_type {
                Sao::BAND => sizes[n] > 0 && self.bypass(given.offsets[n] < 0),
                _ => n >= 2,
            };
            if is_negative { -(sizes[n] as i16) } else { sizes[n] as i16 }
        });
        if sao.sao_type == Sao::BAND {
            sao.position = self.bypass_bits(5, given.position);
        } else if !is_cr {
            sao.position = self.bypass_bits(2, given.position);
        }
        sao
    }
}
