//! Packs operations into an encoder's beats, as tightly as the datasheet allows.

use renorm_golden::Op;

use crate::script::op_word::{self, EXTRA_BYPASS_LSB, Step};
use crate::script::{Abuse, Rng, Word};

pub const MOST_LANES: usize = 8;
const MOST_EXTRAS: u32 = 3;
const EXTRA_BINS_LSB: u32 = 24;
const EMPTY: Step = Step { word: op_word::NONE, effect: None, illegal: false };

/// An operation, and the bypass bins that go before it.
#[derive(Clone, Copy)]
pub struct Lane {
    pub step: Step,
    pub extra_count: u32,
    extra_bins: u32,
}

impl Lane {
    #[inline]
    pub fn word(&self) -> u32 {
        self.step.word | self.extra_count << EXTRA_BYPASS_LSB | self.extra_bins << EXTRA_BINS_LSB
    }

    #[inline]
    pub fn extras(&self) -> impl Iterator<Item = Op> {
        (0..self.extra_count).map(|index| Op::Bypass(self.extra_bins >> index & 1 == 1))
    }
}

const EMPTY_LANE: Lane = Lane { step: EMPTY, extra_count: 0, extra_bins: 0 };

pub struct Packer {
    width: usize,
    has_store: bool,
    abuse: Abuse,
    lanes: [Lane; MOST_LANES],
    filled: usize,
}

impl Packer {
    pub fn new(width: usize, has_store: bool, abuse: Abuse) -> Self {
        Self { width, has_store, abuse, lanes: [EMPTY_LANE; MOST_LANES], filled: 0 }
    }

    /// Adds `step`, and says whether that completes the beat.
    #[inline]
    pub fn push(&mut self, step: Step, rng: &mut Rng) -> bool {
        let lane = &mut self.lanes[self.filled];
        if self.width == 1 {
            lane.step = step;
            return true;
        }
        let untidy = self.abuse != Abuse::None;
        if let Step { effect: Some(Op::Bypass(bin)), illegal: false, .. } = step
            && lane.extra_count < MOST_EXTRAS
            && !(untidy && rng.one_in(8))
        {
            lane.extra_bins |= u32::from(bin) << lane.extra_count;
            lane.extra_count += 1;
            return false;
        }
        lane.step = step;
        if untidy {
            lane.extra_bins |= (rng.below(8) << lane.extra_count) & 7;
        }
        self.filled += 1;
        let closes = self.closes(step);
        if closes && self.abuse == Abuse::Hostile && self.filled < self.width && rng.one_in(4) {
            let word = rng.pick(&[
                op_word::DECISION,
                op_word::BYPASS,
                op_word::LOAD,
                op_word::CLEAR,
                op_word::END,
                1 << EXTRA_BYPASS_LSB,
            ]);
            let late = self.filled + rng.below((self.width - self.filled) as u32) as usize;
            self.lanes[late].step = Step { word, effect: None, illegal: true };
        }
        closes || self.filled == self.width || (untidy && rng.one_in(50))
    }

    #[inline]
    fn closes(&self, step: Step) -> bool {
        let changes_store = matches!(step.effect, Some(Op::Load { .. } | Op::Clear));
        step.effect.is_some_and(Op::ends_stream) || (changes_store && self.has_store)
    }

    /// Makes `data` the beat. `decode` is given each lane's number and word.
    pub fn unpack(&mut self, data: &Word, mut decode: impl FnMut(u16, u32) -> Step) {
        let mut closed = false;
        for (index, &word) in data.0[..self.width].iter().enumerate() {
            let extra_count =
                if self.width > 1 { word >> EXTRA_BYPASS_LSB & MOST_EXTRAS } else { 0 };
            let lane = if closed {
                let illegal = word & op_word::KIND_MASK != op_word::NONE || extra_count > 0;
                Lane { step: Step { illegal, ..EMPTY }, ..EMPTY_LANE }
            } else {
                Lane {
                    step: decode(index as u16, word),
                    extra_count,
                    extra_bins: word >> EXTRA_BINS_LSB & 7,
                }
            };
            closed |= self.closes(lane.step);
            self.lanes[index] = lane;
        }
    }

    /// Whether no beat has been begun.
    pub fn is_empty(&self) -> bool {
        self.filled == 0 && self.lanes[0].extra_count == 0
    }

    #[inline]
    pub fn beat(&self) -> &[Lane] {
        &self.lanes[..self.width]
    }

    #[inline]
    pub fn clear(&mut self) {
        self.lanes[..self.width].fill(EMPTY_LANE);
        self.filled = 0;
    }
}
