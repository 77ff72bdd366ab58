//! A transform block, as far as which of its coefficients are not zero (7.3.8.11, 9.3.4.2).

use super::intra::{HORIZONTAL, VERTICAL};
use super::levels::Magnitudes;
use super::scan::{Place, Scan};
use super::{Element, Syntax};
use crate::engine::Engine;
use crate::headers::Chroma;
use crate::records::Levels;
use crate::summary::Tool;

#[derive(Clone, Copy)]
pub struct Residual {
    /// The base-2 logarithm of its side.
    pub size: u32,
    /// 0 luma, 1 Cb, 2 Cr.
    pub component: u32,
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
        let first: Levels = self.given();
        let (mut magnitudes, transform_skip) = self.transform_flags(block, first.transform_skip);
        let is_small = block.size == 2
            || block.size == 3 && (!block.is_chroma || self.sps.chroma == Chroma::Full);
        let scan = block.intra_mode.filter(|_| is_small).map_or(Scan::Diagonal, Scan::for_mode);
        let (sub_blocks, places) = (scan.order(block.size - 2), scan.order(2));
        let cells: [usize; 16] =
            std::array::from_fn(|n| usize::from(4 * places[n].1 + places[n].0));
        let (x, y) = places[cells.iter().rposition(|&cell| first.levels[cell] != 0).unwrap_or(0)];
        let wanted = (4 * first.column as u8 + x, 4 * first.row as u8 + y);
        let (x, y) = self.last_position(block, scan, wanted);
        let find = |order: &[Place], place| order.iter().take_while(|&&p| p != place).count();
        let last_sub_block = find(sub_blocks, (x / 4, y / 4));
        let has_flat_contexts = self.sps.transform_skip_contexts && magnitudes.is_untransformed;
        self.tools.note(Tool::TransformSkipContexts, has_flat_contexts);

        // A bit for each sub-block, with a row to spare.
        let mut coded_rows = [0u16; 9];
        for index in (0..=last_sub_block).rev() {
            let (column, row) = (sub_blocks[index].0, usize::from(sub_blocks[index].1));
            let neighbours =
                coded_rows[row] >> (column + 1) & 1 | (coded_rows[row + 1] >> column & 1) << 1;
            let has_flag = index > 0 && index < last_sub_block;
            let increment = 2 * u32::from(block.is_chroma) + u32::from(neighbours != 0);
            let given: Levels = self.given();
            let is_given = (given.column, given.row) == (column.into(), row as u32);
            if has_flag && !self.bin(Element::CodedSubBlock, increment, is_given) {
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
            let wanted = cells.map(|cell| given.levels[cell]);
            let mut significant = (1u32 << open) as u16;
            for (place, &(x, y)) in places[..open].iter().enumerate().rev() {
                let is_implied = has_flag && place == 0 && significant == 0;
                let increment = pattern[usize::from(y)][usize::from(x)];
                let flag = is_implied || self.bin(element, increment.into(), wanted[place] != 0);
                significant |= u16::from(flag) << place;
            }
            let mut levels = [0; 16];
            if significant != 0 {
                let in_scan = self.levels(&mut magnitudes, significant, index == 0, &wanted);
                cells.iter().zip(in_scan).for_each(|(&cell, level)| levels[cell] = level);
            }
            let (component, column, row) = (block.component, column.into(), row as u32);
            self.engine.record(Levels { component, transform_skip, column, row, levels }.into());
        }
    }

    /// With `transform_skip_flag`.
    fn transform_flags(&mut self, block: Residual, wants_skip: bool) -> (Magnitudes, bool) {
        let channel = block.is_chroma.into();
        let is_skipped = !block.is_lossless
            && self.pps.max_transform_skip.is_some_and(|most| block.size <= most)
            && self.bin(Element::TransformSkip, channel, wants_skip);
        self.tools.note(Tool::TransformSkip, is_skipped);
        let is_untransformed = is_skipped || block.is_lossless;
        let is_rdpcm = is_untransformed
            && match block.intra_mode {
                Some(mode) => {
                    let is_straight = matches!(mode, HORIZONTAL | VERTICAL);
                    self.tools.note(Tool::ImplicitRdpcm, self.sps.implicit_rdpcm && is_straight)
                }
                None if self.sps.explicit_rdpcm && self.bin(Element::Rdpcm, channel, false) => {
                    self.bin(Element::RdpcmDirection, channel, false);
                    self.tools.note(Tool::ExplicitRdpcm, true)
                }
                None => false,
            };
        let may_hide_sign = self.pps.sign_hiding && !block.is_lossless && !is_rdpcm;
        (Magnitudes::new(block.is_chroma, is_untransformed, may_hide_sign), is_skipped)
    }

    fn last_position(&mut self, block: Residual, scan: Scan, wanted: Place) -> Place {
        let Residual { size, is_chroma, .. } = block;
        let (first, shift) = if is_chroma {
            (15, size - 2)
        } else {
            (3 * (size - 2) + (size - 1) / 4, (size + 1) / 4)
        };
        let as_coded = |(x, y): Place| if scan == Scan::Vertical { (y, x) } else { (x, y) };
        let wanted = <[u8; 2]>::from(as_coded(wanted)).map(u32::from);
        let prefixes = [(Element::LastX, wanted[0]), (Element::LastY, wanted[1])];
        let prefixes = prefixes.map(|(element, wanted)| {
            let wanted = (1..=9).take_while(|&prefix| least_position(prefix) <= wanted).count();
            self.unary(2 * size - 1, wanted as u32, |syntax, index, bin| {
                syntax.bin(element, first + (index >> shift), bin)
            })
        });
        let place = [0, 1].map(|axis| {
            let bits = (prefixes[axis] / 2).saturating_sub(1);
            (least_position(prefixes[axis]) + self.bypass_bits(bits, wanted[axis])) as u8
        });
        as_coded(place.into())
    }
}

/// The least column or row of a last coefficient with this prefix.
fn least_position(prefix: u32) -> u32 {
    if prefix < 4 { prefix } else { (2 + prefix % 2) << (prefix / 2 - 1) }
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
