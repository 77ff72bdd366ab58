//! Watches the pins of every cycle, for the rules that transfers alone do not show.

use super::ports::Port;
use super::{Failure, Scoreboard};
use crate::bench::Mismatch;
use crate::bench::checker::UNKNOWABLE;
use crate::bench::watchdog::Watchdog;
use crate::model::{Channel, Pins};
use crate::script::Beat;

#[derive(Default)]
pub struct Monitor {
    /// Rising edges so far.
    pub cycles: u64,
    /// What comes before the first reset is not checked.
    has_been_reset: bool,
    /// The output beat that was offered and not taken in the last cycle.
    waiting: Option<Beat>,
    watchdog: Watchdog,
}

impl Scoreboard {
    /// In place of the transfers: the pins just before a rising edge. `unknown` has a bit for each
    /// of these that holds an X or a Z: the reset, the handshakes of `s_axis`, `s_axis_req` and
    /// `m_axis`, a valid output beat and a valid state.
    pub fn cycle(&mut self, pins: &Pins, unknown: u32) -> Result<(), Failure> {
        self.check_running()?;
        self.monitor.cycles += 1;
        if pins.rst != 0 {
            self.monitor =
                Monitor { cycles: self.monitor.cycles, has_been_reset: true, ..Monitor::default() };
            return self.reset();
        }
        if !self.monitor.has_been_reset {
            return Ok(());
        }
        if let Some(signal) = UNKNOWABLE.get(unknown.trailing_zeros() as usize) {
            self.catch_up()?;
            return Err(self.mismatch(&self.now(self.stretch.checker.unknown(signal))));
        }

        self.watch_input(Port::Input, &pins.input)?;
        self.watch_input(Port::Request, &pins.request)?;
        let retires = pins.trace_valid != 0 && self.stretch.checker.checks.trace;
        if retires {
            self.state(&pins.trace)?;
        }
        self.hold(pins)?;
        if pins.output.transfers() {
            self.gather(Port::Output, &pins.output.beat)?;
        }

        let has_moved =
            retires | pins.input.transfers() | pins.request.transfers() | pins.output.transfers();
        if !has_moved {
            self.catch_up()?;
        }
        let (checker, golden) = (&self.stretch.checker, &self.stretch.golden);
        let has_work = |watchdog: &Watchdog| {
            watchdog.has_work(pins, &self.interface, checker)
                || pins.input.valid != 0 && golden.has_open_request()
        };
        if self.monitor.watchdog.cycle(pins, has_moved, has_work) {
            return Err(self.mismatch(&self.now(checker.hang(pins))));
        }
        Ok(())
    }

    #[inline(always)]
    fn watch_input(&mut self, port: Port, channel: &Channel) -> Result<(), Failure> {
        if channel.valid > channel.ready {
            self.check_fit(port, &channel.beat)?;
            self.stretch.golden.offer(port, Some(self.ports.fitted(port, &channel.beat)));
            return Ok(());
        }
        self.stretch.golden.offer(port, None);
        if channel.valid == 0 { Ok(()) } else { self.gather(port, &channel.beat) }
    }

    /// A beat that was not taken must still be there.
    #[inline]
    fn hold(&mut self, Pins { output, .. }: &Pins) -> Result<(), Failure> {
        if self.monitor.waiting.is_none() && output.valid <= output.ready {
            return Ok(());
        }
        self.check_fit(Port::Output, &output.beat)?;
        let mut beat = self.ports.fitted(Port::Output, &output.beat);
        beat.clear_null_bytes(self.ports.layouts[Port::Output as usize].keep);
        let held =
            std::mem::replace(&mut self.monitor.waiting, (output.ready == 0).then_some(beat));
        let offered = (output.valid != 0).then_some(&beat);
        let Some(held) = held.filter(|held| Some(held) != offered) else { return Ok(()) };
        self.catch_up()?;
        let change = self.stretch.checker.change(&held, offered);
        change.map_or(Ok(()), |change| Err(self.mismatch(&self.now(change))))
    }

    fn now(&self, mismatch: Mismatch) -> Mismatch {
        Mismatch { cycle: self.cycle_number() - mismatch.waited, ..mismatch }
    }
}
