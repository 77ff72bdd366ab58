//! Records and slice data on the cores' ports.

use renorm_hevc::records::{KIND_BITS, Kind, Packed, Record, USER};

use crate::script::{Beat, Layout, Rng, Word};

pub const RECORDS: Layout = Layout { last: 1, user: 16, ..Layout::data(256) };

/// On the encoder's TUSER.
pub const ENDS_SUBSTREAM: u32 = 1;
pub const FLAGGED: u32 = 2;

pub fn beat(record: &Record) -> Beat {
    let Packed { data, user } = record.pack();
    Beat { user, ..Beat::new(Word(data), record.kind() == Kind::End) }
}

/// The record in a beat. TLAST must be on an end record, and on no other.
pub fn record(beat: &Beat) -> Option<Record> {
    let record = Record::unpack(&Packed { data: beat.data.0, user: beat.user })?;
    ((record.kind() == Kind::End) == (beat.last != 0)).then_some(record)
}

pub fn field(record: &Record, lsb: u32, width: u32) -> u32 {
    record.pack().get(lsb, width)
}

/// `record` with the low bits of `value` in one of its fields.
pub fn with_field(record: &Record, lsb: u32, width: u32, value: u32) -> Record {
    let (mut packed, mut flips) = (record.pack(), Packed::default());
    flips.put(lsb, width, packed.get(lsb, width) ^ value);
    packed.data.iter_mut().zip(flips.data).for_each(|(word, flips)| *word ^= flips);
    Record::unpack(&Packed { user: packed.user ^ flips.user, ..packed }).unwrap_or(*record)
}

/// With noise wherever `port` has a bit that means nothing in this record.
pub fn untidy(record: &Record, port: Layout, rng: &mut Rng) -> Beat {
    let mut noise: [u32; 9] = std::array::from_fn(|word| match word as u32 * 32 {
        USER => (rng.next() as u32 % (1 << port.user)) >> KIND_BITS << KIND_BITS,
        lsb if lsb < port.data => rng.next() as u32,
        _ => 0,
    });
    let mut beat = beat(record);
    for field in record.kind().fields() {
        for lsb in field.starts() {
            let (word, mask) = (lsb as usize / 32, ((1 << field.width) - 1) << (lsb % 32));
            let mut changed = Packed { data: beat.data.0, user: beat.user };
            let is_ignored = lsb < USER && {
                changed.data[word] ^= noise[word] & mask;
                Record::unpack(&changed).is_some_and(|other| other.as_meant() == *record)
            };
            if is_ignored {
                beat.data.0 = changed.data;
            }
            noise[word] &= !mask;
        }
    }
    beat.data.0.iter_mut().zip(noise).for_each(|(word, noise)| *word |= noise);
    Beat { user: beat.user | noise[8], ..beat }
}

/// The substreams in the encoder's output, for each slice segment.
pub fn substreams(beats: &[Beat]) -> Vec<Vec<Vec<u8>>> {
    let bytes = |beats: &[Beat]| beats.iter().map(|beat| beat.data.0[0] as u8).collect();
    let cut = |segment: &[Beat]| {
        segment.split_inclusive(|beat| beat.user & ENDS_SUBSTREAM != 0).map(bytes).collect()
    };
    beats.split_inclusive(|beat| beat.last != 0).map(cut).collect()
}
