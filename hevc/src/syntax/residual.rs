//! A transform block, as far as which of its coefficients are not zero (7.3.8.11, 9.3.4.2).

use super::intra::{HORIZONTAL, VERTICAL};
use super::levels::Levels;
use super::scan::{Place, Scan};
use super::{Element, Syntax};
use crate::engine::Engine;
use crate::headers::Chroma;
use crate::summary::Tool;

#[derive(Clone, Copy)]
pub struct Residual {
    /// The base-2 logarithm of its side.
    pub size: u32,
    pub is_chroma: bool,
    pub is_lossless: bool,
    pub intra_mode: Option<u8>,
}

/// The context increments of `sig_coeff_flag` in a sub-block, by row and column.
type Pattern = [[u8; 4]; 4];

const ONLY_SUB_BLOCK: Pattern = [[0, 1, 4, 5], [2, 3, 4, 5], [6, 6, 8, 8], [7, 7, 8, 8]];

/// By whether the sub-blocks to the right (1) and below (2) are coded.
const BY_NEIGHBOURS: [Pattern; 4] = [
    [[2, 1, 1, 0], [1, 1, 0, 0], [1, 0, 0, 0], [0; 4]],
    [[2; 4], [1; 4], [0; 4], [0; 4]],
    [[2, 1, 0, 0]; 4],
    [[2; 4]; 4],
];

const FIRST_CHROMA_CONTEXT: u8 = 27;

impl<E: Engine> Syntax<'_, E> {
    pub(super) fn residual(&mut self, block: Residual) {
        let mut levels = self.transform_flags(block);
        let is_small = block.size == 2
            || block.size == 3 && (!block.is_chroma || self.sps.chroma == Chroma::Full);
        let scan = block.intra_mode.filter(|_| is_small).map_or(Scan::Diagonal, Scan::for_mode);
        let (sub_blocks, places) = (scan.order(block.size - 2), scan.order(2));
        let (x, y) = self.last_position(block, scan);
        let find = |order: &[Place], place| order.iter().take_while(|&&p| p != place).count();
        let last_sub_block = find(sub_blocks, (x / 4, y / 4));
        let has_flat_contexts = self.sps.transform_skip_contexts && levels.is_untransformed;
        self.tools.note(Tool::TransformSkipContexts, has_flat_contexts);

        // A bit for each sub-block, with a row to spare.
        let mut coded_rows = [0u16; 9];
        for index in (0..=last_sub_block).rev() {
            let (column, row) = (sub_blocks[index].0, usize::from(sub_blocks[index].1));
            let neighbours =
                coded_rows[row] >> (column + 1) & 1 | (coded_rows[row + 1] >> column & 1) << 1;
            let has_flag = index > 0 && index < last_sub_block;
            let increment = 2 * u32::from(block.is_chroma) + u32::from(neighbours != 0);
            if has_flag && !self.bin(Element::CodedSubBlock, increment) {
                continue;
            }
            coded_rows[row] |= 1 << column;

            let (element, pattern) = if has_flat_contexts {
                (Element::SkippedSignificant, [[block.is_chroma.into(); 4]; 4])
            } else {
                (Element::Significant, pattern(block, scan, index == 0, neighbours.into()))
            };
            // A bit for each place in the scan. That of the block's last coefficient is known.
            let open = if index == last_sub_block { find(places, (x % 4, y % 4)) } else { 16 };
            let mut significant = (1u32 << open) as u16;
            for (place, &(x, y)) in places[..open].iter().enumerate().rev() {
                let is_implied = has_flag && place == 0 && significant == 0;
                let increment = pattern[usize::from(y)][usize::from(x)];
                significant |=
                    u16::from(is_implied || self.bin(element, increment.into())) << place;
            }
            if significant != 0 {
                self.levels(&mut levels, significant, index == 0);
            }
        }
    }

    fn transform_flags(&mut self, block: Residual) -> Levels {
        let channel = block.is_chroma.into();
        let is_skipped = !block.is_lossless
            && self.pps.max_transform_skip.is_some_and(|most| block.size <= most)
            && self.bin(Element::TransformSkip, channel);
        self.tools.note(Tool::TransformSkip, is_skipped);
        let is_untransformed = is_skipped || block.is_lossless;
        let is_rdpcm = is_untransformed
            && match block.intra_mode {
                Some(mode) => {
                    let is_straight = matches!(mode, HORIZONTAL | VERTICAL);
                    self.tools.note(Tool::ImplicitRdpcm, self.sps.implicit_rdpcm && is_straight)
                }
                None if self.sps.explicit_rdpcm && self.bin(Element::Rdpcm, channel) => {
                    self.bin(Element::RdpcmDirection, channel);
                    self.tools.note(Tool::ExplicitRdpcm, true)
                }
                None => false,
            };
        let may_hide_sign = self.pps.sign_hiding && !block.is_lossless && !is_rdpcm;
        Levels::new(block.is_chroma, is_untransformed, may_hide_sign)
    }

    fn last_position(&mut self, Residual { size, is_chroma, .. }: Residual, scan: Scan) -> Place {
        let (first, shift) = if is_chroma {
            (15, size - 2)
        } else {
            (3 * (size - 2) + (size - 1) / 4, (size + 1) / 4)
        };
        let prefixes = [Element::LastX, Element::LastY].map(|element| {
            self.unary(2 * size - 1, |syntax, index| syntax.bin(element, first + (index >> shift)))
        });
        let [x, y] = prefixes.map(|prefix| match prefix / 2 {
            0 | 1 => prefix as u8,
            half => (((2 + prefix % 2) << (half - 1)) + self.bypass_bits(half - 1)) as u8,
        });
        if scan == Scan::Vertical { (y, x) } else { (x, y) }
    }
}

/// 9.3.4.2.5.
fn pattern(block: Residual, scan: Scan, is_first: bool, neighbours: usize) -> Pattern {
    let base = if block.is_chroma { FIRST_CHROMA_CONTEXT } else { 0 };
    let shifted = |pattern: Pattern, by: u8| pattern.map(|row| row.map(|increment| increment + by));
    let for_size = match (block.size, block.is_chroma) {
        (2, _) => return shifted(ONLY_SUB_BLOCK, base),
        (3, false) if scan != Scan::Diagonal => 15,
        (3, _) => 9,
        (_, false) => 21,
        (_, true) => 12,
    };
    let for_place = if is_first || block.is_chroma { 0 } else { 3 };
    let mut pattern = shifted(BY_NEIGHBOURS[neighbours], base + for_size + for_place);
    if is_first {
        pattern[0][0] = base;
    }
    pattern
}
