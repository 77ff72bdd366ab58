//! The golden model of `hevc-enc`.
//!
//! A record is legal if its bins decode to it again. So bins are held back until the syntax has
//! said what they mean, and those of an illegal record are never coded.

use renorm_golden::mcoder::{self, Context};

use super::headers::Headers;
use crate::engine::{Engine, Terminator};
use crate::records::{Body, End, Kind, Pcm, Record};
use crate::summary::Tools;
use crate::syntax::SliceData;

#[derive(Clone)]
pub struct Encoder {
    headers: Headers,
}

/// The slice data of one segment.
#[derive(Debug, Default)]
pub struct Encoded {
    /// Without emulation prevention.
    pub substreams: Vec<Vec<u8>>,
    /// For each record that was taken, the bins that it made. An illegal record is not.
    pub bins: Vec<u32>,
    /// A record was illegal. The data ends after the one before it, with a terminate bin of 1.
    pub is_flagged: bool,
}

impl Encoder {
    pub fn new(max_width: u32) -> Self {
        Self { headers: Headers::new(max_width) }
    }

    /// `frame` is all from one TLAST to the next, with `None` for a beat that is no record.
    pub fn encode(&mut self, frame: &[Option<Record>]) -> Encoded {
        let is_header = |record: &&Option<Record>| record.is_some_and(|r| self.headers.take(&r));
        let headers = frame.iter().take_while(is_header).count();
        let mut slice = match frame.get(headers) {
            Some(Some(Record::Slice(segment))) => self.headers.begin(segment),
            _ => None,
        };
        let taken = headers + usize::from(slice.is_some());
        let mut writing = Writing::new(frame, taken);
        let is_whole = slice.as_mut().is_some_and(|slice| writing.run(slice));
        self.headers.end(slice.filter(|_| is_whole));
        if !is_whole {
            writing.encoder.terminate(true);
            writing.settle();
        }
        Encoded { is_flagged: !is_whole, ..writing.encoded }
    }
}

enum Bin {
    /// With its context as it was before.
    Decision(Context, bool),
    Bypass(bool),
    Terminate(bool),
    EndOfSubstream,
}

struct Writing<'a> {
    frame: &'a [Option<Record>],
    intended: bool,
    held: Vec<Bin>,
    has_failed: bool,
    encoder: mcoder::Encoder,
    encoded: Encoded,
}

impl<'a> Writing<'a> {
    fn new(frame: &'a [Option<Record>], taken: usize) -> Self {
        let encoded =
            Encoded { substreams: vec![Vec::new()], bins: vec![0; taken], ..Encoded::default() };
        let encoder = mcoder::Encoder::new();
        Self { frame, intended: false, held: Vec::new(), has_failed: false, encoder, encoded }
    }

    /// Returns whether all was legal.
    fn run(&mut self, slice: &mut SliceData) -> bool {
        while let Some(ctb) = slice.next().filter(|_| !self.has_failed) {
            slice.blocks(&ctb, self, &mut Tools::default());
            if slice.leave(&ctb, self) == Ok(false) {
                self.record(End::default().into());
                self.settle();
                return !self.has_failed;
            }
        }
        false
    }

    fn due(&self) -> Option<&'a Record> {
        self.frame.get(self.encoded.bins.len())?.as_ref()
    }

    fn write(&mut self, bytes: impl IntoIterator<Item = u8>) {
        self.encoded.substreams.last_mut().expect("there is always one").extend(bytes);
    }

    fn settle(&mut self) {
        let bytes = self.encoder.take_bytes();
        self.write(bytes);
    }
}

impl Engine for Writing<'_> {
    fn load(&mut self, _number: u16, _value: Context) {}

    #[inline]
    fn decision(&mut self, _number: u16, context: &mut Context) -> bool {
        self.held.push(Bin::Decision(*context, self.intended));
        context.update(self.intended);
        self.intended
    }

    #[inline]
    fn bypass(&mut self) -> bool {
        self.held.push(Bin::Bypass(self.intended));
        self.intended
    }

    fn terminate(&mut self, element: Terminator) -> bool {
        let ends = self.due().is_some_and(|record| record.kind() == Kind::End);
        let (held, bin) = match element {
            Terminator::Segment => (Bin::Terminate(ends), ends),
            Terminator::Substream => (Bin::EndOfSubstream, true),
            Terminator::Pcm(_) => (Bin::Terminate(self.intended), self.intended),
        };
        self.held.push(held);
        bin
    }

    #[inline]
    fn given(&mut self, _kind: Kind) -> Option<&Record> {
        self.due()
    }

    #[inline]
    fn intend(&mut self, bin: bool) {
        self.intended = bin;
    }

    fn record(&mut self, record: Record) {
        self.has_failed |= self.due().map(|due| due.as_meant()) != Some(record);
        let held = std::mem::take(&mut self.held);
        if self.has_failed {
            return;
        }
        self.encoded.bins.push(held.len() as u32);
        for bin in held {
            match bin {
                Bin::Decision(mut context, bin) => self.encoder.decision(&mut context, bin),
                Bin::Bypass(bin) => self.encoder.bypass(bin),
                Bin::Terminate(bin) => self.encoder.terminate(bin),
                Bin::EndOfSubstream => {
                    self.encoder.terminate(true);
                    self.settle();
                    self.encoded.substreams.push(Vec::new());
                }
            }
        }
    }

    fn out_of_range(&mut self) {
        self.has_failed = true;
    }

    fn samples(&mut self, components: [(u32, u32); 3]) {
        self.settle();
        for (component, (count, depth)) in (0..).zip(components) {
            for _ in 0..count / 16 {
                let given = self.due().and_then(Pcm::of).unwrap_or_default();
                let samples = given.samples.map(|sample| sample % (1 << depth));
                self.record(Pcm { component, samples }.into());
                if self.has_failed {
                    return;
                }
                let bit =
                    |n: u32| (samples[(n / depth) as usize] >> (depth - 1 - n % depth)) as u8 & 1;
                self.write(
                    (0..2 * depth).map(|n| (0..8).fold(0, |byte, k| byte << 1 | bit(8 * n + k))),
                );
            }
        }
    }
}
