//! What a core has been given in someone else's run.

use std::collections::VecDeque;
use std::ops::Range;

use super::beat::Beat;
use super::events::Script;
use crate::Result;

/// Says which stream a payload beat is for, and which of its byte lanes count.
pub type Unpack = Box<dyn Fn(&Beat) -> (u32, Range<u32>)>;

/// Adds a beat's bytes. `false` once the payload has no more.
pub type Fetch = Box<dyn FnMut(&mut VecDeque<u8>) -> bool>;

/// The beats that a core has accepted, each port's in order.
pub trait Given {
    fn input(&mut self) -> Result<Option<Beat>>;
    fn request(&mut self) -> Result<Option<Beat>>;

    /// In place of `input`: the next payload of `stream`. Its beats are taken only as it is read.
    fn payload_of(&mut self, stream: u32, unpack: Unpack) -> Bytes;

    /// The next payload on a port with one stream and so many `lanes`.
    fn payload(&mut self, lanes: u32) -> Bytes {
        self.payload_of(0, Box::new(move |beat| (0, 0..beat.input_bytes(lanes).count() as u32)))
    }

    /// Offers the events so far, before reading on. A run that is still going on takes them, as
    /// that read may have to wait.
    fn publish(&mut self, script: &mut Script);
}

/// A payload that grows while it is read.
#[derive(Default)]
pub struct Bytes {
    pub unread: VecDeque<u8>,
    fetch: Option<Fetch>,
}

impl Bytes {
    pub fn fetched_by(fetch: Fetch) -> Self {
        Self { unread: VecDeque::new(), fetch: Some(fetch) }
    }

    #[cold]
    fn fetch(&mut self) -> Option<u8> {
        while self.unread.is_empty() {
            if !self.fetch.as_mut()?(&mut self.unread) {
                self.fetch = None;
            }
        }
        self.unread.pop_front()
    }
}

impl Iterator for Bytes {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        self.unread.pop_front().or_else(|| self.fetch())
    }
}
