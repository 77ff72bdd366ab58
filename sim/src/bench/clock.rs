//! Holds events to the timing model.

use std::collections::VecDeque;

use super::mismatch::{Mismatch, Verdict, fault};
use crate::script::{Bound, Event, UNTIMED};

#[derive(Default)]
pub struct Clock {
    cycle: u64,
    timed: bool,
    /// The cycle of the newest bounded event, and its deadline. Only one port has such events.
    newest: Option<(u64, u64)>,
}

impl Clock {
    #[inline]
    pub fn at(&mut self, cycle: u64, timed: bool) -> &mut Self {
        (self.cycle, self.timed) = (cycle, timed);
        self
    }

    /// Takes the next event off `queue` if it `happens` now, as the timing model must agree.
    #[inline(always)]
    pub fn step<T>(
        &mut self,
        queue: &mut VecDeque<Event<T>>,
        happens: bool,
        port: &str,
    ) -> Result<bool, Box<Mismatch>> {
        let Some(event) = queue.front() else { return Ok(false) };
        if self.timed && event.cycle != UNTIMED {
            match Bound::of(event.cycle) {
                Some(bound) => self.hold_to(bound, event.symbol, happens, port)?,
                None if happens == (event.cycle == self.cycle) => {}
                None => return Err(self.wrong(event.symbol, port, ("in", event.cycle), happens)),
            }
        }
        if happens {
            queue.pop_front();
        }
        Ok(happens)
    }

    fn hold_to(&mut self, bound: Bound, symbol: u64, happens: bool, port: &str) -> Verdict {
        let (cycle, deadline) = self.newest.unwrap_or((0, u64::MAX));
        let deadline = deadline.min(cycle + u64::from(bound.slack)) + u64::from(bound.cycles);
        if happens {
            self.newest = Some((self.cycle, deadline));
        } else if self.cycle >= deadline {
            return Err(self.wrong(symbol, port, ("by", deadline), false));
        }
        Ok(())
    }

    #[cold]
    fn wrong(&self, symbol: u64, port: &str, due: (&str, u64), happens: bool) -> Box<Mismatch> {
        let due = format!("an event {} cycle {}", due.0, due.1 + 1);
        let actual = format!("{} in cycle {}", if happens { "it" } else { "none" }, self.cycle + 1);
        fault("wrong timing", symbol, port, due, actual)
    }
}
