//! When `range-enc` accepts each operation if nothing stalls.

use super::STREAMS_PER_SWEEP;

/// Each takes the place of an operation.
const CLOSING_BYTES: u64 = 4;

/// The cycles that one of the two pipelines takes.
#[derive(Clone, Copy)]
pub struct Pipeline {
    /// From accepting an operation to its state on the trace port.
    pub to_retire: u64,
    /// The same to its byte.
    pub to_byte: u64,
    /// The same to accepting the next one of its TID.
    turn: u64,
    /// By how much a sweep overlaps the closing bytes before it.
    sweep_lead: u64,
}

const SINGLE: Pipeline = Pipeline { to_retire: 5, to_byte: 6, turn: 1, sweep_lead: 0 };
const INTERLEAVED: Pipeline = Pipeline { to_retire: 12, to_byte: 16, turn: 8, sweep_lead: 1 };

pub struct EncoderTiming {
    pub pipeline: Pipeline,
    contexts: u64,
    /// The first cycle in which any operation can be accepted.
    open: u64,
    ids: Vec<IdTiming>,
}

#[derive(Clone, Copy, Default)]
struct IdTiming {
    next_turn: u64,
    ended_streams: u64,
}

impl EncoderTiming {
    pub fn new(streams: u32, contexts: u32) -> Self {
        let contexts = u64::from(contexts);
        let pipeline = if streams == 1 { SINGLE } else { INTERLEAVED };
        let ids = vec![IdTiming::default(); streams as usize];
        let mut timing = Self { pipeline, contexts, open: 0, ids };
        timing.sweep(contexts * u64::from(streams));
        timing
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
            if own.ended_streams.is_multiple_of(STREAMS_PER_SWEEP) {
                self.open -= self.pipeline.sweep_lead;
                self.sweep(self.contexts);
            }
        }
        cycle
    }

    /// A sweep's last step takes a whole turn.
    fn sweep(&mut self, contexts: u64) {
        self.open += contexts - 1 + self.pipeline.turn;
    }
}
