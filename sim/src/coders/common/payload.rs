//! A decoder's payload, as its oracle handles it.

use std::collections::VecDeque;

use renorm_formats::BATCH;
use renorm_golden::Op;

use super::lag::Lag;
use crate::Result;
use crate::script::op_word::{self, Step};
use crate::script::{Abuse, Beat, Event, Feed, Script};

/// With this many requests in the script, only payload is added for the sake of payload.
const FAR_AHEAD: usize = 4096;

/// The steps of a binary decoder on their way: its golden encoder runs ahead to make the payload,
/// and its golden decoder follows as far as the bytes allow.
///
/// One byte may stand for any number of steps, and any number of bytes may become final at once, so
/// neither may be turned into events for the sake of the other.
pub struct Backlog {
    pub feed: Feed,
    pub contexts: u32,
    unencoded: VecDeque<Step>,
    pub undecoded: VecDeque<Step>,
    /// Those that follow `undecoded`.
    lag: Lag,
    /// Final, and not yet in the script.
    unsent: VecDeque<u8>,
    /// No more bytes will come for `undecoded`, beyond those.
    complete: bool,
}

impl Backlog {
    pub fn new(feed: Feed, contexts: u32) -> Self {
        let (unencoded, undecoded, lag, unsent) = Default::default();
        Self { feed, contexts, unencoded, undecoded, lag, unsent, complete: false }
    }

    fn is_supplied(&self) -> bool {
        self.complete && self.unsent.is_empty()
    }

    /// The body of `Oracle::input_can_wait`.
    pub fn input_can_wait(&self, script: &Script) -> bool {
        script.requests.len() >= FAR_AHEAD && self.is_supplied() && !self.undecoded.is_empty()
    }

    /// Built-in stimulus is abused, and short enough to be kept.
    #[inline]
    fn keep(&mut self, step: Step) {
        match self.feed.abuse {
            Abuse::None => self.lag.push(step, &mut self.undecoded),
            Abuse::Noise | Abuse::Hostile => self.undecoded.push_back(step),
        }
    }
}

pub trait BinaryDecoding {
    fn backlog(&mut self) -> &mut Backlog;
    fn encode(&mut self, op: Op);
    /// Takes them from the encoder, and abuses them as the feed says.
    fn final_bytes(&mut self, ends_stream: bool) -> Vec<u8>;
    /// What the golden decoder has been given and has not read.
    fn unread(&mut self) -> &mut VecDeque<u8>;
    /// Whether the next step's bytes are at hand, although the stream goes on.
    fn has_enough(&mut self) -> bool;
    fn decode(&mut self, step: Step, script: &mut Script) -> Result<()>;

    /// The body of `Oracle::extend`.
    fn work(&mut self, script: &mut Script) -> Result<bool> {
        let is_supplied = self.backlog().is_supplied();
        let starves =
            !is_supplied && script.inputs.is_empty() && script.requests.len() >= FAR_AHEAD;
        let mut decoded = 0;
        while decoded < BATCH
            && !starves
            && (is_supplied || self.has_enough())
            && let Some(step) = self.backlog().undecoded.pop_front()
        {
            self.decode(step, script)?;
            let Backlog { lag, undecoded, feed, .. } = self.backlog();
            lag.refill(undecoded, feed)?;
            decoded += 1;
        }
        if decoded == 0 {
            if self.backlog().unsent.is_empty() && !self.encode_batch()? {
                return Ok(!self.backlog().undecoded.is_empty());
            }
            self.send(script);
        }
        Ok(true)
    }

    /// Up to the end of a stream. `false` if there is nothing left.
    fn encode_batch(&mut self) -> Result<bool> {
        let Backlog { feed, contexts, unencoded, complete, .. } = self.backlog();
        *complete = false;
        if unencoded.is_empty() {
            let mut ops = Vec::with_capacity(BATCH);
            feed.ops.read(&mut ops)?;
            if ops.is_empty() {
                *complete = true;
                return Ok(false);
            }
            op_word::steps(&ops, feed.abuse, *contexts, &mut feed.rng, unencoded);
        }
        while !self.backlog().complete
            && let Some(step) = self.backlog().unencoded.pop_front()
        {
            self.backlog().keep(step);
            if let Some(op) = step.effect {
                self.encode(op);
                self.backlog().complete = op.ends_stream();
            }
        }
        // A payload is damaged as a whole.
        let (complete, abuse) = (self.backlog().complete, self.backlog().feed.abuse);
        if complete || abuse != Abuse::Hostile {
            self.backlog().unsent = self.final_bytes(complete).into();
        }
        Ok(true)
    }

    /// Passes bytes to both decoders. A damaged stream may end anywhere, so it gets all at once.
    fn send(&mut self, script: &mut Script) {
        let Backlog { unsent, feed, complete, .. } = self.backlog();
        let most = if feed.abuse == Abuse::None { FAR_AHEAD } else { usize::MAX };
        let bytes: Vec<u8> = unsent.drain(..unsent.len().min(most)).collect();
        let ends = *complete && unsent.is_empty();
        for (count, &byte) in (1..).zip(&bytes) {
            let beat = Beat::new(u32::from(byte), ends && count == bytes.len());
            script.inputs.push_back(Event::untimed(beat, script.symbols));
        }
        self.unread().extend(bytes);
    }
}
