//! What `vlc-enc` must do, and when.

use renorm_golden::vlc::Encoder;

use super::BEAT_BYTES;
use super::descriptor::{described, presented};
use super::symbols::{Symbol, Symbols};
use crate::Result;
use crate::coders::common::bit_packer::Packer;
use crate::script::{
    Beat, Config, Event, Feed, Field, Given, Interface, Layout, Oracle, Script, Word,
};

/// From a value to its codeword on the trace port.
pub const STAGES: u32 = 6;

pub fn interface(_: &Config) -> Interface {
    Interface {
        input: Layout { last: 1, ..Layout::data(48) },
        request: None,
        closed_loop: false,
        output: Layout { user: 1, ..Layout::bytes(BEAT_BYTES as u32) },
        trace: Field::packed([("code", 32), ("len", 6), ("overflow", 1)]),
    }
}

pub fn oracle(_: &Config, feed: Feed) -> Box<dyn Oracle> {
    Box::new(EncoderOracle {
        feed,
        symbols: Symbols::default(),
        encoder: Encoder::new(),
        packer: Packer::default(),
        overflowed: false,
        cycle: 0,
    })
}

pub fn symbol_of(beat: &Beat) -> Symbol {
    Symbol { code: described(beat.data.0[1]), value: beat.data.0[0], last: beat.last != 0 }
}

struct EncoderOracle {
    feed: Feed,
    symbols: Symbols,
    encoder: Encoder,
    packer: Packer,
    /// In this stream.
    overflowed: bool,
    /// The cycle in which the next value is accepted.
    cycle: u64,
}

impl Oracle for EncoderOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        let Some(symbols) = self.symbols.read(&mut self.feed)? else { return Ok(false) };
        symbols.into_iter().for_each(|symbol| self.take(symbol, script));
        self.packer.emit(&self.encoder.take_bytes(), script);
        Ok(true)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        let Some(beat) = given.input()? else { return Ok(false) };
        self.take(symbol_of(&beat), script);
        self.packer.emit(&self.encoder.take_bytes(), script);
        Ok(true)
    }
}

impl EncoderOracle {
    #[inline]
    fn take(&mut self, Symbol { code, value, last }: Symbol, script: &mut Script) {
        let (symbol, cycle) = (script.symbols, self.cycle + u64::from(STAGES));
        let mut data = Word::from(value);
        data.put(32, presented(code, &mut self.feed));
        script.inputs.push_back(Event { value: Beat::new(data, last), symbol, cycle: self.cycle });
        (script.symbols, self.cycle) = (symbol + 1, self.cycle + 1);

        let codeword = self.encoder.value(code, value);
        let mut state = Word::from(codeword.code);
        state.put(32, u32::from(codeword.overflow) << 6 | codeword.len);
        script.states.push_back(Event { value: state, symbol, cycle });
        self.overflowed |= codeword.overflow;
        self.packer.push(codeword.len, symbol, cycle);
        if last {
            self.encoder.finish();
            let end = Event { value: std::mem::take(&mut self.overflowed).into(), symbol, cycle };
            self.packer.finish(&self.encoder.take_bytes(), end, script);
        }
    }
}
