//! The transform tree and its units (7.3.8.8, 7.3.8.10, 7.3.8.12).

use super::coding_unit::CodingUnit;
use super::residual::Residual;
use super::{Element, Syntax};
use crate::engine::Engine;
use crate::headers::Chroma;
use crate::summary::Tool;

#[derive(Clone, Copy)]
struct Node {
    /// The base-2 logarithm of its side in luma samples.
    size: u32,
    depth: u32,
    /// The quarter of the coding unit that it starts in.
    quarter: usize,
    /// Whether it is its parent's last child.
    is_last: bool,
    /// How many blocks of Cb and of Cr have coefficients. 4:2:2 has two of each.
    coded_chroma: [u32; 2],
}

impl<E: Engine> Syntax<'_, E> {
    pub(super) fn transform_tree(&mut self, unit: &CodingUnit, size: u32) {
        let coded_chroma = [u32::from(self.sps.chroma != Chroma::None); 2];
        self.transform_node(unit, Node { size, depth: 0, quarter: 0, is_last: true, coded_chroma });
    }

    /// `node` comes with its parent's chroma flags.
    fn transform_node(&mut self, unit: &CodingUnit, mut node: Node) {
        let splits = self.split_transform(unit, node);
        if self.has_own_chroma(node) {
            let has_two = self.sps.chroma == Chroma::Half && (!splits || node.size == 3);
            node.coded_chroma = node.coded_chroma.map(|in_parent| {
                let flags = if in_parent > 0 { 1 + u32::from(has_two) } else { 0 };
                (0..flags).map(|_| u32::from(self.bin(Element::ChromaCbf, node.depth))).sum()
            });
        }
        if !splits {
            return self.transform_unit(unit, node);
        }
        for index in 0..4 {
            let quarter = if node.depth == 0 { index } else { node.quarter };
            let (size, depth) = (node.size - 1, node.depth + 1);
            self.transform_node(unit, Node { size, depth, quarter, is_last: index == 3, ..node });
        }
    }

    fn split_transform(&mut self, unit: &CodingUnit, node: Node) -> bool {
        let sps = self.sps;
        let (most, follows_partition) = match unit.intra {
            Some(_) => (sps.max_intra_depth + u32::from(unit.is_partitioned), true),
            None => (sps.max_inter_depth, sps.max_inter_depth == 0),
        };
        node.size > sps.max_tb
            || follows_partition && unit.is_partitioned && node.depth == 0
            || node.size > sps.min_tb
                && node.depth < most
                && self.bin(Element::SplitTransform, 5 - node.size)
    }

    /// Four 4x4 luma blocks share their subsampled chroma, which follows the last of them.
    fn has_own_chroma(&self, node: Node) -> bool {
        node.size > 2 || self.sps.chroma == Chroma::Full
    }

    fn transform_unit(&mut self, unit: &CodingUnit, node: Node) {
        let has_chroma = node.coded_chroma != [0; 2];
        let must_have_luma = unit.intra.is_none() && node.depth == 0 && !has_chroma;
        let has_luma = must_have_luma || self.bin(Element::LumaCbf, (node.depth == 0).into());
        if !has_luma && !has_chroma {
            return;
        }
        if std::mem::take(&mut self.owes_delta_qp) {
            self.delta_qp();
        }
        if has_chroma && !unit.is_lossless && std::mem::take(&mut self.owes_chroma_offset) {
            self.chroma_offset();
        }

        let modes = unit.intra.map(|modes| modes[node.quarter]);
        let luma = Residual {
            size: node.size,
            is_chroma: false,
            is_lossless: unit.is_lossless,
            intra_mode: modes.map(|modes| modes.luma),
        };
        if has_luma {
            self.residual(luma);
        }
        if !self.has_own_chroma(node) && !node.is_last {
            return;
        }
        let is_full = self.sps.chroma == Chroma::Full;
        let size = if is_full { node.size } else { (node.size - 1).max(2) };
        let chroma =
            Residual { size, is_chroma: true, intra_mode: modes.map(|m| m.chroma), ..luma };
        let is_predicted = self.pps.cross_component
            && is_full
            && has_luma
            && modes.is_none_or(|modes| modes.chroma_follows_luma);
        for (component, blocks) in (0..).zip(node.coded_chroma) {
            if is_predicted {
                self.cross_component_prediction(component);
            }
            (0..blocks).for_each(|_| self.residual(chroma));
        }
    }

    fn delta_qp(&mut self) {
        let prefix = self.unary(5, |syntax, index| syntax.bin(Element::DeltaQp, index.min(1)));
        if prefix == 5 {
            self.exp_golomb(0);
        }
        if self.tools.note(Tool::DeltaQp, prefix > 0) {
            self.engine.bypass();
        }
    }

    fn chroma_offset(&mut self) {
        if self.flag(Element::ChromaOffset) {
            self.tools.note(Tool::ChromaQpOffsets, true);
            let most = self.pps.last_chroma_offset;
            self.unary(most, |syntax, _| syntax.flag(Element::ChromaOffsetIndex));
        }
    }

    fn cross_component_prediction(&mut self, component: u32) {
        let scale = self
            .unary(4, |syntax, index| syntax.bin(Element::ResidualScale, 4 * component + index));
        if self.tools.note(Tool::CrossComponent, scale > 0) {
            self.bin(Element::ResidualScaleSign, component);
        }
    }
}
