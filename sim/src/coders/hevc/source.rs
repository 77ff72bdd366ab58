//! The slice segments that a stimulus stands for.
//!
//! Operations mean nothing to these cores, but their number says how much syntax to make up.

use std::collections::VecDeque;

use renorm_formats::trace::Clip;
use renorm_hevc::cores::Coded;
use renorm_hevc::records::Record;

use super::{near_edges, near_misses, random};
use crate::Result;
use crate::script::{Abuse, Config, Feed, Stated};

/// What a segment of hostile stimulus counts for, in bins. Many short ones find more than a few
/// long ones.
const HOSTILE_BINS: u64 = 60;

pub enum Segment {
    Records(Vec<Record>),
    /// The bytes are as in a NAL unit.
    Stated {
        headers: Vec<Record>,
        data: Vec<u8>,
    },
    OfClip(Coded),
}

pub struct Source {
    pub feed: Feed,
    max_width: u32,
    clip: Option<Clip>,
    /// Of a picture that has been made up.
    made: VecDeque<Vec<Record>>,
    /// Come before those, and cost nothing.
    near_misses: VecDeque<Segment>,
    /// The bins that operations have asked for, less those that have been made.
    credit: i64,
    is_making: bool,
    /// How many segments have been made up.
    count: u64,
}

impl Source {
    /// Hostile stimulus starts with the near misses of both cores, and then with this core's `own`.
    pub fn new(config: &Config, feed: Feed, own: fn() -> Vec<Segment>) -> Self {
        let max_width = config.value("MAX_WIDTH");
        let mut near_misses = VecDeque::new();
        if feed.abuse == Abuse::Hostile {
            let shared = [near_misses::segments(max_width), near_edges::segments(max_width)];
            near_misses.extend(shared.into_iter().flatten().map(Segment::Records));
            near_misses.extend(own());
        }
        Self {
            near_misses,
            feed,
            max_width,
            clip: None,
            made: VecDeque::new(),
            credit: 0,
            is_making: false,
            count: 0,
        }
    }

    /// Whether to spoil the newest segment. The first stays whole, as it replaces any earlier headers.
    pub fn spoils(&mut self) -> bool {
        self.feed.abuse == Abuse::Hostile && self.count > 1 && !self.feed.rng.one_in(6)
    }

    /// The newest segment had so many bins.
    pub fn spend(&mut self, bins: u64) {
        let bins = if self.feed.abuse == Abuse::Hostile { HOSTILE_BINS } else { bins };
        self.credit -= if self.is_making { bins as i64 } else { 0 };
    }

    pub fn next(&mut self) -> Result<Option<Segment>> {
        loop {
            if let Some(clip) = &mut self.clip
                && let Some(coded) = clip.next_segment(self.max_width)?
            {
                return Ok(Some(Segment::OfClip(coded)));
            }
            self.clip = None;
            match self.feed.stated.pop_front() {
                Some(Stated::Segment(records)) => return Ok(Some(Segment::Records(records))),
                Some(Stated::CodedSegment { headers, data }) => {
                    return Ok(Some(Segment::Stated { headers, data }));
                }
                Some(Stated::Clip(clip)) => {
                    self.clip = Some(Clip::of_data(&clip.file).keep_going(clip.keeps_going));
                }
                Some(_) => {}
                None => return self.make_up(),
            }
        }
    }

    fn make_up(&mut self) -> Result<Option<Segment>> {
        if let Some(segment) = self.near_misses.pop_front() {
            return Ok(Some(segment));
        }
        self.is_making = true;
        let mut ops = Vec::new();
        while self.credit <= 0 {
            ops.clear();
            self.feed.ops.read(&mut ops)?;
            if ops.is_empty() {
                return Ok(None);
            }
            self.credit += ops.iter().filter(|op| op.bin().is_some()).count() as i64;
        }
        if self.made.is_empty() {
            let rng = &mut self.feed.rng;
            let is_hostile = self.feed.abuse == Abuse::Hostile;
            let most_blocks = rng.pick(if is_hostile { &[1, 1, 1, 2] } else { &[1, 2, 3, 5] });
            self.made = random::any_segments(rng, most_blocks, self.max_width).into();
        }
        self.count += 1;
        Ok(self.made.pop_front().map(Segment::Records))
    }
}
