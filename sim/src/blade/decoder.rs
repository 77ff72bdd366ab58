//! What `blade-dec` must do, and when.
//!
//! The golden encoder runs ahead to make the payload, and the golden decoder follows it.

use std::collections::VecDeque;

use renorm_golden::blade::{Code, Decoder, Encoder};

use super::{BEAT_BITS, BEAT_BYTES, LONGEST_REQUEST, TRACED, block_data_bits, code, traced};
use crate::blocks::{Block, Blocks};
use crate::damage::damage;
use crate::interface::{Field, Interface, Layout};
use crate::payload::Bytes;
use crate::script::{Event, Feed, Given, Oracle, Script};
use crate::stimulus::Abuse;
use crate::{Beat, Config, Error, Result};

/// The window holds this many beats.
const WINDOW_BEATS: u64 = 3;
/// From a stream's first beat to its first block: two beats must be in the window.
const START_CYCLES: u64 = 2;
/// With this many bytes ahead, neither decoder can reach the end of what is encoded so far.
const LEAD_BYTES: usize = 32;

pub fn interface(config: &Config) -> Interface {
    Interface {
        input: Layout::bytes(BEAT_BYTES as u32),
        request: Some(Layout { last: 1, ..Layout::data(LONGEST_REQUEST.ilog2()) }),
        closed_loop: false,
        output: Layout { last: 1, user: 1, ..Layout::data(block_data_bits(config)) },
        trace: Field::packed(TRACED),
    }
}

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    let code = code(config);
    Box::new(DecoderOracle {
        feed,
        blocks: Blocks::new(code.block_bits()),
        encoder: Encoder::new(code.clone()),
        stream: Stream::new(&code, 0),
        code,
        request: Event { value: 0, symbol: 0, cycle: 0 },
    })
}

struct Stream {
    decoder: Decoder<Bytes>,
    /// Encoded and not yet decoded.
    blocks: VecDeque<Block>,
    /// Encoded and not yet in a beat.
    unsent: VecDeque<u8>,
    /// All of the payload is encoded.
    complete: bool,
    /// It is undamaged, so every block must come back.
    intact: bool,
    beats: u64,
    last_beat_sent: bool,
    /// The first cycle in which a further beat can be accepted.
    next_beat: u64,
    /// The cycle in which the next block is decoded.
    next_block: u64,
}

impl Stream {
    fn new(code: &Code, start: u64) -> Self {
        Self {
            decoder: Decoder::new(Bytes(VecDeque::new()), code.clone()),
            blocks: VecDeque::new(),
            unsent: VecDeque::new(),
            complete: false,
            intact: true,
            beats: 0,
            last_beat_sent: false,
            next_beat: start,
            next_block: start + START_CYCLES,
        }
    }
}

struct DecoderOracle {
    feed: Feed,
    code: Code,
    blocks: Blocks,
    encoder: Encoder,
    stream: Stream,
    /// The request being made up, with its blocks so far.
    request: Event<u32>,
}

impl Oracle for DecoderOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        let Some(blocks) = self.blocks.read(&mut *self.feed.ops)? else { return Ok(false) };
        for block in blocks {
            self.encoder.block(block.word);
            self.stream.blocks.push_back(block);
            if block.last {
                self.end_stream(script)?;
            }
        }
        // A payload is damaged as a whole.
        if self.feed.abuse != Abuse::Hostile {
            let bytes = self.encoder.take_bytes();
            self.supply(&bytes, script)?;
        }
        Ok(true)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        let Some(request) = given.request()? else { return Ok(false) };
        if !self.stream.last_beat_sent {
            (self.stream.intact, self.stream.last_beat_sent) = (false, true);
            self.stream.decoder.source_mut().0 = given.payload(BEAT_BYTES as u32)?;
        }
        for left in (0..=request.data.0[0]).rev() {
            let last = left == 0 && request.last != 0;
            self.decode(Block { word: 0, bits: self.code.block_bits(), last }, script)?;
        }
        if request.last != 0 {
            self.stream = Stream::new(&self.code, 0);
        }
        Ok(true)
    }
}

impl DecoderOracle {
    fn end_stream(&mut self, script: &mut Script) -> Result<()> {
        let mut bytes = self.encoder.take_bytes();
        self.encoder.finish();
        bytes.append(&mut self.encoder.take_bytes());
        if self.feed.abuse == Abuse::Hostile {
            self.stream.intact = damage(&mut bytes, &mut self.feed.rng);
        }
        self.stream.complete = true;
        self.supply(&bytes, script)?;
        // What the window did not take is skipped, at a beat per cycle.
        let idle = self.stream.next_block;
        self.send(u64::MAX, idle, script);
        self.stream = Stream::new(&self.code, idle.max(self.stream.next_beat));
        Ok(())
    }

    /// Passes `bytes` to both decoders, and decodes as far as is safe.
    fn supply(&mut self, bytes: &[u8], script: &mut Script) -> Result<()> {
        self.stream.decoder.source_mut().0.extend(bytes);
        self.stream.unsent.extend(bytes);
        while (self.stream.complete || self.stream.decoder.source_mut().0.len() >= LEAD_BYTES)
            && let Some(block) = self.stream.blocks.pop_front()
        {
            self.decode(block, script)?;
        }
        Ok(())
    }

    #[inline]
    fn decode(&mut self, block: Block, script: &mut Script) -> Result<()> {
        let (symbol, cycle) = (script.symbols, self.stream.next_block);
        let (sample, start) = (self.stream.decoder.sample(), self.stream.decoder.consumed_bits());
        // A beat's place is free in the cycle after its last bit was consumed.
        self.send(start / BEAT_BITS + WINDOW_BEATS, if start == 0 { 0 } else { cycle }, script);

        let decoder = &mut self.stream.decoder;
        let word = decoder.block();
        if self.stream.intact && (word != block.word || decoder.truncated()) {
            return Err(Error::Design(format!("the golden decoder does not return bit {symbol}")));
        }
        let block_bits = self.code.block_bits();
        let state = traced(block_bits, sample, (decoder.consumed_bits() - start) as u32);
        script.states.push_back(Event { value: state.into(), symbol, cycle: cycle + 1 });
        let value = Beat { user: decoder.truncated().into(), ..Beat::new(word, block.last) };
        script.outputs.push_back(Event {
            value,
            symbol,
            cycle: cycle + 4 + u64::from(block_bits / 2),
        });
        script.symbols += u64::from(block.bits);
        self.stream.next_block += 1;
        self.ask(block.last, cycle, script);
        Ok(())
    }

    /// Adds the block decoded in `cycle` to the request. The next is accepted as this one ends.
    #[inline]
    fn ask(&mut self, last: bool, cycle: u64, script: &mut Script) {
        self.request.value += 1;
        let splits = self.feed.abuse != Abuse::None && self.feed.rng.one_in(8);
        if last || splits || self.request.value == LONGEST_REQUEST {
            let next = Event { value: 0, symbol: script.symbols, cycle };
            let Event { value: blocks, symbol, cycle } = std::mem::replace(&mut self.request, next);
            script.requests.push_back(Event { value: Beat::new(blocks - 1, last), symbol, cycle });
        }
    }

    /// Presents beats, none accepted before `earliest`, until the stream has had `beats` or all.
    #[inline]
    fn send(&mut self, beats: u64, earliest: u64, script: &mut Script) {
        let Self { stream, feed, .. } = self;
        while stream.beats < beats && !stream.last_beat_sent {
            let count = stream.unsent.len().min(BEAT_BYTES);
            let untidy = feed.abuse != Abuse::None;
            // Null bytes hold anything, and TLAST may come on a beat of its own.
            let mut lanes = if untidy { feed.rng.next() as u32 } else { 0 }.to_le_bytes();
            for lane in &mut lanes {
                *lane = stream.unsent.pop_front().unwrap_or(*lane);
            }
            let defers_last = untidy && count == BEAT_BYTES && feed.rng.one_in(2);
            stream.last_beat_sent = stream.complete && stream.unsent.is_empty() && !defers_last;

            let beat = Beat::new(u32::from_le_bytes(lanes), stream.last_beat_sent);
            let value = Beat { keep: (1 << count) - 1, ..beat };
            let cycle = stream.next_beat.max(earliest);
            script.inputs.push_back(Event { value, symbol: script.symbols, cycle });
            (stream.beats, stream.next_beat) = (stream.beats + 1, cycle + 1);
        }
    }
}
