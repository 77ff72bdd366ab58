//! Intra prediction modes (8.4.2, 8.4.3), which choose the order in which coefficients are scanned.

use super::neighbours::{Cell, DC};
use super::{Block, Element, Syntax};
use crate::engine::Engine;
use crate::headers::Chroma;
use crate::records::{Body, CodingUnit};

const PLANAR: u8 = 0;
pub const HORIZONTAL: u8 = 10;
pub const VERTICAL: u8 = 26;
const DIAGONAL: u8 = 34;

/// A direction after 4:2:2 has halved the width (Table 8-3).
const AT_HALF_WIDTH: [u8; 35] = [
    0, 1, 2, 2, 2, 2, 3, 5, 7, 8, 10, 11, 13, 15, 16, 18, 19, 20, 21, 22, 23, 23, 24, 24, 25, 25,
    26, 27, 27, 28, 28, 29, 29, 30, 31,
];

#[derive(Clone, Copy, Default)]
pub struct Modes {
    pub luma: u8,
    pub chroma: u8,
    pub chroma_follows_luma: bool,
}

impl<E: Engine> Syntax<'_, E> {
    /// The modes of each quarter of `block`, which is recorded as `cell` with them. They go into
    /// `unit` too.
    pub(super) fn intra_modes(
        &mut self,
        block: Block,
        cell: Cell,
        given: &CodingUnit,
        unit: &mut CodingUnit,
    ) -> [Modes; 4] {
        let is_quartered = unit.part_mode == CodingUnit::QUARTERED;
        let blocks: &[Block] = if is_quartered { &block.quarters() } else { &[block] };
        let wanted = given.luma_modes.map(|mode| mode as u8);
        // All flags come before the first index, so an encoder goes through the blocks twice.
        let mut is_probable = [false; 4];
        let mut foreseen = (self.engine.given(CodingUnit::KIND)).map(|_| self.neighbours.clone());
        for (index, &block) in blocks.iter().enumerate() {
            let is_wanted = foreseen.as_mut().is_some_and(|neighbours| {
                let probable = most_probable(neighbours.modes(block));
                neighbours.record(block, Cell { mode: wanted[index], ..cell });
                probable.contains(&wanted[index])
            });
            is_probable[index] = self.flag(Element::ProbableMode, is_wanted);
        }
        let mut modes = [Modes::default(); 4];
        for (index, &block) in blocks.iter().enumerate() {
            let mode = self.luma_mode(block, is_probable[index], wanted[index]);
            self.neighbours.record(block, Cell { mode, ..cell });
            (modes[index].luma, unit.luma_modes[index]) = (mode, mode.into());
        }
        let chroma_blocks = match self.sps.chroma {
            Chroma::None => 0,
            Chroma::Quarter | Chroma::Half => 1,
            Chroma::Full => blocks.len(),
        };
        for index in 0..blocks.len() {
            let luma = modes[index].luma;
            modes[index] = if index < chroma_blocks {
                self.chroma_mode(luma, given.chroma_mode as u8)
            } else {
                Modes { luma, ..modes[0] }
            };
        }
        unit.chroma_mode = modes[0].chroma.into();
        if is_quartered { modes } else { [modes[0]; 4] }
    }

    fn luma_mode(&mut self, block: Block, is_probable: bool, wanted: u8) -> u8 {
        let mut probable = most_probable(self.neighbours.modes(block));
        if is_probable {
            let index = probable.iter().position(|&mode| mode == wanted).unwrap_or(0);
            return probable[self.bypass_unary(2, index as u32) as usize];
        }
        probable.sort_unstable();
        let lesser = probable.iter().filter(|&&mode| mode < wanted).count() as u32;
        let rank = self.bypass_bits(5, u32::from(wanted) - lesser) as u8;
        probable.into_iter().fold(rank, |mode, taken| mode + u8::from(mode >= taken))
    }

    fn chroma_mode(&mut self, luma: u8, wanted: u8) -> Modes {
        let chroma_follows_luma = !self.flag(Element::ChromaMode, wanted != luma);
        let mut chroma = luma;
        if !chroma_follows_luma {
            let named = [PLANAR, VERTICAL, HORIZONTAL, DC];
            let named = named.map(|mode| if mode == luma { DIAGONAL } else { mode });
            let index = named.iter().position(|&mode| mode == wanted).unwrap_or(0);
            chroma = named[self.bypass_bits(2, index as u32) as usize];
        }
        if self.sps.chroma == Chroma::Half {
            chroma = AT_HALF_WIDTH[usize::from(chroma)];
        }
        Modes { luma, chroma, chroma_follows_luma }
    }
}

fn most_probable([left, above]: [u8; 2]) -> [u8; 3] {
    if left != above {
        let unused = [PLANAR, DC].into_iter().find(|mode| ![left, above].contains(mode));
        [left, above, unused.unwrap_or(VERTICAL)]
    } else if left <= DC {
        [PLANAR, DC, VERTICAL]
    } else {
        [left, 2 + (left + 29) % 32, 2 + (left - 1) % 32]
    }
}
