//! Gives golden what the core was given between two resets.

use std::cell::Cell;
use std::rc::Rc;

use super::spool::Edges;
use crate::interface::Interface;
use crate::lanes::{Repacker, Shape};
use crate::op_word;
use crate::script::{Feed, Given, Oracle, Script};
use crate::{Beat, Config, Error, Result};

/// How many transfers golden has been given.
#[derive(Default)]
pub struct Taken {
    pub inputs: Cell<u64>,
    pub requests: Cell<u64>,
}

struct Accepted {
    inputs: Edges,
    requests: Edges,
    /// For an input that is a stream of bytes.
    repacking: Option<(Shape, Repacker)>,
    has_keep: bool,
    newest: Beat,
    taken: Rc<Taken>,
}

impl Accepted {
    /// Goes to the next transfer on the input, if there is one.
    fn seek_input(&mut self) -> Result<bool> {
        while self.inputs.is_running() && !self.inputs.known.pins.input.transfers() {
            self.inputs.advance()?;
        }
        self.taken.inputs.update(|count| count + u64::from(self.inputs.is_running()));
        Ok(self.inputs.is_running())
    }
}

impl Given for Accepted {
    fn input(&mut self) -> Result<Option<Beat>> {
        while self.repacking.as_ref().is_none_or(|(_, repacker)| !repacker.is_ready())
            && self.seek_input()?
        {
            let (beat, bus) = (self.inputs.known.pins.input.beat, &self.inputs.known.lanes.input);
            let Some((shape, repacker)) = &mut self.repacking else {
                self.newest = beat;
                return self.inputs.advance().map(|()| Some(beat));
            };
            repacker.push(bus.kept(*shape).map(|lane| bus.data[lane]), beat.last != 0, beat.user);
            self.inputs.advance()?;
        }
        let Some((_, repacker)) = self.repacking.as_mut().filter(|(_, left)| !left.is_empty())
        else {
            return Ok(None);
        };
        let (bytes, last, user) = repacker.front();
        self.newest = match &bytes.collect::<Vec<u8>>()[..] {
            [] if !self.has_keep => return Err(Error::Usage("a payload has no bytes".to_owned())),
            [] => Beat { user, ..Beat::new(0u32, last) },
            bytes => Beat { user, ..Beat::of_bytes(bytes, last) },
        };
        repacker.pop();
        Ok(Some(self.newest))
    }

    fn request(&mut self) -> Result<Option<Beat>> {
        while self.requests.is_running() {
            let channel = self.requests.known.pins.request;
            self.requests.advance()?;
            if channel.transfers() {
                self.taken.requests.update(|count| count + 1);
                return Ok(Some(channel.beat));
            }
        }
        Ok(None)
    }
}

/// One more input beat.
struct Closing(Option<Beat>);

impl Given for Closing {
    fn input(&mut self) -> Result<Option<Beat>> {
        Ok(self.0.take())
    }

    fn request(&mut self) -> Result<Option<Beat>> {
        Ok(None)
    }
}

pub struct Replay {
    golden: Box<dyn Oracle>,
    accepted: Accepted,
    interface: Interface,
    /// A stream has had symbols and no end.
    is_open: bool,
}

impl Replay {
    /// From the edge that `edges` is at.
    pub fn new(
        config: &Config,
        edges: &Edges,
        input_bytes: Option<Shape>,
        taken: Rc<Taken>,
    ) -> Self {
        let interface = config.interface();
        let accepted = Accepted {
            inputs: edges.fork(),
            requests: edges.fork(),
            repacking: input_bytes
                .map(|shape| (shape, Repacker::new(interface.input.data as usize / 8))),
            has_keep: interface.input.keep > 0,
            newest: Beat::default(),
            taken,
        };
        Self {
            golden: (config.core.oracle)(config, Feed::empty()),
            accepted,
            interface,
            is_open: false,
        }
    }

    /// A narrow encoder may give bytes that ours would still be packing. They are the same however
    /// the stream goes on, so golden is asked to end it.
    fn close(&mut self, script: &mut Script) -> Result<()> {
        let beat = match self.interface.input.last {
            0 => Beat::new(op_word::END, false),
            _ => Beat { last: 1, ..self.accepted.newest },
        };
        let mut closed = Script { symbols: script.symbols, ..Script::default() };
        self.golden.observe(&mut Closing(Some(beat)), &mut closed)?;
        script.possible = closed.outputs;
        Ok(())
    }
}

impl Oracle for Replay {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        let (symbols, outputs) = (script.symbols, script.outputs.len());
        let goes_on = self.golden.observe(&mut self.accepted, script)?;
        script.inputs.clear();
        script.requests.clear();
        let has_ended = script.outputs.range(outputs..).any(|beat| beat.value.last != 0);
        self.is_open = !has_ended && (self.is_open || script.symbols > symbols);
        if !goes_on && self.is_open && self.interface.output.keep > 1 {
            self.close(script)?;
        }
        Ok(goes_on)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        self.golden.observe(given, script)
    }
}
