//! Drives the decoder as a user does: knowing only the payload and the number of blocks.

use super::LONGEST_REQUEST;
use crate::closed_loop::Summary;
use crate::host::{self, Host, Payload};
use crate::{Beat, Model, Result};

/// Decodes `blocks` blocks of the stream `payload`. It stops at the first block with a flag, which
/// `sink` does not get.
pub fn decode(
    model: &Model,
    payload: Payload,
    blocks: u64,
    sink: &mut dyn FnMut(u32) -> Result<()>,
) -> Result<Summary> {
    if blocks == 0 {
        return Ok(Summary::default());
    }
    host::drive(model, host::beats(payload), &mut Counter { unasked: blocks, sink })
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
