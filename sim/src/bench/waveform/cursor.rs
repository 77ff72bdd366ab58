//! Reads one port's beats from a waveform.

use std::cell::Cell;
use std::rc::Rc;

use super::spool::{Edges, Ports};
use crate::Result;
use crate::bench::accepted::Transfers;
use crate::model::lanes::Bus;
use crate::model::{Channel, Pins};
use crate::script::Beat;

pub struct Cursor {
    edges: Edges,
    channel: fn(&Pins) -> &Channel,
    /// The beat that is on offer and has not been taken.
    offered: Option<Beat>,
    bus: Bus,
    /// How many transfers it has read.
    pub taken: Rc<Cell<u64>>,
}

impl Cursor {
    /// From the edge that `edges` is at.
    pub fn new(edges: &Edges, channel: fn(&Pins) -> &Channel) -> Self {
        let (bus, taken) = Default::default();
        Self { edges: edges.fork(), channel, offered: None, bus, taken }
    }
}

impl Transfers for Cursor {
    fn next(&mut self, with_offered: bool) -> Result<Option<Beat>> {
        while self.edges.is_running() {
            let Ports { pins, lanes } = &self.edges.known;
            let channel = *(self.channel)(pins);
            self.offered = (channel.valid != 0).then_some(channel.beat);
            if self.offered.is_some() {
                self.bus = lanes.input;
            }
            self.edges.advance()?;
            if channel.transfers() {
                self.taken.update(|count| count + 1);
                return Ok(self.offered.take());
            }
        }
        Ok(self.offered.take_if(|_| with_offered))
    }

    fn bus(&self) -> Bus {
        self.bus
    }
}
