//! Tells a core that hangs from one that someone else's bench keeps waiting.

use super::checker::{Checker, WATCHDOG_CYCLES};
use crate::model::Pins;
use crate::script::Interface;

#[derive(Default)]
pub struct Watchdog {
    /// How many streams have ended on the input, less those on the output.
    open_streams: i64,
    /// TUSER of the first beat of the input's open packet, which marks a table.
    packet_user: Option<u32>,
    /// For how many cycles the core has been waited for.
    pub idle_cycles: u64,
}

impl Watchdog {
    /// Takes one cycle, and says whether the core hangs.
    #[inline]
    pub fn cycle(
        &mut self,
        pins: &Pins,
        has_moved: bool,
        has_work: impl Fn(&Self) -> bool,
    ) -> bool {
        let Pins { input, output, .. } = pins;
        self.open_streams -= i64::from(output.transfers() && output.beat.last != 0);
        if input.transfers() {
            let is_table = *self.packet_user.get_or_insert(input.beat.user) != 0;
            self.open_streams += i64::from(input.beat.last != 0 && !is_table);
            self.packet_user.take_if(|_| input.beat.last != 0);
        }
        let is_held_up = output.valid > output.ready;
        let is_idle = !has_moved && !is_held_up && has_work(self);
        self.idle_cycles = if is_idle { self.idle_cycles + 1 } else { 0 };
        self.idle_cycles > WATCHDOG_CYCLES
    }

    /// Whether the core has all that it needs to move. An encoder may hold bytes back until their
    /// stream ends, and a decoder needs both a request and its payload.
    pub fn has_work(&self, pins: &Pins, interface: &Interface, checker: &Checker) -> bool {
        let outputs = &checker.script().outputs;
        let (bytes, ends) = checker.owed_bytes();
        let has_input = pins.input.valid != 0 || self.open_streams > 0;
        match (interface.request, interface.input.last) {
            (Some(_), _) => {
                has_input && (pins.request.valid != 0 || !outputs.is_empty() || bytes > 0)
            }
            (None, 0) => {
                has_input || ends > 0 || outputs.iter().rev().take(64).any(|b| b.value.last != 0)
            }
            (None, _) => has_input,
        }
    }
}
