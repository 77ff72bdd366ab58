//! What `blade-dec` must do with several streams, and when.
//!
//! Each stream's golden encoder runs ahead to make its payload, and its golden decoder gets just
//! the bytes that the core has been sent.

use std::collections::VecDeque;

use renorm_formats::BATCH;
use renorm_formats::blocks::{Block, Blocks};
use renorm_golden::blade::{Code, Decoder, Encoder};

use super::{BEAT_BITS, BEAT_BYTES, block_data_bits, code, decoder, traced};
use crate::coders::common::dealer::Dealer;
use crate::coders::common::packets::{FREES, Packets, TAG_BITS};
use crate::coders::common::streams;
use crate::coders::common::turns::Turns;
use crate::script::{
    Abuse, Beat, Bytes, Config, Event, Feed, Given, Interface, Layout, Oracle, Script,
};
use crate::{Error, Result};

/// From accepting a request to its state on the trace port, to its stream's next, and to its
/// response, which takes a cycle more for each bit of a block.
const TO_STATE: u64 = 9;
const TURN: u64 = 11;
const TO_RESPONSE: u64 = 15;

pub const PAYLOAD: Layout = Layout { is_tagged: true, ..Layout::bytes(1 + BEAT_BYTES as u32) };

pub fn interface(config: &Config) -> Interface {
    Interface {
        input: PAYLOAD,
        request: Some(Layout { last: 1, ..Layout::data(TAG_BITS) }),
        output: Layout { last: 1, user: 1, ..Layout::data(TAG_BITS + block_data_bits(config)) },
        ..decoder::interface(config)
    }
}

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    let (count, code) = (streams(config), code(config));
    let stream = |_| Stream {
        encoder: Encoder::new(code.clone()),
        is_open: false,
        payload: Bytes::default(),
        decoder: None,
    };
    Box::new(StreamsOracle {
        turns: Turns::new(feed, Packets::new(count, PAYLOAD), count, TURN),
        blocks: Blocks::new(code.block_bits()),
        dealer: Dealer::new(count),
        waiting: VecDeque::new(),
        streams: (0..count).map(stream).collect(),
        code,
    })
}

struct StreamsOracle {
    turns: Turns,
    code: Code,
    blocks: Blocks,
    dealer: Dealer,
    /// Encoded and not yet decoded.
    waiting: VecDeque<(u32, Block)>,
    streams: Vec<Stream>,
}

struct Stream {
    encoder: Encoder,
    /// The encoder has had blocks since its last end.
    is_open: bool,
    /// Until `decoder` starts and takes it over.
    payload: Bytes,
    decoder: Option<Decoder<Bytes>>,
}

impl Oracle for StreamsOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        for done in 0..BATCH {
            match self.waiting.front() {
                Some(&(id, block)) if self.turns.is_supplied(id) => {
                    self.waiting.pop_front();
                    self.request(id, block, script)?;
                }
                _ => return Ok(done > 0 || self.deal()?),
            }
        }
        Ok(true)
    }

    fn input_can_wait(&self, script: &Script) -> bool {
        self.turns.input_can_wait(script)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        let Some(request) = given.request()? else { return Ok(false) };
        let id = self.turns.packets.id(&request);
        let stream = &mut self.streams[id as usize];
        if stream.decoder.is_none() {
            stream.payload = self.turns.packets.observe(id, given);
        }
        let block = Block { word: 0, bits: self.code.block_bits(), last: request.last != 0 };
        self.request(id, block, script)?;
        Ok(true)
    }
}

impl StreamsOracle {
    /// A plain stimulus is coded whole by every stream, in round robin. An untidy one is dealt out.
    fn deal(&mut self) -> Result<bool> {
        let Some(blocks) = self.blocks.read(&mut *self.turns.feed.ops)? else {
            let Some(id) = self.streams.iter().position(|stream| stream.is_open) else {
                return Ok(false);
            };
            self.encode(id as u32, Block { word: 0, bits: self.code.block_bits(), last: true });
            return Ok(true);
        };
        for block in blocks {
            if self.turns.feed.abuse == Abuse::None {
                for id in 0..self.streams.len() as u32 {
                    let word = self.varied(block.word, id);
                    self.encode(id, Block { word, ..block });
                }
            } else {
                let id = self.dealer.deal(&mut self.turns.feed.rng);
                self.encode(id, block);
            }
        }
        Ok(true)
    }

    /// Another word of the same weight or its inverse, so that crosstalk shows.
    #[inline]
    fn varied(&self, word: u32, id: u32) -> u32 {
        let (bits, turned) = (self.code.block_bits(), id / 2);
        let word = word << turned | word >> (bits - turned);
        (if id % 2 == 1 { !word } else { word }) % (1 << bits)
    }

    #[inline]
    fn encode(&mut self, id: u32, block: Block) {
        let Stream { encoder, is_open, .. } = &mut self.streams[id as usize];
        encoder.block(block.word);
        if block.last {
            encoder.finish();
        }
        *is_open = !block.last;
        self.turns.packets.add(id, encoder.take_bytes(), block.last, &mut self.turns.feed);
        self.waiting.push_back((id, block));
    }

    #[inline]
    fn request(&mut self, id: u32, block: Block, script: &mut Script) -> Result<()> {
        let (turns, stream, symbol) =
            (&mut self.turns, &mut self.streams[id as usize], script.symbols);
        let decoder = stream.decoder.get_or_insert_with(|| {
            let mut source = std::mem::take(&mut stream.payload);
            turns.send(id, &mut source.unread, script);
            Decoder::new(source, self.code.clone())
        });
        let cycle = turns.accept(id, 0);

        let (sample, start) = (decoder.sample(), decoder.consumed_bits());
        let (word, end) = (decoder.block(), decoder.consumed_bits());
        if turns.packets.oldest(id).intact && (word != block.word || decoder.truncated()) {
            return Err(Error::Design(format!("the golden decoder does not return bit {symbol}")));
        }
        let (block_bits, frees) = (self.code.block_bits(), end / BEAT_BITS > start / BEAT_BITS);

        let value = Beat::new(turns.packets.tag(id, &mut turns.feed), block.last);
        script.requests.push_back(Event { value, symbol, cycle });
        let value = traced(block_bits, sample, (end - start) as u32).into();
        script.states.push_back(Event { value, symbol, cycle: cycle + TO_STATE });
        let data = word << TAG_BITS | (u32::from(frees) * FREES) | id;
        let value = Beat { user: decoder.truncated().into(), ..Beat::new(data, block.last) };
        let cycle = cycle + TO_RESPONSE + u64::from(block_bits);
        script.outputs.push_back(Event { value, symbol, cycle });
        script.symbols += u64::from(block.bits);

        if block.last {
            turns.finish(id, script);
            stream.decoder = None;
        } else if frees {
            turns.free(id, &mut decoder.source_mut().unread, script);
        }
        Ok(())
    }
}
