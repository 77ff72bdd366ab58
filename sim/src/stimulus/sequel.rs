//! Stimuli with different kinds of abuse, one after another without a reset.
//!
//! An oracle knows one kind, so each section gets an oracle of its own, and the core is brought
//! back to how a fresh oracle takes it to be.

use std::collections::VecDeque;

use renorm_golden::Op;

use super::Stimulus;
use crate::Result;
use crate::script::{Config, Event, Given, Oracle, Script, UNTIMED};

impl Stimulus {
    /// Named like the first of `sections`, of which only the last may be hostile.
    pub(super) fn in_sections(sections: Vec<Self>) -> Self {
        // Two operations without a bin make a decoder's last two outcomes zero.
        let load = Op::Load { context: 0, value: Default::default() };
        let seam = Self::of_ops("", "", [load, Op::Clear]);
        let joined = sections.into_iter().rev().reduce(|sequel, section| {
            let parts = vec![section.clone(), seam.clone()];
            let joined =
                Self::joined(&section.name, &section.catches, parts).with_abuse(section.abuse);
            joined.followed_by(sequel)
        });
        joined.unwrap_or(seam)
    }

    /// What a core must do with this stimulus.
    pub(crate) fn oracle(&self, config: &Config, seed: u64) -> Result<Box<dyn Oracle>> {
        let first = (config.core.oracle)(config, self.feed(seed)?);
        Ok(match &self.sequel {
            Some(sequel) => {
                Box::new(Sections { first: Some(first), sequel: sequel.oracle(config, seed)? })
            }
            None => first,
        })
    }
}

struct Sections {
    first: Option<Box<dyn Oracle>>,
    sequel: Box<dyn Oracle>,
}

impl Oracle for Sections {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        if let Some(first) = &mut self.first {
            if first.extend(script)? {
                return Ok(true);
            }
            self.first = None;
        }
        // The sequel counts its cycles from a reset that did not happen.
        let mut added = Script { symbols: script.symbols, ..Script::default() };
        let more = self.sequel.extend(&mut added)?;
        append_untimed(&mut script.inputs, added.inputs);
        append_untimed(&mut script.requests, added.requests);
        append_untimed(&mut script.outputs, added.outputs);
        append_untimed(&mut script.states, added.states);
        script.symbols = added.symbols;
        Ok(more)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        self.sequel.observe(given, script)
    }
}

fn append_untimed<T>(events: &mut VecDeque<Event<T>>, added: VecDeque<Event<T>>) {
    events.extend(added.into_iter().map(|event| Event { cycle: UNTIMED, ..event }));
}
