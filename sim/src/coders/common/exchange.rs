//! The requests and responses of a closed-loop decoder, with their cycles.

use super::request::Requests;
use super::timing::LookaheadTiming;
use crate::Result;
use crate::script::op_word::Step;
use crate::script::{Abuse, Beat, Event, Feed, Given, Script, UNTIMED, Word};

/// In `m_axis_tuser`.
const ILLEGAL: u32 = 2;

pub struct Exchange {
    contexts: u32,
    requests: Requests,
    timing: LookaheadTiming,
    /// The first cycle in which the stream's bins can be decoded.
    stream_ready: u64,
    restart_cycles: u64,
    /// A request has been answered since the last stream ended.
    in_stream: bool,
}

/// What a decoder makes of one request.
pub struct Answer {
    /// The first in bit 0.
    pub bins: u32,
    pub count: u32,
    pub last: bool,
    pub flags: u32,
    /// On the trace port.
    pub state: Word,
    /// It must wait until the stream has started.
    pub needs_stream: bool,
    /// It starts a sweep of the contexts.
    pub sweeps: bool,
}

impl Exchange {
    /// The first stream is ready in cycle `first_start`, and each other `restart_cycles` after the
    /// end of the one before.
    pub fn new(contexts: u32, first_start: u64, restart_cycles: u64) -> Self {
        let (requests, timing) = (Requests::default(), LookaheadTiming::new(contexts));
        Self {
            contexts,
            requests,
            timing,
            stream_ready: first_start,
            restart_cycles,
            in_stream: false,
        }
    }

    /// The step that the next request of someone else's run chooses.
    pub fn observe(&self, given: &mut dyn Given) -> Result<Option<Step>> {
        let request = given.request()?;
        Ok(request.map(|request| Step::decode(self.requests.chosen(&request), self.contexts)))
    }

    pub fn is_between_streams(&self) -> bool {
        !self.in_stream
    }

    /// Adds the request for `step`, its response and its state.
    #[inline]
    pub fn record(&mut self, step: Step, answer: &Answer, feed: &mut Feed, script: &mut Script) {
        let symbol = script.symbols;
        script.symbols += u64::from(answer.count);
        let ready = if answer.needs_stream { self.stream_ready } else { 0 };
        let (mut accepted, fired) = self.timing.request(ready, answer.sweeps);
        let mut retired = fired + 1;
        self.in_stream = !answer.last;
        if answer.last {
            self.stream_ready = fired + self.restart_cycles;
        }
        // Skipping trailing bytes takes a cycle for each that has not been fetched yet.
        if feed.abuse == Abuse::Hostile {
            (accepted, retired) = (UNTIMED, UNTIMED);
        }
        let request = self.requests.next(step.word, answer.bins & 1 != 0, &mut feed.rng);
        script.requests.push_back(Event { value: request, symbol, cycle: accepted });
        let user = answer.flags | (u32::from(step.illegal) * ILLEGAL);
        let beat = Beat { user, ..Beat::new(answer.bins, answer.last) };
        script.outputs.push_back(Event { value: beat, symbol, cycle: retired });
        script.states.push_back(Event { value: answer.state, symbol, cycle: retired });
    }
}
