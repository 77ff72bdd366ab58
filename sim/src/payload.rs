//! A decoder's payload, as its oracle handles it.

use std::collections::VecDeque;

use renorm_formats::BATCH;
use renorm_golden::Op;

use crate::op_word::{self, Step};
use crate::script::{Feed, Script};
use crate::stimulus::Abuse;
use crate::{Beat, Result};

/// A payload that grows while it is read.
#[derive(Default)]
pub struct Bytes(pub VecDeque<u8>);

impl Iterator for Bytes {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        self.0.pop_front()
    }
}

/// The payloads in `beats`, whose bytes `bytes` gives, and then empty ones.
pub fn streams<'a, I: Iterator<Item = u8>>(
    beats: &'a [Beat],
    bytes: impl Fn(&'a Beat) -> I + Copy,
) -> impl FnMut() -> VecDeque<u8> {
    let mut streams = beats.split_inclusive(|beat| beat.last != 0);
    move || streams.next().into_iter().flatten().flat_map(bytes).collect()
}

/// The steps of a binary decoder on their way: its golden encoder runs ahead to make the payload,
/// and its golden decoder follows as far as the bytes allow.
pub struct Backlog {
    pub feed: Feed,
    pub contexts: u32,
    unencoded: VecDeque<Step>,
    pub undecoded: VecDeque<Step>,
    /// No more bytes will come for `undecoded`.
    complete: bool,
}

impl Backlog {
    pub fn new(feed: Feed, contexts: u32) -> Self {
        Self {
            feed,
            contexts,
            unencoded: VecDeque::new(),
            undecoded: VecDeque::new(),
            complete: false,
        }
    }
}

pub trait BinaryDecoding {
    fn backlog(&mut self) -> &mut Backlog;
    fn encode(&mut self, op: Op);
    /// Passes the encoder's final bytes to both decoders.
    fn supply(&mut self, ends_stream: bool, script: &mut Script);
    /// Whether the next step's bytes are at hand, although the stream goes on.
    fn has_enough(&mut self) -> bool;
    fn decode(&mut self, step: Step, script: &mut Script) -> Result<()>;

    /// The body of `Oracle::extend`.
    fn work(&mut self, script: &mut Script) -> Result<bool> {
        // A batch at a time, as a long wait for bytes leaves many steps to decode at once.
        let mut decoded = 0;
        while decoded < BATCH
            && (self.backlog().complete || self.has_enough())
            && let Some(step) = self.backlog().undecoded.pop_front()
        {
            self.decode(step, script)?;
            decoded += 1;
        }
        if decoded > 0 {
            return Ok(true);
        }

        let Backlog { feed, contexts, unencoded, undecoded, complete } = self.backlog();
        *complete = false;
        if unencoded.is_empty() {
            let mut ops = Vec::with_capacity(BATCH);
            feed.ops.read(&mut ops)?;
            if ops.is_empty() {
                *complete = true;
                return Ok(!undecoded.is_empty());
            }
            op_word::steps(&ops, feed.abuse, *contexts, &mut feed.rng, unencoded);
        }
        while !self.backlog().complete
            && let Some(step) = self.backlog().unencoded.pop_front()
        {
            self.backlog().undecoded.push_back(step);
            if let Some(op) = step.effect {
                self.encode(op);
                self.backlog().complete = op.ends_stream();
            }
        }
        // A payload is damaged as a whole.
        let (complete, abuse) = (self.backlog().complete, self.backlog().feed.abuse);
        if complete || abuse != Abuse::Hostile {
            self.supply(complete, script);
        }
        Ok(true)
    }
}
