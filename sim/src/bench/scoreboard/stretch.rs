//! Judges what a core gives between two resets, as soon as golden can say what is right.

use std::collections::VecDeque;

use super::golden::Golden;
use super::ports::{Port, Ports, load};
use crate::bench::Mismatch;
use crate::bench::checker::{Checker, Checks};
use crate::bench::mismatch::Verdict;
use crate::model::lanes::Lanes;
use crate::model::{Channel, Pins};
use crate::script::{Beat, Config, Word};
use crate::{Error, Result};

/// No slice segment of the largest picture has so many records.
const MOST_UNJUDGED: usize = 1 << 23;
/// Switching to golden costs as much as a symbol, so inputs gather until something needs them.
const MOST_GATHERED: usize = 64;

pub struct Stretch {
    pub golden: Golden,
    /// Its script is filled from `golden`.
    pub checker: Checker,
    /// Given by the core and not yet judged, each with its cycle.
    outputs: VecDeque<(Beat, u64)>,
    states: VecDeque<(Word, u64)>,
    pub judged_states: u64,
    pub newest_state: Option<Word>,
    /// What the checker is shown.
    pins: Pins,
    lanes: Box<Lanes>,
}

impl Stretch {
    pub fn new(config: &Config, ports: &Ports, trace: bool) -> Result<Self> {
        let checks = Checks { trace, timing: false };
        Ok(Self {
            golden: Golden::new(config, ports.binding.input_bytes)?,
            checker: Checker::without_oracle(config.interface(), &ports.binding, checks),
            outputs: VecDeque::new(),
            states: VecDeque::new(),
            judged_states: 0,
            newest_state: None,
            pins: Pins::default(),
            lanes: Box::default(),
        })
    }

    pub fn unjudged(&self) -> usize {
        self.outputs.len() + self.states.len()
    }

    #[inline(always)]
    pub fn transfer(&mut self, port: Port, beat: Beat, cycle: u64) -> Result<Verdict> {
        if port == Port::Output {
            self.outputs.push_back((beat, cycle));
        } else if self.golden.accept(port, beat) < MOST_GATHERED && self.unjudged() == 0 {
            return Ok(Ok(()));
        }
        self.judge()
    }

    #[inline(always)]
    pub fn retire(&mut self, state: &Word, cycle: u64) -> Result<Verdict> {
        if self.checker.script().states.is_empty() {
            self.catch_up()?;
        }
        // Nearly always it is the very state that is due, and need not wait in the queue.
        let due = &mut self.checker.expected.script.states;
        if self.states.is_empty() && due.front().is_some_and(|due| due.value == *state) {
            due.pop_front();
            self.judged_states += 1;
            return Ok(Ok(()));
        }
        self.states.push_back((*state, cycle));
        self.judge()
    }

    /// No more input comes, so everything can be judged.
    pub fn close(&mut self) -> Result<Verdict> {
        self.golden.close(&mut self.checker.expected.script)?;
        self.note_states();
        self.judge()
    }

    fn catch_up(&mut self) -> Result<()> {
        self.golden.catch_up(&mut self.checker.expected.script)?;
        self.note_states();
        Ok(())
    }

    fn note_states(&mut self) {
        let states = &mut self.checker.expected.script.states;
        if let Some(newest) = states.back() {
            self.newest_state = Some(newest.value);
        }
        if !self.checker.checks.trace {
            states.clear();
        }
    }

    /// Brings golden up to the newest input, and judges all that it can.
    pub fn judge(&mut self) -> Result<Verdict> {
        self.catch_up()?;
        while let Some(&(state, cycle)) = self.states.front()
            && (!self.checker.script().states.is_empty() || self.golden.has_said_all())
        {
            (self.pins.trace, self.pins.trace_valid, self.pins.output.valid) = (state, 1, 0);
            if let Some(mismatch) = self.checker.check(&self.pins, &self.lanes)? {
                return Ok(Err(Box::new(Mismatch { cycle, ..*mismatch })));
            }
            self.states.pop_front();
            self.judged_states += 1;
        }
        while let Some(&(beat, cycle)) = self.outputs.front() {
            load(&mut self.lanes.output, &beat);
            if !self.checker.knows_output(&beat, &self.lanes.output)? && !self.golden.has_said_all()
            {
                break;
            }
            (self.pins.output, self.pins.trace_valid) = (Channel { beat, valid: 1, ready: 1 }, 0);
            if let Some(mismatch) = self.checker.check(&self.pins, &self.lanes)? {
                return Ok(Err(Box::new(Mismatch { cycle, ..*mismatch })));
            }
            self.outputs.pop_front();
        }
        if self.unjudged() > MOST_UNJUDGED {
            return Err(Error::Usage(format!(
                "over {MOST_UNJUDGED} outputs wait for the input that decides them"
            )));
        }
        Ok(Ok(()))
    }
}
