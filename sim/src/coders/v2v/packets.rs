//! The tables and streams of a stimulus: those that it states, those of a file, or random ones.

use renorm_formats::coders::v2v::{CHUNK_BYTES, table_for};

use super::random;
use super::slot::slots_of;
use crate::Result;
use crate::coders::common::byte_streams::{ByteStreams, Piece};
use crate::script::{Abuse, Feed, Stated};

#[derive(Default)]
pub struct Packets {
    bytes: ByteStreams,
    chunk: Vec<u8>,
}

impl Packets {
    /// The next packet, for a core with `capacity` entries. `None` once `feed` is used up.
    pub fn next(&mut self, feed: &mut Feed, capacity: u32) -> Result<Option<Stated>> {
        while feed.stated.is_empty()
            && let Some(pieces) = self.bytes.read(&mut *feed.ops)?
        {
            for piece in pieces {
                if let Piece::Byte(byte) = piece {
                    self.chunk.push(byte);
                }
                if matches!(piece, Piece::End) || self.chunk.len() == CHUNK_BYTES {
                    state(std::mem::take(&mut self.chunk), feed, capacity);
                }
            }
        }
        Ok(feed.stated.pop_front())
    }
}

fn state(chunk: Vec<u8>, feed: &mut Feed, capacity: u32) {
    if feed.abuse != Abuse::None {
        // Random bins only say how many bytes there are.
        random::state(chunk.len(), feed, capacity);
    } else if !chunk.is_empty() {
        feed.stated.extend([Stated::Table(slots_of(table_for(&chunk))), Stated::Source(chunk)]);
    }
}
