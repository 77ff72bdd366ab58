//! What `blade-enc` must do, and when.

use renorm_formats::blocks::{Block, Blocks};
use renorm_golden::blade::Encoder;

use super::{BEAT_BITS, BEAT_BYTES, TRACED, block_data_bits, code, lanes, traced};
use crate::Result;
use crate::script::{
    Abuse, Beat, Config, Event, Feed, Field, Given, Interface, Layout, Oracle, Script, Word,
};

/// From a codeword on the trace port to the beat that it completes.
const PACKING_CYCLES: u64 = 3;

pub fn interface(config: &Config) -> Interface {
    let (lanes, code_bits) = (lanes(config), config.value("BLOCK"));
    let fields = (0..lanes).flat_map(|lane| {
        TRACED.into_iter().chain([("code", code_bits)]).map(move |(name, width)| match lanes {
            1 => (name.to_owned(), width),
            _ => (format!("{name} of lane {lane}"), width),
        })
    });
    // Several lanes have a byte above them that counts the empty ones.
    let input_bits = lanes * block_data_bits(config) + if lanes > 1 { 8 } else { 0 };
    Interface {
        input: Layout { last: 1, ..Layout::data(input_bits) },
        request: None,
        closed_loop: false,
        output: Layout::bytes(lanes * BEAT_BYTES as u32),
        trace: Field::packed(fields),
    }
}

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    let block_bits = config.value("BLOCK");
    let unused_bits = (1 << block_data_bits(config)) - (1 << block_bits);
    Box::new(EncoderOracle {
        noise_mask: if feed.abuse == Abuse::None { 0 } else { unused_bits },
        feed,
        block_bits,
        blocks: Blocks::new(block_bits),
        encoder: Encoder::new(code(config)),
        bytes: Vec::new(),
        due: Vec::new(),
        stream_bits: 0,
        cycle: 0,
    })
}

struct EncoderOracle {
    feed: Feed,
    noise_mask: u32,
    block_bits: u32,
    blocks: Blocks,
    encoder: Encoder,
    /// Written by golden and not yet in a beat.
    bytes: Vec<u8>,
    /// The symbol and cycle of each beat whose bytes have not been fetched from golden.
    due: Vec<(u64, u64)>,
    stream_bits: u64,
    /// The cycle in which the next block is accepted.
    cycle: u64,
}

impl Oracle for EncoderOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        let Some(blocks) = self.blocks.read(&mut *self.feed.ops)? else { return Ok(false) };
        blocks.into_iter().for_each(|block| self.take(block, script));
        self.emit(false, script);
        Ok(true)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        let Some(beat) = given.input()? else { return Ok(false) };
        let bits = self.block_bits;
        self.take(Block { word: beat.data.get(0, bits), bits, last: beat.last != 0 }, script);
        self.emit(false, script);
        Ok(true)
    }
}

impl EncoderOracle {
    #[inline]
    fn take(&mut self, Block { word, bits, last }: Block, script: &mut Script) {
        let symbol = script.symbols;
        script.symbols += u64::from(bits);
        let value = Beat::new(word | self.feed.rng.next() as u32 & self.noise_mask, last);
        script.inputs.push_back(Event { value, symbol, cycle: self.cycle });

        let sample = self.encoder.sample();
        let codeword = self.encoder.block(word);
        let mut state = Word::from(traced(self.block_bits, sample, codeword.len));
        state.put(TRACED.iter().map(|(_, width)| width).sum(), codeword.code);
        let coded = self.cycle + 7 + u64::from(self.block_bits / 2);
        script.states.push_back(Event { value: state, symbol, cycle: coded });
        self.cycle += 1;

        let beats_before = self.stream_bits / BEAT_BITS;
        self.stream_bits += u64::from(codeword.len);
        if self.stream_bits / BEAT_BITS > beats_before {
            self.due.push((symbol, coded + PACKING_CYCLES));
        }
        if last {
            self.encoder.finish();
            self.stream_bits = 0;
            self.due.push((symbol, coded + PACKING_CYCLES + 1));
            self.emit(true, script);
        }
    }

    /// Expects each beat that is due, as far as golden has bytes for it.
    fn emit(&mut self, ends_stream: bool, script: &mut Script) {
        self.bytes.append(&mut self.encoder.take_bytes());
        let mut sent = 0;
        for ((symbol, cycle), bytes) in self.due.drain(..).zip(self.bytes.chunks(BEAT_BYTES)) {
            sent += bytes.len();
            let value = Beat::of_bytes(bytes, ends_stream && sent == self.bytes.len());
            script.outputs.push_back(Event { value, symbol, cycle });
        }
        self.bytes.drain(..sent);
    }
}
