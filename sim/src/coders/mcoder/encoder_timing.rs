//! When an encoder accepts and retires each beat.
//!
//! Its pipeline stops in three ways, each of which includes the ones before it: a long head stops
//! the steps before the range loop, a beat that completes several words stops those before the
//! sum, and writing out a run or a last word stops everything. With passes, the steps before the
//! sum stop a cycle late, and those before the loop a cycle after them.

use super::cuts::Cut;
use crate::coders::common::timing::Pauses;
use crate::script::Config;

pub struct EncoderTiming {
    contexts: u64,
    lanes_per_cycle: u64,
    /// How many beats after one with an LPS take one cycle whatever their heads, and how many more will.
    ahead: u64,
    ahead_left: u64,
    /// From accepting a beat to handing it to the range loop, and from there to the sum.
    steps_to_loop: u64,
    steps_to_sum: u64,
    /// The step in which the next beat is accepted.
    step: u64,
    /// The step, as `extra_words` counts them, in which the newest beat is added to the sum.
    sum_step: u64,
    heads: Pauses,
    extra_words: Pauses,
    runs: Pauses,
}

impl EncoderTiming {
    pub fn new(config: &Config) -> Self {
        let lanes = u64::from(config.value("LANES"));
        let contexts = config.get("CONTEXTS").map_or(0, u64::from);
        let ahead = if lanes > 1 { u64::from(config.value("AHEAD")) } else { 0 };
        let (levels, deep) = (u64::from(lanes.next_power_of_two().ilog2()), ahead.min(1));
        let (estimator, to_loop, to_sum) = match lanes {
            1 => (2, 2, 3),
            _ => (3, lanes * (1 + ahead) + 2, lanes + levels + 5 + deep * (levels + 1)),
        };
        Self {
            contexts,
            lanes_per_cycle: config.value("STEPS").into(),
            ahead,
            ahead_left: ahead,
            steps_to_loop: to_loop + if contexts > 0 { estimator } else { 0 },
            steps_to_sum: to_sum,
            step: contexts,
            sum_step: 0,
            heads: Pauses::default(),
            extra_words: Pauses::default(),
            runs: Pauses::default(),
        }
    }

    /// The most beats that are accepted and not yet retired.
    pub fn stages(&self) -> u32 {
        (self.steps_to_loop + self.steps_to_sum + 2 * self.ahead.min(1)) as u32
    }

    /// The cycles in which the next beat is accepted and retires. Its last MPS before any LPS is
    /// in lane `head - 1`.
    #[inline]
    pub fn beat(&mut self, head: u64, has_lps: bool, clears: bool) -> (u64, u64) {
        let cycle = |step: u64| self.runs.time(self.extra_words.time(step));
        let late = |step: u64, time: &dyn Fn(u64) -> u64| {
            step.checked_sub(1).map_or(0, |before| time(before) + 1)
        };
        let accepted = match self.ahead {
            0 => cycle(self.heads.time(self.step)),
            _ => late(self.step, &|step| late(self.heads.time(step), &cycle)),
        };
        self.sum_step = self.heads.time(self.step + self.steps_to_loop) + self.steps_to_sum;
        let retired = cycle(self.sum_step) + 1;
        if head > self.lanes_per_cycle && self.ahead_left == 0 {
            self.heads
                .insert(self.step + self.steps_to_loop + 1, (head - 1) / self.lanes_per_cycle);
        }
        self.ahead_left = if has_lps { self.ahead } else { self.ahead_left.saturating_sub(1) };
        self.step += 1 + u64::from(clears) * self.contexts;
        (accepted, retired)
    }

    /// The newest beat completes a word, its `count`th.
    pub fn word(&mut self, count: u64, cut: Cut) {
        if let Cut::Settles { run, last, .. } = cut {
            // The word is cut, is settled a step later, and the pause follows that.
            let settled = self.extra_words.time(self.sum_step) + count + 1;
            self.runs.insert(settled + 1, run + u64::from(last));
        }
        self.extra_words.insert(self.sum_step + 1, u64::from(count > 1));
    }
}
