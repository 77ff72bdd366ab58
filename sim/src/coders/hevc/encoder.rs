//! What `hevc-enc` must do, and by when.

use renorm_hevc::cores::{Coded, Decoder, Encoded, Encoder, escape};
use renorm_hevc::records::{End, Record};

use super::beats::{self, ENDS_SUBSTREAM, FLAGGED, RECORDS};
use super::hostile::spoil_records;
use super::illegal_records;
use super::pace::Pace;
use super::source::{Segment, Source};
use crate::script::{
    Abuse, Beat, Config, Event, Feed, Field, Given, Interface, Layout, Oracle, Script,
};
use crate::{Error, Result};

pub fn interface(_: &Config) -> Interface {
    Interface {
        input: RECORDS,
        request: None,
        closed_loop: false,
        output: Layout { last: 1, user: 2, ..Layout::data(8) },
        trace: Field::packed([("bins", 10)]),
    }
}

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    let max_width = config.value("MAX_WIDTH");
    let illegal = || illegal_records::SEGMENTS.iter().cloned().map(Segment::Records).collect();
    Box::new(EncoderOracle {
        source: Source::new(config, feed, illegal),
        is_escaped: config.value("ESCAPED") == 1,
        decoder: Decoder::new(max_width),
        encoder: Encoder::new(max_width),
        pace: Pace::default(),
    })
}

struct EncoderOracle {
    source: Source,
    is_escaped: bool,
    /// Finds the records of a clip.
    decoder: Decoder,
    encoder: Encoder,
    pace: Pace,
}

impl Oracle for EncoderOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        let (records, original) = loop {
            match self.source.next()? {
                None => return Ok(false),
                Some(Segment::Records(records)) => break (records, None),
                Some(Segment::Stated { .. }) => {}
                Some(Segment::OfClip(coded)) => break (self.decode(&coded), Some(coded.data)),
            }
        };
        let (spoils, abuse) = (self.source.spoils(), self.source.feed.abuse);
        let rng = &mut self.source.feed.rng;
        let mut frame: Vec<Beat> = match abuse {
            Abuse::None => records.iter().map(beats::beat).collect(),
            _ => records.iter().map(|record| beats::untidy(record, RECORDS, rng)).collect(),
        };
        if spoils {
            spoil_records(&mut frame, rng);
        }
        let first = script.symbols;
        let encoded = self.take(&frame, script);
        if original.is_some_and(|data| !is_original(&encoded, &data)) {
            let cause =
                format!("the golden encoder does not return the clip's bytes after bin {first}");
            return Err(Error::Design(cause));
        }
        self.source.spend(script.symbols - first);
        Ok(true)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        let mut frame: Vec<Beat> = Vec::new();
        while frame.last().is_none_or(|beat| beat.last == 0)
            && let Some(beat) = given.input()?
        {
            frame.push(beat);
        }
        if !frame.is_empty() {
            self.take(&frame, script);
        }
        Ok(!frame.is_empty())
    }
}

impl EncoderOracle {
    /// Junk after the stop bit has flagged the decoder's end record, and is of no account here.
    fn decode(&mut self, segment: &Coded) -> Vec<Record> {
        let mut records = self.decoder.records(segment);
        records.pop();
        records.push(End::default().into());
        records
    }

    fn take(&mut self, frame: &[Beat], script: &mut Script) -> Encoded {
        let records: Vec<_> = frame.iter().map(beats::record).collect();
        let (encoded, first) = (self.encoder.encode(&records), script.symbols);
        let bounds = self.pace.of_encoder(&records, &encoded.bins);
        for (index, (&value, bound)) in frame.iter().zip(bounds).enumerate() {
            let (symbol, bins) = (script.symbols, encoded.bins.get(index).copied());
            script.inputs.push_back(Event { value, symbol, cycle: bound.as_cycle() });
            let bins = bins.unwrap_or(0);
            script.states.extend((bins > 0).then(|| Event::untimed(bins.into(), symbol)));
            script.symbols += u64::from(bins);
        }

        // A byte is put down to the bin that lies as far into the segment.
        let length: usize = encoded.substreams.iter().map(Vec::len).sum();
        let (bins, mut done) = (script.symbols - first, 0);
        for (left, bytes) in (0..encoded.substreams.len()).rev().zip(&encoded.substreams) {
            let bytes = if self.is_escaped { escape(bytes) } else { bytes.clone() };
            for (index, &byte) in bytes.iter().enumerate() {
                let ends = index + 1 == bytes.len();
                let last = ends && left == 0;
                let user = u32::from(ends) * ENDS_SUBSTREAM
                    + u32::from(last && encoded.is_flagged) * FLAGGED;
                let symbol = first + (bins * done / length as u64).min(bins.saturating_sub(1));
                script.outputs.push_back(Event::untimed(
                    Beat { user, ..Beat::new(u32::from(byte), last) },
                    symbol,
                ));
                done += 1;
            }
        }
        encoded
    }
}

/// The clip may go on after the stop bit, with padding or junk.
fn is_original(encoded: &Encoded, data: &[u8]) -> bool {
    let bytes = escape(&encoded.substreams.concat());
    let Some((last, others)) = bytes.split_last() else { return false };
    let padding = last.trailing_zeros();
    !encoded.is_flagged
        && data.starts_with(others)
        && data.get(others.len()).is_some_and(|byte| byte >> padding == last >> padding)
}
