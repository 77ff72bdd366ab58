//! Compares one cycle's ports with the script.

use super::byte_check::ByteCheck;
use super::clock::Clock;
use super::expected::Expected;
use super::mismatch::{Mismatch, Verdict, fault};
use crate::Result;
use crate::model::lanes::Lanes;
use crate::model::port_map::Binding;
use crate::model::{Channel, Pins};
use crate::script::{Beat, Field, Interface, Layout, Oracle, Script, Word};

/// Cycles without any transfer after which a core counts as hung.
pub const WATCHDOG_CYCLES: u64 = 100_000;

pub const TRACE_PORT: &str = "trace port";

/// The checks that a run can lack.
#[derive(Clone, Copy)]
pub struct Checks {
    pub trace: bool,
    pub timing: bool,
}

impl Checks {
    pub fn of(binding: &Binding, timing: bool) -> Self {
        Self { trace: binding.has("trace_valid") && binding.has("trace_data"), timing }
    }

    /// What is not checked.
    pub fn lacking(self, interface: &Interface, binding: &Binding) -> Vec<&'static str> {
        let has_user = interface.output.user == 0 || binding.has("m_axis_tuser");
        let checks =
            [(self.timing, "timing"), (self.trace, TRACE_PORT), (has_user, "m_axis_tuser")];
        checks.into_iter().filter(|(is_on, _)| !is_on).map(|(_, name)| name).collect()
    }
}

pub struct Checker {
    pub expected: Expected,
    /// Since reset.
    pub cycle: u64,
    /// The cycle after the newest event.
    pub busy_until: u64,
    /// Transfers so far.
    pub requests: u64,
    pub outputs: u64,
    pub has_requests: bool,
    pub closed_loop: bool,
    pub checks: Checks,
    has_keep: bool,
    has_user: bool,
    /// The input's beats are not those of the script.
    is_repacked: bool,
    output: Layout,
    /// In place of comparing the output beat for beat.
    pub bytes: Option<ByteCheck>,
    trace_fields: Vec<Field>,
    /// The output beat that was offered and not taken in the last cycle.
    waiting: Option<Beat>,
    clock: Clock,
}

impl Checker {
    pub fn new(
        interface: Interface,
        binding: &Binding,
        oracle: Box<dyn Oracle>,
        checks: Checks,
    ) -> Self {
        let has_user = binding.has("m_axis_tuser");
        Self {
            expected: Expected::new(oracle, checks.trace),
            cycle: 0,
            busy_until: 0,
            requests: 0,
            outputs: 0,
            has_requests: interface.request.is_some(),
            closed_loop: interface.closed_loop,
            checks,
            has_keep: binding.has("m_axis_tkeep"),
            has_user,
            is_repacked: binding.input_bytes.is_some(),
            output: interface.output,
            bytes: binding.output_bytes.map(|s| ByteCheck::new(s, has_user, interface.output.id)),
            trace_fields: interface.trace,
            waiting: None,
            clock: Clock::default(),
        }
    }

    #[inline]
    pub fn script(&self) -> &Script {
        &self.expected.script
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.expected.is_used_up() && self.oldest_byte().is_none()
    }

    fn oldest_byte(&self) -> Option<u64> {
        self.bytes.as_ref()?.oldest_symbol()
    }

    #[inline]
    pub fn check(&mut self, pins: &Pins, lanes: &Lanes) -> Result<Option<Box<Mismatch>>> {
        let retires = self.checks.trace && pins.trace_valid != 0;
        let offers = pins.output.valid != 0 && self.bytes.is_none();
        self.expected
            .seek(|s| (offers && s.outputs.is_empty()) || (retires && s.states.is_empty()))?;
        if offers && self.expected.script.outputs.is_empty() {
            let Script { outputs, possible, .. } = &mut self.expected.script;
            outputs.extend(possible.pop_front());
        }
        let mut verdict = if retires { self.compare_state(&pins.trace) } else { Ok(()) };
        let mut gives_bytes = false;
        if let Some(bytes) = self.bytes.as_mut().filter(|_| verdict.is_ok()) {
            let checked = bytes.check(&pins.output, &lanes.output, &mut self.expected)?;
            verdict = checked.map(|gives| gives_bytes = gives);
        } else if offers || self.waiting.is_some() {
            verdict = verdict.and_then(|()| self.compare_output(&pins.output));
        }
        let verdict = verdict.and_then(|()| self.advance(pins, retires, gives_bytes));
        self.cycle += 1;
        Ok(verdict.err())
    }

    /// A mismatch that concerns no event in particular.
    pub fn fault(&self, kind: &'static str, field: &str, expected: &str, actual: &str) -> Mismatch {
        *fault(kind, self.oldest_symbol(), field, expected, actual)
    }

    /// Takes this cycle's events off the script.
    #[inline]
    fn advance(&mut self, pins: &Pins, retires: bool, gives_bytes: bool) -> Verdict {
        let clock = self.clock.at(self.cycle, self.checks.timing);
        let (script, takes) = (&mut self.expected.script, pins.input.transfers());
        let gives_beat = pins.output.transfers() && self.bytes.is_none();
        let events = [
            clock.step(&mut script.states, retires, "trace_valid")?,
            clock.step(&mut script.inputs, takes && !self.is_repacked, "s_axis")? || takes,
            clock.step(&mut script.requests, pins.request.transfers(), "s_axis_req")?,
            clock.step(&mut script.outputs, gives_beat, "m_axis")? || gives_bytes,
        ];
        self.requests += u64::from(events[2]);
        self.outputs += u64::from(events[3]);
        if events.contains(&true) {
            self.busy_until = self.cycle + 1;
        }
        Ok(())
    }

    #[inline]
    fn compare_state(&self, actual: &Word) -> Verdict {
        let Some(expected) = self.expected.script.states.front() else {
            return Err(fault("surplus state", self.expected.script.symbols, "trace_valid", 0, 1));
        };
        if expected.value == *actual {
            return Ok(());
        }
        for Field { name, lsb, width } in &self.trace_fields {
            let (want, got) = (expected.value.get(*lsb, *width), actual.get(*lsb, *width));
            if want != got {
                return Err(fault("wrong state", expected.symbol, name, want, got));
            }
        }
        Ok(())
    }

    #[inline]
    fn compare_output(&mut self, channel: &Channel) -> Verdict {
        let actual = &channel.beat;
        let Some(expected) = self.expected.script.outputs.front() else {
            return Err(fault(
                "surplus beat",
                self.expected.script.symbols,
                "m_axis_tdata",
                "no beat",
                actual.data,
            ));
        };
        let differs = |kind: &'static str, (signal, want, got): (&str, Word, Word)| {
            fault(kind, expected.symbol, &format!("{signal} of beat {}", self.outputs), want, got)
        };
        if let Some(waiting) = &self.waiting {
            let dropped = (channel.valid == 0).then(|| ("m_axis_tvalid", 1u32.into(), 0u32.into()));
            if let Some(change) = dropped.or_else(|| self.difference(waiting, actual)) {
                return Err(differs("change while stalled", change));
            }
        } else if let Some(difference) = self.difference(&expected.value, actual) {
            return Err(differs("wrong beat", difference));
        }
        self.waiting = (channel.ready == 0).then_some(expected.value);
        Ok(())
    }

    /// The first signal that differs, apart from null bytes and signals that the core lacks.
    #[inline]
    fn difference(&self, expected: &Beat, actual: &Beat) -> Option<(&'static str, Word, Word)> {
        if expected == actual {
            return None;
        }
        let mut data = actual.data;
        for lane in (0..self.output.keep).filter(|lane| expected.keep >> lane & 1 == 0) {
            data.0[lane as usize / 4] &= !(0xff << (8 * (lane % 4)));
        }
        let signals = [
            ("m_axis_tid", expected.id.into(), actual.id.into(), true),
            ("m_axis_tdata", expected.data, data, true),
            ("m_axis_tlast", expected.last.into(), actual.last.into(), true),
            ("m_axis_tkeep", expected.keep.into(), actual.keep.into(), self.has_keep),
            ("m_axis_tuser", expected.user.into(), actual.user.into(), self.has_user),
        ];
        let wrong = signals.into_iter().find(|(_, want, got, present)| *present && want != got);
        wrong.map(|(signal, want, got, _)| (signal, want, got))
    }

    fn oldest_symbol(&self) -> u64 {
        let Script { inputs, requests, outputs, states, symbols, .. } = self.script();
        let beats = [requests, outputs, inputs].into_iter().find_map(|queue| queue.front());
        states
            .front()
            .map(|state| state.symbol)
            .or(self.oldest_byte())
            .or(beats.map(|beat| beat.symbol))
            .unwrap_or(*symbols)
    }

    /// What is due has not come; `when` ends the sentence. `pins` show what the core is offered.
    #[cold]
    pub fn overdue(&self, pins: &Pins, when: &str) -> Mismatch {
        let Script { inputs, requests, outputs, .. } = self.script();
        let owed = self.bytes.as_ref().map_or((0, 0), ByteCheck::owed);
        let (kind, signal) = match () {
            () if !requests.is_empty() || pins.request.valid != 0 => {
                ("hang", "s_axis_req_tready or m_axis_tvalid")
            }
            () if !inputs.is_empty() || pins.input.valid != 0 => {
                ("hang", "s_axis_tready or m_axis_tvalid")
            }
            () if owed == (1, 1) => ("missing beat", "m_axis_tlast"),
            () if !outputs.is_empty() || owed.0 > 0 => ("missing beat", "m_axis_tvalid"),
            () => ("missing state", "trace_valid"),
        };
        self.fault(kind, signal, "a transfer", &format!("none {when}"))
    }

    /// Like that, once the watchdog's time is over.
    #[cold]
    pub fn hang(&self, pins: &Pins) -> Mismatch {
        let overdue = self.overdue(pins, &format!("for {WATCHDOG_CYCLES} cycles"));
        Mismatch { waited: WATCHDOG_CYCLES, ..overdue }
    }
}
