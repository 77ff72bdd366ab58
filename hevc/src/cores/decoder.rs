//! The golden model of `hevc-dec`.

use std::rc::Rc;

use renorm_golden::mcoder::{self, Context};

use super::headers::Headers;
use super::{Coded, Counted, unescape};
use crate::decoding::bits_left_in_byte;
use crate::engine::{Engine, Terminator};
use crate::records::{End, Pcm, Record, Slice};
use crate::summary::Tools;
use crate::syntax::SliceData;

#[derive(Clone)]
pub struct Decoder {
    headers: Headers,
}

/// What a slice segment holds.
#[derive(Debug, Default)]
pub struct Decoded {
    /// Those after its slice record, up to its end record.
    pub records: Vec<Counted>,
    /// The range and the offset before each `end_of_slice_segment_flag`.
    pub intervals: Vec<(u32, u32)>,
}

impl Decoder {
    pub fn new(max_width: u32) -> Self {
        Self { headers: Headers::new(max_width) }
    }

    /// Takes a picture or tile record.
    pub fn header(&mut self, record: &Record) {
        self.headers.take(record);
    }

    /// All that the core gives for a segment of a clip, from its headers to its end record.
    pub fn records(&mut self, segment: &Coded) -> Vec<Record> {
        segment.picture.iter().for_each(|record| self.header(record));
        let decoded = self.decode(&segment.slice, &unescape(&segment.data)).records;
        let body = decoded.iter().map(|counted| counted.record);
        segment.headers().into_iter().chain(body).collect()
    }

    /// `data` has no emulation prevention.
    pub fn decode(&mut self, segment: &Slice, data: &[u8]) -> Decoded {
        let Some(mut slice) = self.headers.begin(segment) else {
            let record = End { refused: true, ..End::default() }.into();
            return Decoded { records: vec![Counted { record, bins: 0 }], intervals: Vec::new() };
        };
        let mut reading = Reading::new(data);
        let has_ended = reading.run(&mut slice);
        let truncated = reading.is_truncated();
        let has_leftover = reading.decoder.source_mut().any(|byte| byte != 0);
        let corrupt = !truncated && (reading.is_corrupt || !has_ended || has_leftover);
        self.headers.end((!truncated && !corrupt).then_some(slice));
        reading.record(End { refused: false, truncated, corrupt }.into());
        Decoded { records: reading.records, intervals: reading.intervals }
    }
}

#[derive(Clone)]
struct Bytes {
    data: Rc<[u8]>,
    position: usize,
}

impl Iterator for Bytes {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        let byte = *self.data.get(self.position)?;
        self.position += 1;
        Some(byte)
    }
}

struct Reading {
    decoder: mcoder::Decoder<Bytes>,
    records: Vec<Counted>,
    intervals: Vec<(u32, u32)>,
    bins: u32,
    is_corrupt: bool,
}

impl Reading {
    fn new(data: &[u8]) -> Self {
        let decoder = mcoder::Decoder::new(Bytes { data: data.into(), position: 0 });
        Self {
            is_corrupt: decoder.corrupt(),
            decoder,
            records: Vec::new(),
            intervals: Vec::new(),
            bins: 0,
        }
    }

    /// Damage never stops it inside a coding tree unit. Returns whether the segment has said that
    /// it ends.
    fn run(&mut self, slice: &mut SliceData) -> bool {
        while let Some(ctb) = slice.next() {
            slice.blocks(&ctb, self, &mut Tools::default());
            self.intervals.push((self.decoder.range(), self.decoder.offset()));
            let has_run_out = self.is_truncated();
            let verdict = slice.leave(&ctb, self);
            if has_run_out || verdict != Ok(true) {
                return verdict == Ok(false);
            }
        }
        false
    }

    /// Once a stream is, all after it are.
    fn is_truncated(&self) -> bool {
        self.decoder.truncated()
    }

    fn restart(&mut self) {
        self.decoder = mcoder::Decoder::new(self.decoder.source_mut().clone());
        self.is_corrupt |= self.decoder.corrupt();
    }

    fn check_stop_bit(&mut self) {
        let padding = bits_left_in_byte(self.decoder.clone(), |bytes| bytes.position);
        let Bytes { data, position } = self.decoder.source_mut();
        self.is_corrupt |=
            data[..*position].last().map(|last| last.trailing_zeros()) != Some(padding);
    }
}

impl Engine for Reading {
    fn load(&mut self, _number: u16, _value: Context) {}

    #[inline]
    fn decision(&mut self, _number: u16, context: &mut Context) -> bool {
        self.bins += 1;
        self.decoder.decision(context)
    }

    #[inline]
    fn bypass(&mut self) -> bool {
        self.bins += 1;
        self.decoder.bypass()
    }

    fn terminate(&mut self, element: Terminator) -> bool {
        self.bins += 1;
        let bin = self.decoder.terminate();
        if bin {
            self.check_stop_bit();
        }
        if bin && element == Terminator::Substream {
            self.restart();
        }
        bin
    }

    fn record(&mut self, record: Record) {
        self.records.push(Counted { record, bins: std::mem::take(&mut self.bins) });
    }

    fn out_of_range(&mut self) {
        self.is_corrupt = true;
    }

    fn samples(&mut self, components: [(u32, u32); 3]) {
        for (component, (count, depth)) in (0..).zip(components) {
            for _ in 0..count / 16 {
                let source = self.decoder.source_mut();
                let bytes: Vec<u8> = (0..2 * depth).map(|_| source.next().unwrap_or(0)).collect();
                let bit = |n: u32| u32::from(bytes[n as usize / 8] >> (7 - n % 8) & 1);
                let samples = std::array::from_fn(|n| {
                    (0..depth).fold(0, |sample, place| sample << 1 | bit(n as u32 * depth + place))
                });
                self.record(Pcm { component, samples }.into());
            }
        }
        self.restart();
    }
}
