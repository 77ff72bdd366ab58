//! What a core says that its runs should reach.

use std::collections::VecDeque;

use super::beat::Beat;
use super::cross::Cross;
use super::events::{Event, Script};

/// A core's functional coverage.
pub struct Plan {
    pub monitor: Box<dyn Monitor>,
    /// `None` if it never stops.
    pub pipeline: Option<Pipeline>,
}

/// Follows a script with the golden model, apart from the checked run so as not to slow it.
pub trait Monitor {
    /// Takes the events that it needs out of `script`, which keeps being extended.
    fn follow(&mut self, script: &mut Script);
    fn crosses(self: Box<Self>) -> Vec<Cross>;
}

pub fn drain(events: &mut VecDeque<Event<Beat>>) -> impl Iterator<Item = Beat> {
    events.drain(..).map(|event| event.value)
}

/// Where the ports show that something enters or leaves a pipeline.
#[derive(Clone, Copy)]
pub enum Tap {
    Input,
    Request,
    Trace,
    Output,
}

/// Stages that hold one item each. When as many items are held up, each stage has stalled one.
#[derive(Clone, Copy)]
pub struct Pipeline {
    pub entry: Tap,
    pub exit: Tap,
    pub stages: u32,
}
