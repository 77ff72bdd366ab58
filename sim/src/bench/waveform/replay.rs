//! Gives golden what the core was given between two resets.

use std::cell::Cell;
use std::collections::VecDeque;
use std::rc::Rc;

use super::spool::{Edges, Ports};
use crate::model::lanes::{Bus, Repacker, Shape};
use crate::model::{Channel, Pins};
use crate::script::{Beat, Config, Event, Feed, Given, Interface, Oracle, Script, op_word};
use crate::{Error, Result};

/// How many transfers golden has been given.
#[derive(Default)]
pub struct Taken {
    pub inputs: Cell<u64>,
    pub requests: Cell<u64>,
}

/// One port's beats up to the next reset.
struct Cursor {
    edges: Edges,
    channel: fn(&Pins) -> &Channel,
    /// The beat that is on offer and has not been taken. A core may be using it already.
    offered: Option<(Beat, Bus)>,
    /// Whether that one counts as given when the reset comes.
    gives_offered: bool,
}

impl Cursor {
    fn new(edges: &Edges, channel: fn(&Pins) -> &Channel) -> Self {
        Self { edges: edges.fork(), channel, offered: None, gives_offered: false }
    }

    fn next(&mut self, count: &Cell<u64>) -> Result<Option<(Beat, Bus)>> {
        while self.edges.is_running() {
            let Ports { pins, lanes } = &self.edges.known;
            let channel = *(self.channel)(pins);
            self.offered = (channel.valid != 0).then_some((channel.beat, lanes.input));
            self.edges.advance()?;
            if channel.transfers() {
                count.update(|count| count + 1);
                return Ok(self.offered.take());
            }
        }
        Ok(self.offered.take_if(|_| self.gives_offered))
    }
}

struct Accepted {
    inputs: Cursor,
    requests: Cursor,
    /// For an input that is a stream of bytes.
    repacking: Option<(Shape, Repacker)>,
    has_keep: bool,
    newest: Beat,
    taken: Rc<Taken>,
}

impl Given for Accepted {
    fn input(&mut self) -> Result<Option<Beat>> {
        while self.repacking.as_ref().is_none_or(|(_, repacker)| !repacker.is_ready())
            && let Some((beat, bus)) = self.inputs.next(&self.taken.inputs)?
        {
            let Some((shape, repacker)) = &mut self.repacking else {
                self.newest = beat;
                return Ok(Some(beat));
            };
            repacker.push(bus.kept(*shape).map(|lane| bus.data[lane]), beat.last != 0, beat.user);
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
        Ok(self.requests.next(&self.taken.requests)?.map(|(beat, _)| beat))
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
            // Of themselves, a decoder's payload bytes make nothing due.
            inputs: Cursor {
                gives_offered: interface.request.is_some(),
                ..Cursor::new(edges, |pins| &pins.input)
            },
            requests: Cursor::new(edges, |pins| &pins.request),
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

    fn step(&mut self, script: &mut Script) -> Result<bool> {
        let (symbols, outputs) = (script.symbols, script.outputs.len());
        let goes_on = self.golden.observe(&mut self.accepted, script)?;
        script.inputs.clear();
        script.requests.clear();
        let has_ended = script.outputs.range(outputs..).any(|beat| beat.value.last != 0);
        self.is_open = !has_ended && (self.is_open || script.symbols > symbols);
        Ok(goes_on)
    }

    /// What a core may have given beyond what was due.
    fn possible(&mut self, symbols: u64) -> Result<VecDeque<Event<Beat>>> {
        let mut script = Script { symbols, ..Script::default() };
        (self.accepted.inputs.gives_offered, self.accepted.requests.gives_offered) = (true, true);
        while self.step(&mut script)? {}
        // A narrow encoder gives bytes that ours would still be packing. They are the same however
        // the stream goes on, so golden is asked to end it.
        if self.is_open && self.interface.output.keep > 1 {
            let beat = match self.interface.input.last {
                0 => Beat::new(op_word::END, false),
                _ => Beat { last: 1, ..self.accepted.newest },
            };
            let first = script.outputs.len();
            self.golden.observe(&mut Closing(Some(beat)), &mut script)?;
            script.outputs.range_mut(first..).for_each(|event| event.value.last = 0);
        }
        Ok(script.outputs)
    }
}

impl Oracle for Replay {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        let goes_on = self.step(script)?;
        if !goes_on {
            script.possible = self.possible(script.symbols)?;
        }
        Ok(goes_on)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        self.golden.observe(given, script)
    }
}
