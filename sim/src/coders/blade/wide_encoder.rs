//! What `blade-enc` must do with several lanes, and when.

use renorm_formats::blocks::{Block, Blocks};
use renorm_golden::blade::Encoder;

use super::{BEAT_BYTES, TRACED, block_data_bits, code, lanes, traced};
use crate::Result;
use crate::coders::common::bit_packer::Packer;
use crate::script::{Abuse, Beat, Config, Event, Feed, Given, Oracle, Script, Word};

/// From codewords on the trace port to the beat that they overflow.
const PACKING_CYCLES: u64 = 9;
const SAMPLE_AND_LEN_BITS: u32 = TRACED[0].1 + TRACED[1].1 + TRACED[2].1;

/// Where the blocks are in an input beat.
#[derive(Clone, Copy)]
pub struct Lanes {
    pub count: u32,
    lane_bits: u32,
    block_bits: u32,
}

impl Lanes {
    pub fn of(config: &Config) -> Self {
        let (lane_bits, block_bits) = (block_data_bits(config), config.value("BLOCK"));
        Self { count: lanes(config), lane_bits, block_bits }
    }

    pub fn blocks(self, beat: Beat) -> impl Iterator<Item = Block> {
        let Self { count, lane_bits, block_bits: bits } = self;
        let used = count - beat.last * beat.data.get(count * lane_bits, count.ilog2());
        (0..used).map(move |lane| Block {
            word: beat.data.get(lane * lane_bits, bits),
            bits,
            last: beat.last != 0 && lane + 1 == used,
        })
    }

    /// `noise` gives what the core must ignore.
    #[inline]
    fn beat(self, blocks: &[Block], mut noise: impl FnMut() -> u32) -> Beat {
        let (mut data, last) = (Word::default(), blocks.last().is_some_and(|block| block.last));
        for lane in 0..self.count {
            let value = match blocks.get(lane as usize) {
                Some(block) => block.word | noise() << self.block_bits,
                None => noise(),
            };
            data.put(lane * self.lane_bits, value % (1 << self.lane_bits));
        }
        let empty = self.count - blocks.len() as u32;
        let top = if last { noise() << self.count.ilog2() | empty } else { noise() };
        data.put(self.count * self.lane_bits, top & 0xff);
        Beat::new(data, last)
    }
}

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    let lanes = Lanes::of(config);
    Box::new(WideOracle {
        feed,
        lanes,
        blocks: Blocks::new(lanes.block_bits),
        waiting: Vec::new(),
        encoder: Encoder::new(code(config)),
        packer: Packer::new(BEAT_BYTES * lanes.count as usize, PACKING_CYCLES),
        cycle: 0,
    })
}

struct WideOracle {
    feed: Feed,
    lanes: Lanes,
    blocks: Blocks,
    /// For the next beat.
    waiting: Vec<Block>,
    encoder: Encoder,
    packer: Packer,
    /// The cycle in which that is accepted.
    cycle: u64,
}

impl Oracle for WideOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        let Some(blocks) = self.blocks.read(&mut *self.feed.ops)? else { return Ok(false) };
        for block in blocks {
            self.waiting.push(block);
            if block.last || self.waiting.len() == self.lanes.count as usize {
                self.take(script);
            }
        }
        self.packer.emit(&self.encoder.take_bytes(), script);
        Ok(true)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        let Some(beat) = given.input()? else { return Ok(false) };
        self.waiting.extend(self.lanes.blocks(beat));
        self.take(script);
        self.packer.emit(&self.encoder.take_bytes(), script);
        Ok(true)
    }
}

impl WideOracle {
    #[inline]
    fn take(&mut self, script: &mut Script) {
        let (symbol, block_bits) = (script.symbols, self.lanes.block_bits);
        let Feed { abuse, rng, .. } = &mut self.feed;
        let noise = || if *abuse == Abuse::None { 0 } else { rng.next() as u32 };
        let beat = self.lanes.beat(&self.waiting, noise);
        script.inputs.push_back(Event { value: beat, symbol, cycle: self.cycle });

        let (mut state, mut len) = (Word::default(), 0);
        for (lane, block) in (0..).zip(self.waiting.drain(..)) {
            let (sample, lsb) = (self.encoder.sample(), lane * (SAMPLE_AND_LEN_BITS + block_bits));
            let codeword = self.encoder.block(block.word);
            state.put(lsb, traced(block_bits, sample, codeword.len));
            state.put(lsb + SAMPLE_AND_LEN_BITS, codeword.code);
            len += codeword.len;
            script.symbols += u64::from(block.bits);
        }
        let cycle = self.cycle + 8 + u64::from(block_bits / 2);
        script.states.push_back(Event { value: state, symbol, cycle });
        self.cycle += 1;

        self.packer.push(len, symbol, cycle);
        if beat.last != 0 {
            self.encoder.finish();
            let end = Event { value: 0, symbol, cycle };
            self.packer.finish(&self.encoder.take_bytes(), end, script);
        }
    }
}
