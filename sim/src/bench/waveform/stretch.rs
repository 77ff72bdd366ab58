//! Checks the cycles from one reset to the next.

use std::rc::Rc;

use super::replay::{Replay, Taken};
use super::spool::Edges;
use crate::Result;
use crate::bench::Mismatch;
use crate::bench::checker::{Checker, Checks, WATCHDOG_CYCLES};
use crate::model::Pins;
use crate::model::port_map::Binding;
use crate::script::{Beat, Config, Interface, Word};

/// A mismatch, whose cycle counts the file's rising edges, and its time.
pub type Fault = (Mismatch, u64);

pub struct Stretch<'a> {
    pub checker: Checker,
    interface: Interface,
    binding: &'a Binding,
    taken: Rc<Taken>,
    /// Transfers so far.
    inputs: u64,
    requests: u64,
    /// How many streams have ended on the input, less those on the output.
    open_streams: i64,
    /// TUSER of the first beat of the input's open packet, which marks a table.
    packet_user: Option<u32>,
    /// For how many cycles the core has been waited for, and the time of the first.
    idle_cycles: u64,
    idle_since: u64,
}

impl<'a> Stretch<'a> {
    pub fn new(config: &Config, binding: &'a Binding, edges: &Edges, checks: Checks) -> Self {
        let taken = Rc::default();
        let replay = Box::new(Replay::new(config, edges, binding.input_bytes, Rc::clone(&taken)));
        Self {
            checker: Checker::new(config.interface(), binding, replay, checks),
            interface: config.interface(),
            binding,
            taken,
            inputs: 0,
            requests: 0,
            open_streams: 0,
            packet_user: None,
            idle_cycles: 0,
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
            return Ok(Some(self.checker.fault("unknown value", signal, "0 or 1", "X or Z")));
        }
        let pins = &edges.known.pins;
        self.count(pins);
        // The script then holds all that the core owes.
        while self.is_behind() && self.checker.expected.extend()? {}
        if let Some(mismatch) = self.checker.check(pins, &edges.known.lanes)? {
            return Ok(Some(*mismatch));
        }
        let has_moved = self.checker.busy_until == self.checker.cycle || pins.request.transfers();
        let is_held_up = pins.output.valid > pins.output.ready;
        if has_moved || is_held_up || !self.has_work(pins) {
            self.idle_cycles = 0;
            return Ok(None);
        }
        self.idle_since = if self.idle_cycles == 0 { edges.time } else { self.idle_since };
        self.idle_cycles += 1;
        Ok((self.idle_cycles > WATCHDOG_CYCLES).then(|| self.checker.hang(pins)))
    }

    fn is_behind(&self) -> bool {
        match self.interface.request {
            Some(_) => self.taken.requests.get() < self.requests,
            None => self.taken.inputs.get() < self.inputs,
        }
    }

    fn count(&mut self, Pins { input, request, output, .. }: &Pins) {
        self.requests += u64::from(request.transfers());
        self.open_streams -= i64::from(output.transfers() && output.beat.last != 0);
        if input.transfers() {
            self.inputs += 1;
            let is_table = *self.packet_user.get_or_insert(input.beat.user) != 0;
            self.open_streams += i64::from(input.beat.last != 0 && !is_table);
            self.packet_user.take_if(|_| input.beat.last != 0);
        }
    }

    /// Whether the core has all that it needs to move. An encoder may hold bytes back until their
    /// stream ends, and a decoder needs both a request and its payload.
    fn has_work(&self, Pins { input, request, .. }: &Pins) -> bool {
        let outputs = &self.checker.script().outputs;
        let (bytes, ends) = self.checker.bytes.as_ref().map_or((0, 0), |bytes| bytes.owed());
        let has_input = input.valid != 0 || self.open_streams > 0;
        match (self.interface.request, self.interface.input.last) {
            (Some(_), _) => has_input && (request.valid != 0 || !outputs.is_empty() || bytes > 0),
            (None, 0) => {
                has_input || ends > 0 || outputs.iter().rev().take(64).any(|b| b.value.last != 0)
            }
            (None, _) => has_input,
        }
    }

    /// After the last cycle: how many of our core's beats are still due, and the mismatch if that is
    /// not excused.
    pub fn finish(&mut self, when: &str) -> Result<(u64, Option<Mismatch>)> {
        let expected = &mut self.checker.expected;
        expected.seek(|script| script.outputs.is_empty() && script.states.is_empty())?;
        let overdue = self.checker.overdue(&Pins::default(), when);
        let (mut bytes, mut ends) =
            self.checker.bytes.as_ref().map_or((0, 0), |bytes| bytes.owed());
        let mut beats =
            bytes.div_ceil(self.interface.output.keep.max(1) as usize + ends.min(1)) as u64;
        let (expected, mut lacks_states) = (&mut self.checker.expected, false);
        loop {
            lacks_states |= !std::mem::take(&mut expected.script.states).is_empty();
            for event in expected.script.outputs.drain(..) {
                beats += 1;
                bytes += event.value.bytes().count();
                ends += event.value.last as usize;
            }
            if !expected.extend()? {
                break;
            }
        }
        // A wider encoder than ours may still be filling a beat.
        let lanes = self.binding.output_bytes.map_or(0, |shape| shape.lanes);
        let is_filling = ends == 0 && bytes <= lanes && lanes > self.interface.output.keep as usize;
        Ok((beats, (lacks_states || (beats > 0 && !is_filling)).then_some(overdue)))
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
        let signals = [
            ("rst", *rst != 0),
            ("the handshake of s_axis", input.valid | input.ready != 0),
            ("the handshake of s_axis_req", request.valid | request.ready != 0),
            ("the handshake of m_axis", output.valid | output.ready != 0),
            ("the beat on m_axis", known.pins.output.valid != 0 && is_beat_unknown()),
            ("trace_data", self.checker.checks.trace && is_state_unknown),
        ];
        signals.into_iter().find_map(|(signal, is_unknown)| is_unknown.then_some(signal))
    }
}
