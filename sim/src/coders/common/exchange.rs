//! The requests and responses of a binary decoder, with their cycles.

use renorm_golden::Op;

use super::request::Requests;
use super::timing::{LookaheadTiming, RegisterTiming};
use crate::Result;
use crate::script::op_word::{BIN_LSB, EXTRA_BYPASS_LSB, Step};
use crate::script::{Abuse, Beat, Event, Feed, Given, Script, UNTIMED, Word};

/// In `m_axis_tuser`.
const ILLEGAL: u32 = 2;

pub struct Exchange {
    contexts: u32,
    front: Front,
    /// The first cycle in which the stream's bins can be decoded.
    stream_ready: u64,
    restart_cycles: u64,
    /// A request has been answered since the last stream ended.
    in_stream: bool,
}

/// How a request gets to the arithmetic.
enum Front {
    /// Four operations, through a store of contexts.
    Lookahead(Requests, LookaheadTiming),
    /// One operation, through one register.
    Plain(RegisterTiming),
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
        let front = Front::Lookahead(Requests::default(), LookaheadTiming::new(contexts));
        Self { contexts, front, stream_ready: first_start, restart_cycles, in_stream: false }
    }

    /// For a decoder without a store.
    pub fn without_lookahead(self) -> Self {
        Self { front: Front::Plain(RegisterTiming::default()), ..self }
    }

    /// The step that the next request of someone else's run chooses.
    pub fn observe(&self, given: &mut dyn Given) -> Result<Option<Step>> {
        let word = |request: Beat| match &self.front {
            Front::Lookahead(requests, _) => requests.chosen(&request),
            Front::Plain(_) => request.data.0[0],
        };
        Ok(given.request()?.map(|request| Step::decode(word(request), self.contexts)))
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
        let word = step.word | idle_count(step, feed);
        let (request, (mut accepted, fired)) = match &mut self.front {
            Front::Lookahead(requests, timing) => (
                requests.next(word, answer.bins & 1 != 0, feed),
                timing.request(ready, answer.sweeps),
            ),
            // The core is not told the bin.
            Front::Plain(timing) => {
                (Beat::new(word & !(1 << BIN_LSB), false), timing.request(ready))
            }
        };
        let mut retired = fired + 1;
        self.in_stream = !answer.last;
        if answer.last {
            self.stream_ready = fired + self.restart_cycles;
        }
        // Skipping trailing bytes takes a cycle for each that has not been fetched yet.
        if feed.abuse == Abuse::Hostile {
            (accepted, retired) = (UNTIMED, UNTIMED);
        }
        script.requests.push_back(Event { value: request, symbol, cycle: accepted });
        let user = answer.flags | (u32::from(step.illegal) * ILLEGAL);
        let beat = Beat { user, ..Beat::new(answer.bins, answer.last) };
        script.outputs.push_back(Event { value: beat, symbol, cycle: retired });
        script.states.push_back(Event { value: answer.state, symbol, cycle: retired });
    }
}

/// Now and then, a count of bypass bins on an operation that has none and must ignore it.
#[inline]
fn idle_count(step: Step, Feed { abuse, rng, .. }: &mut Feed) -> u32 {
    let has_count =
        *abuse == Abuse::Hostile && !matches!(step.effect, Some(Op::Bypass(_))) && rng.one_in(8);
    if has_count { rng.below(8) << EXTRA_BYPASS_LSB } else { 0 }
}
