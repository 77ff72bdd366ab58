//! Compares one cycle's ports with the script.

use super::byte_check::ByteCheck;
use super::clock::Clock;
use super::expected::Expected;
use super::mismatch::{CHANGE, Mismatch, Verdict, fault};
use crate::Result;
use crate::model::lanes::{Bus, Lanes};
use crate::model::port_map::Binding;
use crate::model::{Channel, Pins};
use crate::script::{Beat, Field, Interface, Layout, Oracle, Script, Word};

/// Cycles without any transfer after which a core counts as hung.
pub const WATCHDOG_CYCLES: u64 = 100_000;

/// What may not hold an X or a Z in someone else's run.
pub const UNKNOWABLE: [&str; 6] = [
    "rst",
    "the handshake of s_axis",
    "the handshake of s_axis_req",
    "the handshake of m_axis",
    "the beat on m_axis",
    "trace_data",
];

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
        let expected = Expected::new(Some(oracle), checks.trace);
        Self { expected, ..Self::without_oracle(interface, binding, checks) }
    }

    /// Its user fills the script.
    pub fn without_oracle(interface: Interface, binding: &Binding, checks: Checks) -> Self {
        let has_user = binding.has("m_axis_tuser");
        Self {
            expected: Expected::new(None, checks.trace),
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

    /// See [`ByteCheck::owed`].
    pub fn owed_bytes(&self) -> (usize, usize) {
        self.bytes.as_ref().map_or((0, 0), ByteCheck::owed)
    }

    /// How many of our core's beats those make.
    pub fn owed_beats(&self) -> u64 {
        let (bytes, ends) = self.owed_bytes();
        bytes.div_ceil(self.output.keep.max(1) as usize + ends.min(1)) as u64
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

    /// Whether the script holds all that is needed to judge `beat`, which is on `bus` too.
    pub fn knows_output(&mut self, beat: &Beat, bus: &Bus) -> Result<bool> {
        match &mut self.bytes {
            Some(bytes) => bytes.knows(beat, bus, &mut self.expected),
            None => Ok(!self.expected.script.outputs.is_empty()),
        }
    }

    /// A mismatch that concerns no event in particular.
    pub fn fault(&self, kind: &'static str, field: &str, expected: &str, actual: &str) -> Mismatch {
        *fault(kind, self.oldest_symbol(), field, expected, actual)
    }

    pub fn unknown(&self, signal: &str) -> Mismatch {
        self.fault("unknown value", signal, "0 or 1", "X or Z")
    }

    /// For a caller that shows this checker only transfers: how a stalled beat has changed.
    pub fn change(&self, held: &Beat, offered: Option<&Beat>) -> Option<Mismatch> {
        let (signal, want, got) = self.change_of(held, offered)?;
        let field = format!("{signal} of beat {}", self.outputs);
        Some(*fault(CHANGE, self.oldest_symbol(), &field, want, got))
    }

    fn change_of(&self, held: &Beat, offered: Option<&Beat>) -> Option<(&'static str, Word, Word)> {
        match offered {
            Some(offered) => self.difference(held, offered),
            None => Some(("m_axis_tvalid", 1u32.into(), 0u32.into())),
        }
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
            if let Some(change) = self.change_of(waiting, (channel.valid != 0).then_some(actual)) {
                return Err(differs(CHANGE, change));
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
        let mut masked = Beat { keep: expected.keep, ..*actual };
        masked.clear_null_bytes(self.output.keep);
        let signals = [
            ("m_axis_tid", expected.id.into(), actual.id.into(), true),
            ("m_axis_tdata", expected.data, masked.data, true),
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
        let owed = self.owed_bytes();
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

    /// After the last cycle of someone else's run: how many of our core's beats are still due, and
    /// the mismatch if that is not excused.
    pub fn finish(&mut self, when: &str) -> Result<(u64, Option<Mismatch>)> {
        self.expected.seek(|script| script.outputs.is_empty() && script.states.is_empty())?;
        let overdue = self.overdue(&Pins::default(), when);
        let ((mut bytes, mut ends), mut beats) = (self.owed_bytes(), self.owed_beats());
        let (expected, mut lacks_states) = (&mut self.expected, false);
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
        let lanes = self.bytes.as_ref().map_or(0, |bytes| bytes.shape.lanes);
        let is_filling = ends == 0 && bytes <= lanes && lanes > self.output.keep as usize;
        Ok((beats, (lacks_states || (beats > 0 && !is_filling)).then_some(overdue)))
    }

    /// Like `overdue`, once the watchdog's time is over.
    #[cold]
    pub fn hang(&self, pins: &Pins) -> Mismatch {
        let overdue = self.overdue(pins, &format!("for {WATCHDOG_CYCLES} cycles"));
        Mismatch { waited: WATCHDOG_CYCLES, ..overdue }
    }
}
