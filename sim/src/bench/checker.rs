//! Compares one cycle's ports with the script.

use std::collections::VecDeque;
use std::fmt::Display;

use super::{Mismatch, Run, Stall};
use crate::interface::{Field, Interface, Layout};
use crate::model::{Channel, Pins};
use crate::script::{Event, Oracle, Script, UNTIMED};
use crate::{Beat, Model, Result, Word};

/// Cycles without any transfer after which a core counts as hung.
const WATCHDOG_CYCLES: u64 = 100_000;

type Verdict = std::result::Result<(), Box<Mismatch>>;

pub struct Checker {
    pub script: Script,
    /// `None` once the script is complete.
    oracle: Option<Box<dyn Oracle>>,
    /// Since reset.
    pub cycle: u64,
    /// The cycle after the newest event.
    pub busy_until: u64,
    /// Transfers so far.
    pub requests: u64,
    pub outputs: u64,
    pub has_requests: bool,
    pub closed_loop: bool,
    has_trace: bool,
    has_keep: bool,
    has_user: bool,
    timed: bool,
    watchdog_cycles: u64,
    output: Layout,
    trace_fields: Vec<Field>,
    /// The output beat that was offered and not taken in the last cycle.
    waiting: Option<Beat>,
}

impl Checker {
    pub fn new(model: &Model, run: Run) -> Result<Self> {
        let oracle = run.stimulus.oracle(&model.config, run.seed)?;
        Ok(Self {
            oracle: Some(oracle),
            timed: run.stall == Stall::NEVER && model.timed,
            watchdog_cycles: WATCHDOG_CYCLES,
            ..Self::of_script(model.config.interface(), Script::default(), |name| {
                model.has_port(name)
            })
        })
    }

    /// For a complete script, and ports that someone else drove at their own pace.
    pub fn of_script(
        interface: Interface,
        mut script: Script,
        has_port: impl Fn(&str) -> bool,
    ) -> Self {
        let has_trace = has_port("trace_valid") && has_port("trace_data");
        if !has_trace {
            script.states.clear();
        }
        Self {
            script,
            oracle: None,
            cycle: 0,
            busy_until: 0,
            requests: 0,
            outputs: 0,
            has_requests: interface.request.is_some(),
            closed_loop: interface.closed_loop,
            has_trace,
            has_keep: has_port("m_axis_tkeep"),
            has_user: has_port("m_axis_tuser"),
            timed: false,
            watchdog_cycles: u64::MAX,
            output: interface.output,
            trace_fields: interface.trace,
            waiting: None,
        }
    }

    /// Makes sure that the script holds the next beat for each input port, if there is one.
    #[inline]
    pub fn prepare(&mut self) -> Result<()> {
        let has_requests = self.has_requests;
        self.fill(|script| script.inputs.is_empty() || (has_requests && script.requests.is_empty()))
    }

    #[inline]
    fn fill(&mut self, is_short: impl Fn(&Script) -> bool) -> Result<()> {
        while is_short(&self.script)
            && let Some(oracle) = &mut self.oracle
        {
            if !oracle.extend(&mut self.script)? {
                self.oracle = None;
            }
            if !self.has_trace {
                self.script.states.clear();
            }
        }
        Ok(())
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        let Script { inputs, requests, outputs, states, .. } = &self.script;
        self.oracle.is_none()
            && inputs.is_empty()
            && requests.is_empty()
            && outputs.is_empty()
            && states.is_empty()
    }

    #[inline]
    pub fn check(&mut self, pins: &Pins) -> Result<Option<Box<Mismatch>>> {
        let (offers, retires) = (pins.output.valid != 0, self.has_trace && pins.trace_valid != 0);
        self.fill(|s| (offers && s.outputs.is_empty()) || (retires && s.states.is_empty()))?;
        let verdict = self.compare(pins, retires);
        self.cycle += 1;
        Ok(verdict.err())
    }

    /// A mismatch that concerns no event in particular.
    pub fn fault(&self, kind: &'static str, field: &str, expected: &str, actual: &str) -> Mismatch {
        *fault(kind, self.oldest_symbol(), field, expected, actual)
    }

    #[inline]
    fn compare(&mut self, pins: &Pins, retires: bool) -> Verdict {
        if retires {
            self.compare_state(&pins.trace)?;
        }
        if pins.output.valid != 0 || self.waiting.is_some() {
            self.compare_output(&pins.output)?;
        }
        let clock = Clock { cycle: self.cycle, timed: self.timed };
        let events = [
            clock.step(&mut self.script.states, retires, "trace_valid")?,
            clock.step(&mut self.script.inputs, pins.input.transfers(), "s_axis")?,
            clock.step(&mut self.script.requests, pins.request.transfers(), "s_axis_req")?,
            clock.step(&mut self.script.outputs, pins.output.transfers(), "m_axis")?,
        ];
        self.requests += u64::from(events[2]);
        self.outputs += u64::from(events[3]);
        if events.contains(&true) {
            self.busy_until = self.cycle + 1;
        } else if self.cycle - self.busy_until > self.watchdog_cycles {
            return Err(Box::new(self.overdue(&format!("for {WATCHDOG_CYCLES} cycles"))));
        }
        Ok(())
    }

    #[inline]
    fn compare_state(&self, actual: &Word) -> Verdict {
        let Some(expected) = self.script.states.front() else {
            return Err(fault("surplus state", self.script.symbols, "trace_valid", 0, 1));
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
        let Some(expected) = self.script.outputs.front() else {
            return Err(fault(
                "surplus beat",
                self.script.symbols,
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
        let Script { inputs, requests, outputs, states, symbols } = &self.script;
        let beats = [requests, outputs, inputs].into_iter().find_map(|queue| queue.front());
        states
            .front()
            .map(|state| state.symbol)
            .or(beats.map(|beat| beat.symbol))
            .unwrap_or(*symbols)
    }

    /// What is due has not come; `when` ends the sentence.
    #[cold]
    pub fn overdue(&self, when: &str) -> Mismatch {
        let Script { inputs, requests, outputs, .. } = &self.script;
        let (kind, signal) = match () {
            () if !requests.is_empty() => ("hang", "s_axis_req_tready or m_axis_tvalid"),
            () if !inputs.is_empty() => ("hang", "s_axis_tready or m_axis_tvalid"),
            () if !outputs.is_empty() => ("missing beat", "m_axis_tvalid"),
            () => ("missing state", "trace_valid"),
        };
        self.fault(kind, signal, "a transfer", &format!("none {when}"))
    }
}

#[derive(Clone, Copy)]
struct Clock {
    cycle: u64,
    timed: bool,
}

impl Clock {
    /// Takes the next event off `queue` if it `happens` now, as the timing model must agree.
    #[inline(always)]
    fn step<T>(
        self,
        queue: &mut VecDeque<Event<T>>,
        happens: bool,
        port: &str,
    ) -> std::result::Result<bool, Box<Mismatch>> {
        let Some(event) = queue.front() else { return Ok(false) };
        if self.timed && happens != (event.cycle == self.cycle) && event.cycle != UNTIMED {
            return Err(self.wrong_timing(event, happens, port));
        }
        if happens {
            queue.pop_front();
        }
        Ok(happens)
    }

    #[cold]
    fn wrong_timing<T>(self, event: &Event<T>, happens: bool, port: &str) -> Box<Mismatch> {
        let due = format!("an event in cycle {}", event.cycle + 1);
        let actual = format!("{} in cycle {}", if happens { "it" } else { "none" }, self.cycle + 1);
        fault("wrong timing", event.symbol, port, due, actual)
    }
}

/// The bench fills in the cycle.
#[cold]
fn fault(
    kind: &'static str,
    symbol: u64,
    field: &str,
    expected: impl Display,
    actual: impl Display,
) -> Box<Mismatch> {
    let (field, expected, actual) = (field.to_owned(), expected.to_string(), actual.to_string());
    Box::new(Mismatch { cycle: 0, symbol, kind, field, expected, actual })
}
