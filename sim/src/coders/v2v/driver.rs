//! A coded file's chunks and headers around the cores, which know neither.

use renorm_formats::coders::v2v::{self, table_number};
use renorm_golden::v2v::Table;

use super::packets::Packets;
use super::{ENTRIES, table_beat};
use crate::Result;
use crate::coders::common::file::{Driver, Framer, Restored};
use crate::coders::common::host::{self, Host, Payload};
use crate::model::Model;
use crate::script::{Beat, Feed, Stated, Stimulus};

pub const DRIVER: Driver = Driver { framer: Some(framer), decode };

/// Puts a header before each payload that the encoder makes of a stimulus.
struct Headers {
    feed: Feed,
    packets: Packets,
    payload: Vec<u8>,
}

fn framer(stimulus: &Stimulus) -> Result<Box<dyn Framer>> {
    let feed = stimulus.feed(0)?;
    Ok(Box::new(Headers { feed, packets: Packets::default(), payload: Vec::new() }))
}

impl Framer for Headers {
    fn take(&mut self, beat: &Beat) -> Result<Vec<u8>> {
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

fn decode(model: &Model, payload: Payload, file: &mut Restored) -> Result<bool> {
    let mut failure = Ok(());
    let coded = payload.map_while(|byte| byte.map_err(|error| failure = Err(error)).ok());
    let is_complete = v2v::decode_stream(
        coded.map(|(byte, _)| byte),
        file.restorer.bytes_left(),
        |table, payload, length| decode_chunk(model, table, payload, length),
        |byte| file.push(byte.into(), 8),
    );
    failure.and(is_complete)
}

/// The `length` bytes of one chunk. `None` if `payload` does not hold them.
fn decode_chunk(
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
