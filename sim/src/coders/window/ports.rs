//! What `window-dec` is given: a payload in beats, and requests for numbers of bytes.

use super::LONGEST_REQUEST;
use crate::coders::common::bit_window::Noise;
use crate::script::{Abuse, Beat, Event, Feed, Script};

pub fn noise(feed: &mut Feed, bytes: usize) -> Noise {
    let bits = feed.rng.next();
    Noise { data: (bits << (8 * bytes)) as u32, defers_last: bits >> 63 == 1, keep: 0 }
}

/// The request that is being made up.
#[derive(Default)]
pub struct Request {
    bytes: u32,
    /// When it is accepted: as the last byte of the one before is started.
    cycle: u64,
}

impl Request {
    /// Adds the newest byte of `script`, which is started in `cycle`.
    #[inline]
    pub fn add(&mut self, last: bool, cycle: u64, feed: &mut Feed, script: &mut Script) {
        self.bytes += 1;
        if last
            || self.bytes == LONGEST_REQUEST
            || (feed.abuse != Abuse::None && feed.rng.one_in(8))
        {
            let Self { bytes, cycle } = std::mem::replace(self, Self { bytes: 0, cycle });
            let symbol = script.symbols - u64::from(bytes);
            script.requests.push_back(Event { value: Beat::new(bytes - 1, last), symbol, cycle });
        }
    }
}
