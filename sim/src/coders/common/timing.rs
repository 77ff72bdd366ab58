//! Parts that timing models share.

use std::collections::VecDeque;

/// Maps the steps of a pipeline that stops as a whole to the time at which each is taken.
#[derive(Debug, Default)]
pub struct Pauses {
    /// A step, and the length of all pauses before it apart from the one just before it.
    recent: VecDeque<(u64, u64)>,
    total: u64,
}

impl Pauses {
    /// No pipeline is deeper, so nobody asks about a step this far before the newest pause.
    const HORIZON: u64 = 1024;

    /// The pipeline waits for `length` just before `step`, which is not before an earlier pause.
    #[inline]
    pub fn insert(&mut self, step: u64, length: u64) {
        if length > 0 {
            while self.recent.front().is_some_and(|&(old, _)| old + Self::HORIZON < step) {
                self.recent.pop_front();
            }
            self.recent.push_back((step, self.total));
            self.total += length;
        }
    }

    #[inline]
    pub fn time(&self, step: u64) -> u64 {
        let later = self.recent.iter().rev().take_while(|&&(paused, _)| paused > step);
        step + later.last().map_or(self.total, |&(_, before)| before)
    }
}

/// The request pipeline of `rn_lookahead_store`: accept, fetch, decode.
#[derive(Debug)]
pub struct LookaheadTiming {
    contexts: u64,
    /// The newest request's cycles, each plus one so that zero can mean "none yet".
    accepted: u64,
    taken: u64,
    fired: u64,
    /// The cycles of the newest sweep.
    sweep: std::ops::Range<u64>,
}

impl LookaheadTiming {
    pub fn new(contexts: u32) -> Self {
        let contexts = contexts.into();
        Self { contexts, accepted: 0, taken: 0, fired: 0, sweep: 0..contexts }
    }

    /// The cycles in which the next request is accepted and decoded, the latter not before `ready`.
    #[inline]
    pub fn request(&mut self, ready: u64, clears: bool) -> (u64, u64) {
        let outside_sweep =
            |cycle: u64| if self.sweep.contains(&cycle) { self.sweep.end } else { cycle };
        let accept = outside_sweep(self.accepted.max(self.taken.saturating_sub(1)));
        let take = outside_sweep((accept + 1).max(self.fired.saturating_sub(1)));
        let fire = outside_sweep((take + 1).max(ready));
        (self.accepted, self.taken, self.fired) = (accept + 1, take + 1, fire + 1);
        if clears {
            self.sweep = fire + 1..fire + 1 + self.contexts;
        }
        (accept, fire)
    }
}

/// One register, which takes a request in the cycle in which the one before is decoded.
#[derive(Debug, Default)]
pub struct RegisterTiming {
    free_from: u64,
}

impl RegisterTiming {
    /// The cycles in which the next request is accepted and decoded, the latter not before `ready`.
    #[inline]
    pub fn request(&mut self, ready: u64) -> (u64, u64) {
        let accept = self.free_from;
        self.free_from = (accept + 1).max(ready);
        (accept, self.free_from)
    }
}
