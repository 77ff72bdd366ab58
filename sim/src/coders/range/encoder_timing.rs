//! When `range-enc` or `range-bytes-enc` accepts each operation if nothing stalls.

use std::collections::VecDeque;

use super::{STREAMS, STREAMS_PER_SWEEP, is_ahead};
use crate::script::Config;

/// Each takes the place of an operation.
const CLOSING_BYTES: u64 = 4;

/// The cycles that one of the pipelines takes.
#[derive(Clone, Copy)]
struct Pipeline {
    /// From accepting an operation to its state on the trace port.
    to_retire: u64,
    /// The same to its byte.
    to_byte: u64,
    /// The same to accepting the next one of its TID.
    turn: u64,
    /// By how much a sweep overlaps the closing bytes before it.
    sweep_lead: u64,
    /// A cut holds up the whole pipeline for a cycle.
    pauses_to_cut: bool,
}

const SINGLE: Pipeline =
    Pipeline { to_retire: 5, to_byte: 6, turn: 1, sweep_lead: 0, pauses_to_cut: false };
const AHEAD: Pipeline = Pipeline { pauses_to_cut: true, ..SINGLE };
const BYTES: Pipeline = Pipeline { to_retire: 4, to_byte: 5, ..SINGLE };
const INTERLEAVED: Pipeline =
    Pipeline { to_retire: 12, to_byte: 16, turn: 8, sweep_lead: 1, ..SINGLE };

pub struct EncoderTiming {
    pipeline: Pipeline,
    /// How many a sweep clears, if there are sweeps.
    contexts: Option<u64>,
    /// The first cycle in which any operation can be accepted.
    open: u64,
    ids: Vec<IdTiming>,
    /// The cycle of the newest operation. It and those above leave out the pauses.
    newest: u64,
    /// All so far, and the cycles of those that the input has yet to meet.
    pauses: u64,
    coming_pauses: VecDeque<u64>,
}

#[derive(Clone, Copy, Default)]
struct IdTiming {
    next_turn: u64,
    ended_streams: u64,
}

impl EncoderTiming {
    pub fn new(config: &Config) -> Self {
        let (contexts, streams) = (u64::from(config.contexts()), config.value(STREAMS.name));
        let pipeline = match streams {
            1 if is_ahead(config) => AHEAD,
            1 => SINGLE,
            _ => INTERLEAVED,
        };
        let mut timing = Self::of(pipeline, Some(contexts), streams);
        timing.sweep(contexts * u64::from(streams));
        timing
    }

    /// An operation counts as accepted when it leaves the register that holds its byte.
    pub fn of_bytes(config: &Config) -> Self {
        let pipeline = Pipeline { pauses_to_cut: is_ahead(config), ..BYTES };
        Self { open: 1, ..Self::of(pipeline, None, 1) }
    }

    fn of(pipeline: Pipeline, contexts: Option<u64>, streams: u32) -> Self {
        let (ids, coming_pauses) = (vec![IdTiming::default(); streams as usize], VecDeque::new());
        Self { pipeline, contexts, open: 0, ids, newest: 0, pauses: 0, coming_pauses }
    }

    /// The cycle in which the next operation is accepted.
    #[inline]
    pub fn accept(&mut self, id: u32, ends_stream: bool) -> u64 {
        let own = &mut self.ids[id as usize];
        let cycle = self.open.max(own.next_turn);
        own.next_turn = cycle + self.pipeline.turn;
        self.open = cycle + 1;
        if ends_stream {
            self.open += CLOSING_BYTES;
            own.ended_streams += 1;
            if let Some(contexts) = self.contexts
                && own.ended_streams.is_multiple_of(STREAMS_PER_SWEEP)
            {
                self.open -= self.pipeline.sweep_lead;
                self.sweep(contexts);
            }
        }
        self.newest = cycle;
        while self.coming_pauses.front().is_some_and(|&pause| pause <= cycle) {
            self.coming_pauses.pop_front();
        }
        cycle + self.pauses - self.coming_pauses.len() as u64
    }

    /// The cycles in which the newest operation retires, and in which its byte appears.
    #[inline]
    pub fn complete(&mut self, cuts: bool) -> (u64, u64) {
        let retires = self.newest + self.pipeline.to_retire;
        let pauses_before = self.pauses;
        if cuts && self.pipeline.pauses_to_cut {
            self.pauses += 1;
            self.coming_pauses.push_back(retires);
        }
        (retires + pauses_before, self.newest + self.pipeline.to_byte + self.pauses)
    }

    /// A sweep's last step takes a whole turn.
    fn sweep(&mut self, contexts: u64) {
        self.open += contexts - 1 + self.pipeline.turn;
    }
}
