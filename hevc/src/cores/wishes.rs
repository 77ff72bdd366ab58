//! Random values for records, with no regard for whether they are legal.

use crate::records::{
    CodingUnit, Kind, Levels, Pcm, Picture, PredictionUnit, Record, Sao, TransformUnit,
};
use crate::syntax::Element;

/// A source of random numbers.
pub trait Dice {
    fn below(&mut self, bound: u32) -> u32;

    fn chance(&mut self, percent: u32) -> bool {
        self.below(100) < percent
    }
}

/// What a segment's syntax is like. The chances are in percent.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    /// That a block is split.
    pub split: u32,
    pub skip: u32,
    pub intra: u32,
    pub pcm: u32,
    /// That a transform block or a sub-block has levels.
    pub coded: u32,
    /// That a level in it is not zero.
    pub dense: u32,
    /// Magnitudes have up to so many bits, at most 16.
    pub bits: u32,
}

impl Style {
    /// The chance of a one, for the elements that decide what comes next. The others follow wishes.
    pub(super) fn chance(&self, element: Element) -> Option<u32> {
        use Element::*;
        Some(match element {
            SplitCu | SplitTransform => self.split,
            Skip => self.skip,
            PredMode => self.intra,
            LumaCbf | ChromaCbf | CodedSubBlock => self.coded,
            SaoMerge | Lossless | TransformSkip => 25,
            Merge | PartMode | Direction | ProbableMode | ChromaMode => 50,
            RootCbf | LastX | LastY => 75,
            _ => return None,
        })
    }

    /// Small ones are as likely as large ones, and the ends of each length more than their middle.
    fn value(&self, dice: &mut dyn Dice, picture: &Picture) -> i16 {
        let top = 1 << dice.below(self.bits);
        let magnitude =
            top + [0, top - 1, dice.below(top), dice.below(top)][dice.below(4) as usize];
        let value = if dice.chance(50) { -(magnitude as i32) } else { magnitude as i32 };
        // A hidden sign could turn the least value into one that is too great.
        value.clamp(-32_768 + i32::from(picture.sign_hiding), 32_767) as i16
    }

    pub(super) fn wish(
        &self,
        kind: Kind,
        picture: &Picture,
        dice: &mut dyn Dice,
    ) -> Option<Record> {
        let value = |dice: &mut dyn Dice, percent| match dice.chance(percent) {
            true => self.value(dice, picture),
            false => 0,
        };
        let small = |dice: &mut dyn Dice, most: u32| {
            let bound = if dice.chance(70) { 4 } else { most + 1 };
            dice.below(bound)
        };
        let signed = |dice: &mut dyn Dice, most: u32| {
            let magnitude = small(dice, most) as i16;
            if dice.chance(50) { !magnitude } else { magnitude }
        };
        Some(match kind {
            Kind::Sao => Record::Sao(Sao {
                sao_type: dice.below(3),
                position: dice.below(32),
                offsets: [(); 4].map(|()| signed(dice, 31)),
                component: 0,
            }),
            Kind::CodingUnit => Record::CodingUnit(CodingUnit {
                part_mode: dice.below(8),
                chroma_mode: [0, 1, 10, 26, 34][dice.below(5) as usize],
                luma_modes: [(); 4].map(|()| dice.below(35)),
                ..CodingUnit::default()
            }),
            Kind::PredictionUnit => Record::PredictionUnit(PredictionUnit {
                merge_index: dice.below(5),
                mvp: [(); 2].map(|()| dice.chance(50)),
                references: [(); 2].map(|()| small(dice, 14)),
                mvd: [(); 4].map(|()| value(dice, 70)),
                ..PredictionUnit::default()
            }),
            Kind::TransformUnit => Record::TransformUnit(TransformUnit {
                qp_delta: signed(dice, 25 + 3 * (picture.bit_depths[0] - 8)),
                ..TransformUnit::default()
            }),
            Kind::Levels => Record::Levels(Levels {
                column: dice.below(8),
                row: dice.below(8),
                levels: [(); 16].map(|()| value(dice, self.dense)),
                ..Levels::default()
            }),
            Kind::Pcm => {
                // Dark blocks need emulation prevention.
                let bound = if dice.chance(25) { 2 } else { 1 << 10 };
                Pcm { component: 0, samples: [(); 16].map(|()| dice.below(bound)) }.into()
            }
            _ => return None,
        })
    }
}
