//! What `vlc-dec` must do, and when.
//!
//! The golden encoder runs ahead to make the payload, and the golden decoder follows it.

use std::collections::VecDeque;

use renorm_golden::vlc::{Code, Decoder, Encoder};

use super::BEAT_BYTES;
use super::descriptor::{described, presented};
use super::symbols::{Symbol, Symbols};
use crate::coders::common::bit_window::Window;
use crate::coders::common::damage::damage;
use crate::script::{
    Abuse, Beat, Bytes, Config, Event, Feed, Field, Given, Interface, Layout, Oracle, Script,
    Stated,
};
use crate::{Error, Result};

/// From the cycle in which a codeword is consumed to its value.
pub const LATENCY: u32 = 4;
const WINDOW_BEATS: u64 = 4;
/// With this many bytes ahead, neither decoder can reach the end of what is encoded so far.
const LEAD_BYTES: usize = 32;

pub fn interface(_: &Config) -> Interface {
    Interface {
        input: Layout::bytes(BEAT_BYTES as u32),
        request: Some(Layout { last: 1, ..Layout::data(16) }),
        closed_loop: false,
        output: Layout { last: 1, user: 2, ..Layout::data(32) },
        trace: Field::packed([("len", 6)]),
    }
}

pub fn oracle(_: &Config, feed: Feed) -> Box<dyn Oracle> {
    Box::new(DecoderOracle {
        feed,
        symbols: Symbols::default(),
        encoder: Encoder::new(),
        waiting: VecDeque::new(),
        decoder: Decoder::new(Bytes::default()),
        window: Window::new(WINDOW_BEATS, 0),
        next_request: 0,
    })
}

#[derive(Clone, Copy)]
struct Request {
    code: Code,
    last: bool,
    /// The value that was encoded, if it must come back.
    original: Option<u32>,
}

struct DecoderOracle {
    feed: Feed,
    symbols: Symbols,
    encoder: Encoder,
    /// Encoded and not yet decoded.
    waiting: VecDeque<Request>,
    decoder: Decoder<Bytes>,
    window: Window,
    /// The cycle in which the next request is accepted.
    next_request: u64,
}

impl Oracle for DecoderOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        if let Some(Stated::CodedValues { payload, codes }) = self.feed.stated.front().cloned() {
            self.feed.stated.pop_front();
            let left = (0..codes.len()).rev();
            let request = |(code, left)| Request { code, last: left == 0, original: None };
            self.waiting.extend(codes.into_iter().zip(left).map(request));
            return self.end_stream(&payload, script).map(|()| true);
        }
        let Some(symbols) = self.symbols.read(&mut self.feed)? else { return Ok(false) };
        let hostile = self.feed.abuse == Abuse::Hostile;
        for Symbol { code, value, last } in symbols {
            let original = (!self.encoder.value(code, value).overflow).then_some(value);
            self.waiting.push_back(Request { code, last, original });
            if last {
                self.encoder.finish();
                let mut bytes = self.encoder.take_bytes();
                if hostile && !damage(&mut bytes, &mut self.feed.rng) {
                    self.waiting.iter_mut().for_each(|request| request.original = None);
                }
                self.end_stream(&bytes, script)?;
            }
        }
        // A payload is damaged as a whole.
        if !hostile {
            let bytes = self.encoder.take_bytes();
            self.supply(&bytes, script)?;
        }
        Ok(true)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        let Some(request) = given.request()? else { return Ok(false) };
        let (code, last) = (described(request.data.0[0]), request.last != 0);
        self.waiting.push_back(Request { code, last, original: None });
        if !std::mem::replace(&mut self.window.unsent.complete, true) {
            *self.decoder.source_mut() = given.payload(BEAT_BYTES as u32);
        }
        if last { self.end_stream(&[], script) } else { self.supply(&[], script) }?;
        Ok(true)
    }
}

impl DecoderOracle {
    fn end_stream(&mut self, bytes: &[u8], script: &mut Script) -> Result<()> {
        self.window.unsent.complete = true;
        self.supply(bytes, script)?;
        self.window = Window::new(WINDOW_BEATS, self.window.finish(&mut self.feed, script));
        self.decoder = Decoder::new(Bytes::default());
        Ok(())
    }

    /// Passes `bytes` to both decoders, and decodes as far as is safe.
    fn supply(&mut self, bytes: &[u8], script: &mut Script) -> Result<()> {
        self.decoder.source_mut().unread.extend(bytes);
        self.window.unsent.bytes.extend(bytes);
        while (self.window.unsent.complete || self.decoder.source_mut().unread.len() >= LEAD_BYTES)
            && let Some(request) = self.waiting.pop_front()
        {
            self.decode(request, script)?;
        }
        Ok(())
    }

    #[inline]
    fn decode(&mut self, request: Request, script: &mut Script) -> Result<()> {
        let (symbol, start) = (script.symbols, self.decoder.consumed_bits());
        let (value, truncated) = (self.decoder.value(request.code), self.decoder.truncated());
        if request.original.is_some() && (value != request.original || truncated) {
            let complaint = format!("the golden decoder does not return value {symbol}");
            return Err(Error::Design(complaint));
        }
        let len = (self.decoder.consumed_bits() - start) as u32;
        let cycle = self.window.step(len, &mut self.feed, script);

        // The next request is accepted as this one is served.
        let asked = Beat::new(presented(request.code, &mut self.feed), request.last);
        let accepted = std::mem::replace(&mut self.next_request, cycle);
        script.requests.push_back(Event { value: asked, symbol, cycle: accepted });
        script.states.push_back(Event { value: len.into(), symbol, cycle: cycle + 1 });
        let user = u32::from(truncated) << 1 | u32::from(value.is_none());
        let value = Beat { user, ..Beat::new(value.unwrap_or(0), request.last) };
        script.outputs.push_back(Event { value, symbol, cycle: cycle + u64::from(LATENCY) });
        script.symbols += 1;
        Ok(())
    }
}
