//! What `hevc-dec` must do, and by when.

use renorm_hevc::cores::{Counted, Decoded, Decoder, Encoder, escape, unescape};
use renorm_hevc::records::{Kind, Record, Slice};

use super::beats::{self, RECORDS};
use super::hostile::{change_field, spoil_data};
use super::pace::Pace;
use super::source::{Segment, Source};
use super::{cuts, forgeries};
use crate::script::{
    Abuse, Beat, Config, Event, Feed, Field, Given, Interface, Layout, Oracle, Script,
};
use crate::{Error, Result};

const HEADERS: Layout = Layout { user: 2, ..Layout::data(96) };

pub fn interface(_: &Config) -> Interface {
    Interface {
        input: Layout { last: 1, ..Layout::data(8) },
        request: Some(HEADERS),
        closed_loop: false,
        output: RECORDS,
        trace: Field::packed([("offset", 9), ("range", 9)]),
    }
}

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    let max_width = config.value("MAX_WIDTH");
    let forged = || {
        let stated = |(headers, data)| Segment::Stated { headers, data };
        forgeries::segments().into_iter().chain(cuts::segments()).map(stated).collect()
    };
    Box::new(DecoderOracle {
        source: Source::new(config, feed, forged),
        is_escaped: config.value("ESCAPED") == 1,
        encoder: Encoder::new(max_width),
        decoder: Decoder::new(max_width),
        pace: Pace::default(),
    })
}

struct DecoderOracle {
    source: Source,
    is_escaped: bool,
    /// Makes the data for stated and random records.
    encoder: Encoder,
    decoder: Decoder,
    pace: Pace,
}

impl Oracle for DecoderOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        let Some(segment) = self.source.next()? else { return Ok(false) };
        let (headers, mut data, mut coded) = match segment {
            Segment::Stated { headers, data } => (headers, data, None),
            Segment::OfClip(segment) => (segment.headers(), segment.data, None),
            Segment::Records(mut records) => {
                let frame: Vec<_> = records.iter().copied().map(Some).collect();
                let encoded = self.encoder.encode(&frame);
                let slice = records.iter().position(|record| record.kind() == Kind::Slice);
                let coded = records.split_off(slice.map_or(0, |slice| slice + 1));
                (
                    records,
                    escape(&encoded.substreams.concat()),
                    (!encoded.is_flagged).then_some(coded),
                )
            }
        };

        let (spoils, abuse) = (self.source.spoils(), self.source.feed.abuse);
        let rng = &mut self.source.feed.rng;
        let mut requests: Vec<Beat> = match abuse {
            Abuse::None => headers.iter().map(beats::beat).collect(),
            _ => headers.iter().map(|record| beats::untidy(record, HEADERS, rng)).collect(),
        };
        if abuse != Abuse::None && rng.one_in(4) {
            data.extend([0, 0, 3].repeat(1 + rng.below(3) as usize));
        }
        if !self.is_escaped {
            data = unescape(&data);
        }
        if spoils && rng.one_in(2) {
            let request = rng.below(requests.len() as u32) as usize;
            change_field(&mut requests[request], rng);
        } else if spoils {
            spoil_data(&mut data, rng);
        }
        coded.take_if(|_| abuse == Abuse::Hostile);

        let first = script.symbols;
        let ends = (0..data.len()).rev().map(|left| left == 0);
        let bytes = data.iter().zip(ends).map(|(&byte, last)| Beat::new(u32::from(byte), last));
        script.inputs.extend(bytes.map(|beat| Event::untimed(beat, first)));
        for request in requests {
            script.requests.push_back(Event::untimed(request, first));
            let Some(slice) = self.header(&request, script) else { continue };
            let decoded = self.segment(&slice, &data, script);
            if coded.take().is_some_and(|coded| !coded.iter().eq(decoded.iter().map(|c| &c.record)))
            {
                let cause =
                    format!("the golden decoder does not return the records after bin {first}");
                return Err(Error::Design(cause));
            }
        }
        self.source.spend(script.symbols - first);
        Ok(true)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        let Some(request) = given.request()? else { return Ok(false) };
        if let Some(slice) = self.header(&request, script) {
            given.publish(script);
            self.segment(&slice, &Vec::from_iter(given.payload(1)), script);
        }
        Ok(true)
    }
}

impl DecoderOracle {
    /// Passes a header on, and returns it if it is a slice record.
    fn header(&mut self, request: &Beat, script: &mut Script) -> Option<Slice> {
        let record = beats::record(request)?;
        self.decoder.header(&record);
        self.give(&Counted { record, bins: 0 }, 0, script);
        if let Record::Slice(slice) = record { Some(slice) } else { None }
    }

    fn segment(&mut self, slice: &Slice, data: &[u8], script: &mut Script) -> Vec<Counted> {
        let Decoded { records, intervals } = match self.is_escaped {
            true => self.decoder.decode(slice, &unescape(data)),
            false => self.decoder.decode(slice, data),
        };
        let mut intervals = intervals.into_iter();
        for counted in &records {
            if counted.record.kind() == Kind::Ctu {
                let state = intervals.next().map(|(range, offset)| (range << 9 | offset).into());
                script.states.extend(state.map(|state| Event::untimed(state, script.symbols)));
            }
            self.give(counted, data.len() as u32, script);
        }
        records
    }

    fn give(&mut self, counted: &Counted, bytes: u32, script: &mut Script) {
        let bound = self.pace.of_decoder(counted, bytes);
        let (value, symbol) = (beats::beat(&counted.record), script.symbols);
        script.outputs.push_back(Event { value, symbol, cycle: bound.as_cycle() });
        script.symbols += u64::from(counted.bins);
    }
}
