//! Checks the cycles from one reset to the next.

use std::cell::Cell;
use std::rc::Rc;

use super::cursor::Cursor;
use super::spool::Edges;
use crate::Result;
use crate::bench::Mismatch;
use crate::bench::checker::{Checker, Checks, UNKNOWABLE};
use crate::bench::replay::Replay;
use crate::bench::watchdog::Watchdog;
use crate::model::Pins;
use crate::model::port_map::Binding;
use crate::script::{Beat, Config, Interface, Word};

/// A mismatch, whose cycle counts the file's rising edges, and its time.
pub type Fault = (Mismatch, u64);

pub struct Stretch<'a> {
    pub checker: Checker,
    interface: Interface,
    binding: &'a Binding,
    /// Transfers on the port that makes output due: those given to golden, and those checked.
    taken: Rc<Cell<u64>>,
    passed: u64,
    watchdog: Watchdog,
    /// The time of the first cycle in which the core was waited for.
    idle_since: u64,
}

impl<'a> Stretch<'a> {
    pub fn new(config: &Config, binding: &'a Binding, edges: &Edges, checks: Checks) -> Self {
        let interface = config.interface();
        let inputs = Box::new(Cursor::new(edges, |pins| &pins.input));
        let requests = Box::new(Cursor::new(edges, |pins| &pins.request));
        let taken = Rc::clone(&if interface.request.is_some() { &requests } else { &inputs }.taken);
        let replay = Box::new(Replay::new(config, binding.input_bytes, [inputs, requests]));
        Self {
            checker: Checker::new(config.interface(), binding, replay, checks),
            interface,
            binding,
            taken,
            passed: 0,
            watchdog: Watchdog::default(),
            idle_since: 0,
        }
    }

    /// Up to the next reset, the file's end or a mismatch.
    pub fn check(&mut self, edges: &mut Edges) -> Result<Option<Fault>> {
        while edges.is_running() {
            if let Some(mismatch) = self.cycle(edges)? {
                let time = if mismatch.waited > 0 { self.idle_since } else { edges.time };
                return Ok(Some((
                    Mismatch { cycle: edges.count - 1 - mismatch.waited, ..mismatch },
                    time,
                )));
            }
            edges.advance()?;
        }
        Ok(None)
    }

    fn cycle(&mut self, edges: &Edges) -> Result<Option<Mismatch>> {
        if let Some(signal) = self.unknown_signal(edges) {
            return Ok(Some(self.checker.unknown(signal)));
        }
        let pins = &edges.known.pins;
        let leading = if self.checker.has_requests { &pins.request } else { &pins.input };
        self.passed += u64::from(leading.transfers());
        // The script then holds all that the core owes.
        while self.taken.get() < self.passed && self.checker.expected.extend()? {}
        if let Some(mismatch) = self.checker.check(pins, &edges.known.lanes)? {
            return Ok(Some(*mismatch));
        }
        let has_moved = self.checker.busy_until == self.checker.cycle || pins.request.transfers();
        let has_work =
            |watchdog: &Watchdog| watchdog.has_work(pins, &self.interface, &self.checker);
        let hangs = self.watchdog.cycle(pins, has_moved, has_work);
        if self.watchdog.idle_cycles == 1 {
            self.idle_since = edges.time;
        }
        Ok(hangs.then(|| self.checker.hang(pins)))
    }

    /// An unknown in what the core is given counts as 0, since unused fields may hold one.
    fn unknown_signal(&self, Edges { known, unknown, .. }: &Edges) -> Option<&'static str> {
        let Pins { input, request, output, rst, trace, .. } = &unknown.pins;
        let is_beat_unknown = || {
            let (bus, marks) = (&known.lanes.output, &unknown.lanes.output);
            let has_unknown_lane = |shape| bus.kept(shape).any(|lane| marks.data[lane] != 0);
            output.beat != Beat::default()
                || marks.keep.iter().any(|&byte| byte != 0)
                || self.binding.output_bytes.is_some_and(has_unknown_lane)
        };
        let is_state_unknown = known.pins.trace_valid != 0 && *trace != Word::default();
        let are_unknown = [
            *rst != 0,
            input.valid | input.ready != 0,
            request.valid | request.ready != 0,
            output.valid | output.ready != 0,
            known.pins.output.valid != 0 && is_beat_unknown(),
            self.checker.checks.trace && is_state_unknown,
        ];
        are_unknown.iter().position(|&is_unknown| is_unknown).map(|index| UNKNOWABLE[index])
    }
}
