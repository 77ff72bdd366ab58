//! The transform tree and its units (7.3.8.8, 7.3.8.10, 7.3.8.12).

use super::coding_unit::Prediction;
use super::residual::Residual;
use super::{Block, Element, Syntax};
use crate::engine::Engine;
use crate::headers::Chroma;
use crate::records::TransformUnit;
use crate::summary::Tool;

#[derive(Clone, Copy)]
struct Node {
    block: Block,
    depth: u32,
    /// The quarter of the coding unit that it starts in.
    quarter: usize,
    /// Whether it is its parent's last child.
    is_last: bool,
    /// How many blocks of Cb and of Cr have coefficients. 4:2:2 has two of each.
    coded_chroma: [u32; 2],
    /// Whether the nodes above it had any, a bit for each depth.
    parent_cbf: [u32; 2],
}

impl<E: Engine> Syntax<'_, E> {
    pub(super) fn transform_tree(&mut self, unit: &Prediction, block: Block) {
        let coded_chroma = [u32::from(self.sps.chroma != Chroma::None); 2];
        let root =
            Node { block, depth: 0, quarter: 0, is_last: true, coded_chroma, parent_cbf: [0; 2] };
        self.transform_node(unit, root);
    }

    /// `node` comes with its parent's chroma flags.
    fn transform_node(&mut self, unit: &Prediction, mut node: Node) {
        let given: TransformUnit = self.given();
        let splits = self.split_transform(unit, node, given.size < node.block.size);
        if self.has_own_chroma(node) {
            let has_two = self.sps.chroma == Chroma::Half && (!splits || node.block.size == 3);
            node.coded_chroma = [0, 1].map(|plane| {
                let flags = if node.coded_chroma[plane] > 0 { 1 + u32::from(has_two) } else { 0 };
                let wanted = match splits {
                    true => given.parent_cbf[plane] >> node.depth & 1 == 1,
                    false => given.cbf[1 + plane],
                };
                (0..flags)
                    .map(|_| u32::from(self.bin(Element::ChromaCbf, node.depth, wanted)))
                    .sum()
            });
        }
        if !splits {
            return self.transform_unit(unit, node, &given);
        }
        let parent_cbf = [0, 1]
            .map(|plane| node.parent_cbf[plane] | node.coded_chroma[plane].min(1) << node.depth);
        for (index, block) in node.block.quarters().into_iter().enumerate() {
            let quarter = if node.depth == 0 { index } else { node.quarter };
            let (depth, is_last) = (node.depth + 1, index == 3);
            self.transform_node(unit, Node { block, depth, quarter, is_last, parent_cbf, ..node });
        }
    }

    fn split_transform(&mut self, unit: &Prediction, node: Node, wanted: bool) -> bool {
        let sps = self.sps;
        let (most, follows_partition) = match unit.intra {
            Some(_) => (sps.max_intra_depth + u32::from(unit.is_partitioned), true),
            None => (sps.max_inter_depth, sps.max_inter_depth == 0),
        };
        node.block.size > sps.max_tb
            || follows_partition && unit.is_partitioned && node.depth == 0
            || node.block.size > sps.min_tb
                && node.depth < most
                && self.bin(Element::SplitTransform, 5 - node.block.size, wanted)
    }

    /// Four 4x4 luma blocks share their subsampled chroma, which follows the last of them.
    fn has_own_chroma(&self, node: Node) -> bool {
        node.block.size > 2 || self.sps.chroma == Chroma::Full
    }

    fn transform_unit(&mut self, unit: &Prediction, node: Node, given: &TransformUnit) {
        let has_chroma = node.coded_chroma != [0; 2];
        let must_have_luma = unit.intra.is_none() && node.depth == 0 && !has_chroma;
        let has_luma =
            must_have_luma || self.bin(Element::LumaCbf, (node.depth == 0).into(), given.cbf[0]);
        let has_qp_delta = (has_luma || has_chroma) && std::mem::take(&mut self.owes_delta_qp);
        let qp_delta = if has_qp_delta { self.delta_qp(given.qp_delta) } else { 0 };
        let chroma_follows = self.has_own_chroma(node) || node.is_last;
        let [cb, cr] = node.coded_chroma.map(|blocks| chroma_follows && blocks > 0);
        let (Block { x, y, size }, parent_cbf) = (node.block, node.parent_cbf);
        let cbf = [has_luma, cb, cr];
        self.engine.record(TransformUnit { x, y, size, cbf, parent_cbf, qp_delta }.into());
        if has_chroma && !unit.is_lossless && std::mem::take(&mut self.owes_chroma_offset) {
            self.chroma_offset();
        }

        let modes = unit.intra.map(|modes| modes[node.quarter]);
        let luma = Residual {
            size: node.block.size,
            component: 0,
            is_chroma: false,
            is_lossless: unit.is_lossless,
            intra_mode: modes.map(|modes| modes.luma),
        };
        if has_luma {
            self.residual(luma);
        }
        if !chroma_follows {
            return;
        }
        let is_full = self.sps.chroma == Chroma::Full;
        let size = if is_full { node.block.size } else { (node.block.size - 1).max(2) };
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
            (0..blocks)
                .for_each(|_| self.residual(Residual { component: 1 + component, ..chroma }));
        }
    }

    fn delta_qp(&mut self, wanted: i16) -> i16 {
        let size = u32::from(wanted.unsigned_abs());
        let mut magnitude = self
            .unary(5, size, |syntax, index, bin| syntax.bin(Element::DeltaQp, index.min(1), bin));
        if magnitude == 5 {
            magnitude += self.exp_golomb(0, size.saturating_sub(5));
        }
        let is_negative = self.tools.note(Tool::DeltaQp, magnitude > 0) && self.bypass(wanted < 0);
        let most = 25 + 3 * (self.sps.bit_depths[0] as i16 - 8);
        (self.signed(magnitude, is_negative, -most - 1..=most) as i8).into()
    }

    fn chroma_offset(&mut self) {
        if self.flag(Element::ChromaOffset, false) {
            self.tools.note(Tool::ChromaQpOffsets, true);
            let most = self.pps.last_chroma_offset;
            self.unary(most, 0, |syntax, _, bin| syntax.flag(Element::ChromaOffsetIndex, bin));
        }
    }

    fn cross_component_prediction(&mut self, component: u32) {
        let scale = self.unary(4, 0, |syntax, index, bin| {
            syntax.bin(Element::ResidualScale, 4 * component + index, bin)
        });
        if self.tools.note(Tool::CrossComponent, scale > 0) {
            self.bin(Element::ResidualScaleSign, component, false);
        }
    }
}
