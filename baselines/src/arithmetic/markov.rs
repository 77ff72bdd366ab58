//! Markov contexts: what came just before chooses the probabilities.

use super::bitwise::{Decoder, Encoder, Probability};
use super::models::Model;
use super::{BinDecoder, BinEncoder, SymbolDecoder, SymbolEncoder};
use crate::Result;
use crate::bits::{Bits, Reader};

/// The state of a binary source: its last bins, the latest lowest. It starts at 0.
#[derive(Clone, Copy, Debug)]
pub struct State {
    bins: u16,
    mask: u16,
}

impl State {
    /// Remembers `order` bins, at most 16.
    pub fn new(order: u32) -> Self {
        assert!(order <= u16::BITS, "a context number holds at most 16 bins");
        Self { bins: 0, mask: ((1u32 << order) - 1) as u16 }
    }

    #[inline]
    pub fn context(self) -> u16 {
        self.bins
    }

    #[inline]
    pub fn push(&mut self, bin: bool) {
        self.bins = (self.bins << 1 | u16::from(bin)) & self.mask;
    }

    /// Codes `bin` with the state's adaptive context, and moves on.
    #[inline]
    pub fn encode(&mut self, encoder: &mut impl BinEncoder, bin: bool) {
        encoder.decision(self.context(), bin);
        self.push(bin);
    }

    #[inline]
    pub fn decode<'a>(&mut self, decoder: &mut impl BinDecoder<'a>) -> Result<bool> {
        decoder.decision(self.context()).inspect(|&bin| self.push(bin))
    }
}

/// A binary source whose probabilities are known, as in the lecture "Арифметическое кодирование".
#[derive(Clone, Copy, Debug)]
pub struct KnownSource<'a> {
    ones: &'a [Probability],
    start: State,
}

impl<'a> KnownSource<'a> {
    /// `ones` holds the probability of a one in each state: 2^order of them.
    pub fn new(ones: &'a [Probability]) -> Self {
        assert!(ones.len().is_power_of_two(), "each state needs a probability");
        Self { ones, start: State::new(ones.len().ilog2()) }
    }

    pub fn encode(self, bins: &Bits) -> Bits {
        let (mut encoder, mut state) = (Encoder::default(), self.start);
        for bin in bins {
            encoder.encode(self.ones[usize::from(state.context())], bin);
            state.push(bin);
        }
        encoder.finish()
    }

    pub fn decode(self, code: &Bits, length: usize) -> Result<Bits> {
        let (mut decoder, mut state) = (Decoder::new(Reader::new(code))?, self.start);
        let mut bins = Bits::new();
        for _ in 0..length {
            let bin = decoder.decode(self.ones[usize::from(state.context())])?;
            state.push(bin);
            bins.push(bin);
        }
        Ok(bins)
    }
}

/// A source of order 1 over any alphabet: a model for each symbol that may come before.
#[derive(Clone, Debug)]
pub struct Conditional<M> {
    models: Vec<M>,
    previous: usize,
}

impl<M> Conditional<M> {
    /// The first symbol is coded as if it followed symbol 0.
    pub fn new(models: Vec<M>) -> Self {
        Self { models, previous: 0 }
    }
}

impl<M: Model> Model for Conditional<M> {
    fn encode(&mut self, encoder: &mut impl SymbolEncoder, symbol: usize) {
        self.models[self.previous].encode(encoder, symbol);
        self.previous = symbol;
    }

    fn decode<'a>(&mut self, decoder: &mut impl SymbolDecoder<'a>) -> Result<usize> {
        self.previous = self.models[self.previous].decode(decoder)?;
        Ok(self.previous)
    }
}
