//! A coded file's chunks and headers around the cores, which know neither.

use renorm_formats::symbols::v2v::{self, table_number};
use renorm_golden::v2v::Table;

use super::packets::Packets;
use super::{ENTRIES, table_beat};
use crate::host::{self, Host};
use crate::script::Feed;
use crate::stimulus::{Stated, Stimulus};
use crate::{Beat, Model, Result};

/// Puts a header before each payload that the encoder makes of a stimulus.
pub struct Framer {
    feed: Feed,
    packets: Packets,
    payload: Vec<u8>,
}

impl Framer {
    pub fn new(stimulus: &Stimulus) -> Result<Self> {
        Ok(Self { feed: stimulus.feed(0)?, packets: Packets::default(), payload: Vec::new() })
    }

    /// Takes the encoder's next beat, and gives the chunk that it completes.
    pub fn take(&mut self, beat: &Beat) -> Result<Vec<u8>> {
        self.payload.extend(beat.bytes());
        while beat.last != 0
            && let Some(packet) = self.packets.next(&mut self.feed, ENTRIES.default)?
        {
            if let Stated::Source(chunk) = packet {
                let header = v2v::header(table_number(&chunk), self.payload.len());
                return Ok(header.into_iter().chain(self.payload.drain(..)).collect());
            }
        }
        Ok(Vec::new())
    }
}

/// The `length` bytes of one chunk. `None` if `payload` does not hold them.
pub fn decode_chunk(
    model: &Model,
    table: &Table,
    payload: &[u8],
    length: u64,
) -> Result<Option<Vec<u8>>> {
    let entries = table.entries();
    let loads = (1..).zip(entries).map(|(count, &entry)| {
        Ok(Beat { user: 1, ..Beat::new(table_beat(entry), count == entries.len()) })
    });
    let mut bytes = (1..).zip(payload).map(|(count, &byte)| Ok((byte, count == payload.len())));
    let mut chunk = Chunk { unasked: Some(length as u32), bytes: Vec::new() };
    let summary = host::drive(model, loads.chain(host::beats(&mut bytes)), &mut chunk)?;
    Ok((summary.flags == 0).then_some(chunk.bytes))
}

struct Chunk {
    unasked: Option<u32>,
    bytes: Vec<u8>,
}

impl Host for Chunk {
    fn request(&mut self) -> Option<Beat> {
        self.unasked.take().map(|length| Beat::new(length, false))
    }

    fn response(&mut self, beat: &Beat) -> Result<()> {
        self.bytes.extend(beat.bytes());
        Ok(())
    }
}
