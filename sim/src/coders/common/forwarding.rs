//! How soon a context is read after it was written.

use std::collections::VecDeque;

use renorm_golden::Op;

use crate::script::{Axis, Cross};

pub struct Forwarding {
    pub cross: Cross,
    beat: u64,
    /// The newest last.
    writes: VecDeque<Write>,
}

struct Write {
    context: u16,
    beat: u64,
    lane: u32,
    is_load: bool,
}

impl Forwarding {
    /// In beats. No store forwards over more than three, so this one is the first from the RAM.
    pub const FARTHEST: u32 = 4;

    pub fn new(lanes: u32, has_loads: bool) -> Self {
        let axes = [
            Axis::of("after", &["decision", "load"]),
            Axis::below("distance", Self::FARTHEST + 1),
            Axis::below("from", lanes),
            Axis::below("to", lanes),
        ];
        // A load closes its beat.
        let mut cross = Cross::only("forwarding", axes, |[load, distance, from, to]| {
            (has_loads || load == 0) && (distance > 0 || (from < to && load == 0))
        });
        cross.needs_full_rate = true;
        Self { cross, beat: 0, writes: VecDeque::new() }
    }

    pub fn access(&mut self, lane: u32, op: Op) {
        let Some(context) = op.context() else { return };
        let is_load = matches!(op, Op::Load { .. });
        if !is_load && let Some(write) = self.writes.iter().rfind(|write| write.context == context)
        {
            self.cross.hit([
                write.is_load.into(),
                (self.beat - write.beat) as u32,
                write.lane,
                lane,
            ]);
        }
        self.writes.push_back(Write { context, beat: self.beat, lane, is_load });
    }

    pub fn next_beat(&mut self) {
        self.beat += 1;
        while self
            .writes
            .front()
            .is_some_and(|write| self.beat - write.beat > Self::FARTHEST.into())
        {
            self.writes.pop_front();
        }
    }

    /// The core pauses, so that nothing before is forwarded to what comes after.
    pub fn pause(&mut self) {
        self.writes.clear();
    }
}
