//! Makes legal syntax up: the syntax is walked with random bins, and says what they mean.

use renorm_golden::mcoder::Context;

use super::headers::{Headers, MOST_SIDE};
use super::wishes::{Dice, Style};
use crate::engine::{Engine, Terminator};
use crate::records::{Body, End, Kind, Pcm, Picture, Record, Slice};
use crate::summary::Tools;
use crate::syntax::Element;

pub struct Improviser {
    headers: Headers,
    picture: Picture,
    next: Option<(u32, u32)>,
}

impl Improviser {
    /// For a legal picture with its tile records.
    pub fn new(headers: &[Record]) -> Self {
        let picture = headers.iter().find_map(Picture::of).unwrap_or_default();
        let mut improviser = Self { headers: Headers::new(MOST_SIDE), picture, next: Some((0, 0)) };
        headers.iter().for_each(|record| _ = improviser.headers.take(record));
        improviser
    }

    /// The column and row after the newest segment, or none at the picture's end.
    pub fn next_place(&self) -> Option<(u32, u32)> {
        self.next
    }

    /// The records from `segment` to its end, with at most `units` coding tree units. A segment that
    /// the cores refuse has none.
    pub fn segment(
        &mut self,
        segment: &Slice,
        units: u32,
        style: Style,
        dice: &mut dyn Dice,
    ) -> Vec<Record> {
        let mut player = Player {
            picture: self.picture,
            style,
            dice,
            wish: None,
            intended: false,
            ends: false,
            records: vec![(*segment).into()],
        };
        let mut slice = self.headers.begin(segment);
        for left in (0..units).rev() {
            let Some((slice, ctb)) = slice.as_mut().and_then(|s| s.next().map(|ctb| (s, ctb)))
            else {
                break;
            };
            slice.blocks(&ctb, &mut player, &mut Tools::default());
            player.ends = left == 0;
            // Going on past the picture's end only leaves no next block.
            let _ = slice.leave(&ctb, &mut player);
        }
        self.next = slice.as_ref().and_then(|slice| slice.next()).map(|ctb| (ctb.x, ctb.y));
        self.headers.end(slice);
        player.record(End::default().into());
        player.records
    }
}

struct Player<'a> {
    picture: Picture,
    style: Style,
    dice: &'a mut dyn Dice,
    wish: Option<Record>,
    intended: bool,
    ends: bool,
    records: Vec<Record>,
}

impl Engine for Player<'_> {
    fn load(&mut self, _number: u16, _value: Context) {}

    fn decision(&mut self, number: u16, _context: &mut Context) -> bool {
        let element = Element::ALL.iter().find(|element| element.contexts().contains(&number));
        let chance = element.and_then(|&element| self.style.chance(element));
        chance.map_or(self.intended, |percent| self.dice.chance(percent))
    }

    fn bypass(&mut self) -> bool {
        self.intended
    }

    fn terminate(&mut self, element: Terminator) -> bool {
        match element {
            Terminator::Segment => self.ends,
            Terminator::Substream => true,
            Terminator::Pcm(_) => self.dice.chance(self.style.pcm),
        }
    }

    fn given(&mut self, kind: Kind) -> Option<&Record> {
        if self.wish.is_none() {
            self.wish = self.style.wish(kind, &self.picture, self.dice);
        }
        self.wish.as_ref()
    }

    fn intend(&mut self, bin: bool) {
        self.intended = bin;
    }

    fn record(&mut self, record: Record) {
        self.records.push(record);
        self.wish = None;
    }

    fn samples(&mut self, components: [(u32, u32); 3]) {
        for (component, (count, depth)) in (0..).zip(components) {
            for _ in 0..count / 16 {
                let wish = self.given(Kind::Pcm).and_then(Pcm::of).unwrap_or_default();
                let samples = wish.samples.map(|sample| sample % (1 << depth));
                self.record(Pcm { component, samples }.into());
            }
        }
    }
}
