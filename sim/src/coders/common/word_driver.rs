//! Drives a decoder of words as a user does: knowing only the payload and their number.

use super::LONGEST_REQUEST;
use super::closed_loop::Summary;
use super::host::{self, Host, Payload};
use crate::Result;
use crate::model::Model;
use crate::script::Beat;

/// Decodes `words` words of the stream `payload`. It stops at the first word with a flag, which
/// `sink` does not get.
pub fn decode(
    model: &Model,
    payload: Payload,
    words: u64,
    sink: &mut dyn FnMut(u32) -> Result<()>,
) -> Result<Summary> {
    if words == 0 {
        return Ok(Summary::default());
    }
    host::drive(model, host::beats(payload), &mut Counter { unasked: words, sink })
}

struct Counter<'a> {
    unasked: u64,
    sink: &'a mut dyn FnMut(u32) -> Result<()>,
}

impl Host for Counter<'_> {
    fn request(&mut self) -> Option<Beat> {
        let count = self.unasked.min(LONGEST_REQUEST.into());
        self.unasked -= count;
        Some(Beat::new(count.checked_sub(1)? as u32, self.unasked == 0))
    }

    fn response(&mut self, beat: &Beat) -> Result<()> {
        (self.sink)(beat.data.0[0])
    }
}
