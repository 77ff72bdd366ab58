//! Gives golden what the core was given between two resets.

use std::collections::VecDeque;

use super::accepted::{Accepted, Transfers};
use crate::Result;
use crate::model::lanes::Shape;
use crate::script::{
    Beat, Bytes, Config, Event, Feed, Given, Interface, Oracle, Script, Unpack, op_word,
};

/// One more input beat.
struct Closing(Option<Beat>);

impl Given for Closing {
    fn input(&mut self) -> Result<Option<Beat>> {
        Ok(self.0.take())
    }

    fn request(&mut self) -> Result<Option<Beat>> {
        Ok(None)
    }

    fn payload_of(&mut self, _: u32, _: Unpack) -> Bytes {
        Bytes::default()
    }

    fn publish(&mut self, _: &mut Script) {}
}

pub struct Replay {
    golden: Box<dyn Oracle>,
    accepted: Accepted,
    interface: Interface,
    /// A stream has had symbols and no end.
    is_open: bool,
}

impl Replay {
    /// `ports` are `s_axis` and `s_axis_req`.
    pub fn new(
        config: &Config,
        input_bytes: Option<Shape>,
        ports: [Box<dyn Transfers>; 2],
    ) -> Self {
        let interface = config.interface();
        let accepted = Accepted::new(&interface, input_bytes, ports);
        Self {
            golden: (config.core.oracle)(config, Feed::empty()),
            accepted,
            interface,
            is_open: false,
        }
    }

    #[inline(always)]
    fn step(&mut self, script: &mut Script) -> Result<bool> {
        let (symbols, outputs) = (script.symbols, script.outputs.len());
        let goes_on = self.golden.observe(&mut self.accepted, script)?;
        self.accepted.check_payloads()?;
        script.inputs.clear();
        script.requests.clear();
        let has_ended = script.outputs.len() > outputs
            && script.outputs.range(outputs..).any(|beat| beat.value.last != 0);
        self.is_open = !has_ended && (self.is_open || script.symbols > symbols);
        Ok(goes_on)
    }

    /// What a core may have given beyond what was due.
    fn possible(&mut self, symbols: u64) -> Result<VecDeque<Event<Beat>>> {
        let mut script = Script { symbols, ..Script::default() };
        self.accepted.take_offered();
        while self.step(&mut script)? {}
        // A narrow encoder gives bytes that ours would still be packing. They are the same however
        // the stream goes on, so golden is asked to end it.
        if self.is_open && self.interface.output.keep > 1 {
            let beat = match self.interface.input.last {
                0 => Beat::new(op_word::END, false),
                _ => Beat { last: 1, ..self.accepted.newest_input() },
            };
            let first = script.outputs.len();
            self.golden.observe(&mut Closing(Some(beat)), &mut script)?;
            script.outputs.range_mut(first..).for_each(|event| event.value.last = 0);
        }
        Ok(script.outputs)
    }
}

impl Oracle for Replay {
    #[inline]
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
