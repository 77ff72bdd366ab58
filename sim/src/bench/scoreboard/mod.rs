//! Checks a core inside someone else's bench, which hands over each transfer as it happens.

mod golden;
mod monitor;
mod ports;
mod stretch;

use super::Mismatch;
use super::mismatch::Verdict;
use crate::Error;
pub use crate::model::{Channel, Pins};
pub use crate::script::Layout;
use crate::script::{Beat, Config, Core, Field, Interface, Word};
use monitor::Monitor;
pub use ports::Port;
use ports::Ports;
use stretch::Stretch;

const TRACE: &str = "TRACE";

/// The first one, other than a refused call, is the answer to every later call too.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    #[error("{0}")]
    Mismatch(String),
    #[error("{0}")]
    NothingCompared(String),
    /// A wrong name or value, or input beyond a limit.
    #[error("{0}")]
    Usage(String),
    #[error("{0}")]
    Internal(String),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Usage(cause) => Self::Usage(cause),
            other => Self::Internal(other.to_string()),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    /// What golden has coded.
    pub symbols: u64,
    /// Found right.
    pub beats: u64,
    pub states: u64,
    /// What the core has yet to give.
    pub due_beats: u64,
    pub due_states: u64,
    /// Beats and states that wait for the input which decides them.
    pub unjudged: u64,
    /// Beats that were due when a reset came.
    pub excused_beats: u64,
}

pub struct Scoreboard {
    config: Config,
    interface: Interface,
    ports: Ports,
    stretch: Stretch,
    /// Nothing has happened in it.
    is_fresh: bool,
    /// Of the stretches before, and after the end those of all.
    earlier: Counts,
    monitor: Monitor,
    /// After a failure or the end.
    verdict: Option<Result<(), Failure>>,
    has_ended: bool,
}

// SAFETY: every `Rc` in it, the coroutine's stack included, is shared only with other parts of it,
// and no oracle keeps a reference to thread-local data.
#[allow(unsafe_code)]
unsafe impl Send for Scoreboard {}

impl Scoreboard {
    /// `settings` are the core's parameters, `TRACE` among them, and the widths of any signals that
    /// differ from ours.
    pub fn new(core: &'static Core, settings: &[(&str, u32)]) -> Result<Self, Failure> {
        let (widths, parameters): (Vec<_>, Vec<_>) =
            settings.iter().copied().partition(|(name, _)| ports::is_signal(name));
        let (trace, parameters): (Vec<_>, Vec<_>) =
            parameters.into_iter().partition(|(name, _)| *name == TRACE);
        let trace = match trace.last().map_or(0, |(_, value)| *value) {
            value @ 2.. => {
                return Err(Failure::Usage(format!("{TRACE} must be 0 or 1, not {value}")));
            }
            value => value == 1,
        };
        let config = core.configure(&parameters)?;
        let ports = Ports::new(&config, &widths)?;
        Ok(Self {
            stretch: Stretch::new(&config, &ports, trace)?,
            interface: config.interface(),
            config,
            ports,
            is_fresh: true,
            earlier: Counts::default(),
            monitor: Monitor::default(),
            verdict: None,
            has_ended: false,
        })
    }

    pub fn config(&self) -> &Config {
        &self.config
    }

    pub fn layout(&self, port: Port) -> Layout {
        self.ports.layouts[port as usize]
    }

    pub fn state_fields(&self) -> &[Field] {
        &self.interface.trace
    }

    /// A beat has been transferred. Those on the inputs must come before the outputs that they cause.
    pub fn transfer(&mut self, port: Port, beat: &Beat) -> Result<(), Failure> {
        self.check_running()?;
        self.gather(port, beat)?;
        self.catch_up()
    }

    /// Like that, but golden may lag behind the inputs until [`Self::catch_up`].
    #[inline(always)]
    fn gather(&mut self, port: Port, beat: &Beat) -> Result<(), Failure> {
        self.check_fit(port, beat)?;
        let beat = self.ports.fitted(port, beat);
        self.is_fresh = false;
        let result = self.stretch.transfer(port, beat, self.cycle_number());
        self.settle(result)
    }

    fn catch_up(&mut self) -> Result<(), Failure> {
        if self.verdict.is_some() {
            return Ok(());
        }
        let result = self.stretch.judge();
        self.settle(result)
    }

    /// The trace port has shown `state`.
    #[inline]
    pub fn state(&mut self, state: &Word) -> Result<(), Failure> {
        self.check_running()?;
        if !self.stretch.checker.checks.trace {
            return Err(Failure::Usage(format!("states are judged only with {TRACE}=1")));
        }
        if !ports::fits(state, self.ports.trace_bits) {
            return Err(Failure::Usage(ports::too_wide(
                "trace_data",
                *state,
                self.ports.trace_bits,
            )));
        }
        self.is_fresh = false;
        let result = self.stretch.retire(state, self.cycle_number());
        self.settle(result)
    }

    /// What the trace port shows after the newest symbol that golden has coded.
    pub fn expected_state(&mut self) -> Option<Word> {
        // A failure is kept for the next call that judges.
        let _ = self.catch_up();
        self.stretch.newest_state
    }

    /// The core has been reset, which excuses what is still due.
    pub fn reset(&mut self) -> Result<(), Failure> {
        self.check_running()?;
        if self.is_fresh {
            return Ok(());
        }
        let result = self.stretch.close();
        self.settle(result)?;
        let counts = self.counts();
        let excused_beats = counts.excused_beats + counts.due_beats;
        self.earlier = Counts { excused_beats, due_beats: 0, due_states: 0, ..counts };
        self.stretch = Stretch::new(&self.config, &self.ports, self.stretch.checker.checks.trace)?;
        self.is_fresh = true;
        Ok(())
    }

    /// The run is over. It fails if anything is still due, or if nothing was compared.
    pub fn finish(&mut self) -> Result<(), Failure> {
        if let Some(verdict) = &self.verdict {
            return verdict.clone();
        }
        let result = self.stretch.close();
        self.settle(result)?;
        let counts = self.counts();
        let (_, overdue) = self.stretch.checker.finish("before the run ends")?;
        (self.earlier, self.has_ended) = (counts, true);
        let verdict = match overdue {
            Some(overdue) => {
                let Counts { due_beats, due_states, .. } = counts;
                let missing = self.describe(&Mismatch { cycle: self.cycle_number(), ..overdue });
                Err(Failure::Mismatch(format!(
                    "{missing} (beats still due: {due_beats}; states: {due_states})"
                )))
            }
            None if counts.beats + counts.states == 0 => Err(Failure::NothingCompared(format!(
                "{}: the run compared nothing, so it cannot pass",
                self.config
            ))),
            None => Ok(()),
        };
        self.verdict.insert(verdict).clone()
    }

    pub fn counts(&mut self) -> Counts {
        // A failure is kept for the next call that judges.
        let _ = self.catch_up();
        let (Stretch { checker, judged_states, .. }, earlier) = (&self.stretch, self.earlier);
        if self.has_ended {
            return earlier;
        }
        Counts {
            symbols: earlier.symbols + checker.script().symbols,
            beats: earlier.beats + checker.outputs,
            states: earlier.states + judged_states,
            due_beats: checker.owed_beats() + checker.script().outputs.len() as u64,
            due_states: checker.script().states.len() as u64,
            unjudged: self.stretch.unjudged() as u64,
            ..earlier
        }
    }

    #[inline]
    fn check_running(&self) -> Result<(), Failure> {
        match &self.verdict {
            None => Ok(()),
            Some(Ok(())) => Err(Failure::Usage("the scoreboard has finished".to_owned())),
            Some(failure) => failure.clone(),
        }
    }

    #[inline(always)]
    fn check_fit(&self, port: Port, beat: &Beat) -> Result<(), Failure> {
        if self.ports.fits(port, beat) {
            return Ok(());
        }
        Err(Failure::Usage(format!("{}: {}", self.config, self.ports.misfit(port, beat))))
    }

    #[inline(always)]
    fn settle(&mut self, result: crate::Result<Verdict>) -> Result<(), Failure> {
        match result {
            Ok(Ok(())) => Ok(()),
            Ok(Err(mismatch)) => Err(self.mismatch(&mismatch)),
            Err(error) => self.verdict.insert(Err(error.into())).clone(),
        }
    }

    #[cold]
    fn mismatch(&mut self, mismatch: &Mismatch) -> Failure {
        let failure = Failure::Mismatch(self.describe(mismatch));
        self.verdict = Some(Err(failure.clone()));
        failure
    }

    fn describe(&self, mismatch: &Mismatch) -> String {
        let cycle = (self.monitor.cycles > 0).then_some(mismatch.cycle);
        format!("{}: {}", self.config, mismatch.describe_at(self.config.core.symbol, cycle))
    }

    fn cycle_number(&self) -> u64 {
        self.monitor.cycles.saturating_sub(1)
    }
}
