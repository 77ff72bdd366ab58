//! The parameters of sample adaptive offset (7.3.8.3).

use super::{Element, Syntax};
use crate::engine::Engine;
use crate::summary::Tool;

impl<E: Engine> Syntax<'_, E> {
    pub(super) fn sao(&mut self) {
        let enabled = self.slice.sao;
        let can_merge = [self.neighbours.has_left_ctb, self.neighbours.has_ctb_above];
        if enabled == [false; 2] || can_merge.iter().any(|&can| can && self.flag(Element::SaoMerge))
        {
            return;
        }
        // The two chroma components share their type and their edge class.
        for (channel, components) in [(0, 1), (1, 2)] {
            if !enabled[channel] || !self.flag(Element::SaoType) {
                continue;
            }
            self.tools.note(Tool::Sao, true);
            let is_edge = self.engine.bypass();
            let most = (1 << (self.sps.bit_depths[channel].min(10) - 5)) - 1;
            for component in 0..components {
                let nonzero = (0..4).filter(|_| self.bypass_unary(most) > 0).count() as u32;
                if !is_edge {
                    // The signs, and the first band.
                    self.bypass_bits(nonzero + 5);
                } else if component == 0 {
                    self.bypass_bits(2);
                }
            }
        }
    }
}
