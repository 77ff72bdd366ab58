//! Presents the script's input to a port of another width.

use super::expected::Expected;
use crate::model::Channel;
use crate::model::lanes::{Bus, Repacker, Shape};
use crate::script::{Beat, Layout};
use crate::{Error, Result};

pub struct Feeder {
    shape: Shape,
    /// Of the script's beats.
    our_lanes: u32,
    repacker: Repacker,
}

impl Feeder {
    pub fn new(shape: Shape, ours: Layout) -> Self {
        Self { shape, our_lanes: ours.data / 8, repacker: Repacker::new(shape.lanes) }
    }

    pub fn is_empty(&self) -> bool {
        self.repacker.is_empty()
    }

    /// To be called once for each cycle, after which `channel` has what the last one did.
    pub fn settle(&mut self, channel: &Channel) {
        if channel.transfers() {
            self.repacker.pop();
        }
    }

    /// Presents the next beat if the port `may_move`, unless one is still waiting to be taken.
    pub fn offer(
        &mut self,
        expected: &mut Expected,
        (channel, bus): (&mut Channel, &mut Bus),
        may_move: bool,
        noise: u32,
    ) -> Result<()> {
        while !self.repacker.is_ready() {
            expected.fill_inputs()?;
            let Some(event) = expected.script.inputs.pop_front() else { break };
            let Beat { last, user, .. } = event.value;
            self.repacker.push(event.value.input_bytes(self.our_lanes), last != 0, user);
        }
        if channel.valid != 0 && channel.ready == 0 {
            return Ok(());
        }
        channel.valid = (may_move && self.repacker.is_ready()).into();
        let (bytes, last, user) = self.repacker.front();
        if channel.valid == 0 {
            bus.load(self.shape, std::iter::empty(), noise as u8);
            channel.beat = Beat { last: noise >> 9, user: noise, ..Beat::default() };
            return Ok(());
        }
        bus.load(self.shape, bytes, noise as u8);
        channel.beat = Beat { last: last.into(), user, ..Beat::default() };
        if !self.shape.has_keep && bus.keep[0] == 0 {
            let cause = "this stimulus has a stream without bytes, which needs s_axis_tkeep";
            return Err(Error::Usage(cause.to_owned()));
        }
        Ok(())
    }
}
