//! Where the multi-alphabet coders get their counts, after the lecture "Coding Techniques".

use super::{Counts, SymbolDecoder, SymbolEncoder};
use crate::Result;

/// Codes symbols, which are numbered from 0, and may learn from them.
pub trait Model {
    fn encode(&mut self, encoder: &mut impl SymbolEncoder, symbol: usize);
    fn decode<'a>(&mut self, decoder: &mut impl SymbolDecoder<'a>) -> Result<usize>;
}

/// A model that is one table of counts.
pub trait Table {
    fn counts(&self) -> &Counts;
    fn update(&mut self, symbol: usize);
}

impl<T: Table> Model for T {
    #[inline]
    fn encode(&mut self, encoder: &mut impl SymbolEncoder, symbol: usize) {
        encoder.encode(self.counts(), symbol);
        self.update(symbol);
    }

    #[inline]
    fn decode<'a>(&mut self, decoder: &mut impl SymbolDecoder<'a>) -> Result<usize> {
        decoder.decode(self.counts()).inspect(|&symbol| self.update(symbol))
    }
}

/// The static model.
impl Table for Counts {
    fn counts(&self) -> &Counts {
        self
    }

    fn update(&mut self, _symbol: usize) {}
}

/// "Lumpy" scaling: counts start at 1, and are halved when their total reaches a cut-off.
#[derive(Clone, Debug)]
pub struct Adaptive {
    counts: Counts,
    increment: u32,
    cut_off: u32,
}

impl Adaptive {
    /// The half-life is about `cut_off / 2 / increment` symbols.
    pub fn new(symbols: usize, increment: u32, cut_off: u32) -> Self {
        assert!(symbols < cut_off as usize, "halving cannot get below one count a symbol");
        Self { counts: Counts::new(&vec![1; symbols]), increment, cut_off }
    }
}

impl Table for Adaptive {
    fn counts(&self) -> &Counts {
        &self.counts
    }

    #[inline]
    fn update(&mut self, symbol: usize) {
        self.counts.add(symbol, self.increment);
        while self.counts.total() >= self.cut_off {
            self.counts.halve();
        }
    }
}

/// Continuous decay: each increment is larger than the last, so that older ones weigh less.
///
/// The total climbs to about 29,000 times the half-life, which needs a coder of more than 16 bits.
#[derive(Clone, Debug)]
pub struct Decaying {
    counts: Counts,
    half_life: u32,
    age: u32,
    weight: f64,
}

impl Decaying {
    /// The value that stands for a count of 1.
    const SCALE: u32 = 10_000;

    pub fn new(symbols: usize, half_life: u32) -> Self {
        assert!(half_life > 0, "a half-life is at least one symbol");
        let counts = Counts::new(&vec![Self::SCALE; symbols]);
        Self { counts, half_life, age: 0, weight: Self::SCALE.into() }
    }

    /// What the next symbol adds to its count.
    pub fn increment(&self) -> u32 {
        self.weight.round() as u32
    }
}

impl Table for Decaying {
    fn counts(&self) -> &Counts {
        &self.counts
    }

    #[inline]
    fn update(&mut self, symbol: usize) {
        self.counts.add(symbol, self.increment());
        // Unlike a power, a product is rounded alike on every machine.
        self.weight *= 1.0 + std::f64::consts::LN_2 / f64::from(self.half_life);
        self.age += 1;
        if self.age == self.half_life {
            self.counts.halve();
            // The weight has not quite doubled; halving it would let it dwindle in a long file.
            (self.age, self.weight) = (0, Self::SCALE.into());
        }
    }
}

/// Structured coding: a bucket, by a model that adapts fast, and then an index, by a slow one.
#[derive(Clone, Debug)]
pub struct Structured {
    selector: Adaptive,
    buckets: Vec<Adaptive>,
}

impl Structured {
    const CUT_OFF: u32 = <super::integer::Encoder>::MAX_TOTAL;
    const SELECTOR_HALF_LIFE: u32 = 128;
    const BUCKET_HALF_LIFE: u32 = 2048;

    /// For 1 to 2^14 symbols.
    pub fn new(symbols: usize) -> Self {
        let model = |symbols, half_life: u32| {
            Adaptive::new(symbols, Self::CUT_OFF / 2 / half_life, Self::CUT_OFF)
        };
        let firsts = (0..=symbols.ilog2()).map(|bucket| 1usize << bucket);
        let sizes = firsts.map(|first| first.min(symbols + 1 - first));
        let buckets: Vec<_> = sizes.map(|size| model(size, Self::BUCKET_HALF_LIFE)).collect();
        Self { selector: model(buckets.len(), Self::SELECTOR_HALF_LIFE), buckets }
    }

    /// The bucket of `number` and its index there. As in the lecture, numbers and buckets count
    /// from 1: the buckets are {1}, {2, 3}, {4 to 7} and so on.
    pub fn locate(number: usize) -> (usize, usize) {
        (number.ilog2() as usize + 1, number - (1 << number.ilog2()))
    }
}

impl Model for Structured {
    fn encode(&mut self, encoder: &mut impl SymbolEncoder, symbol: usize) {
        let (bucket, index) = Self::locate(symbol + 1);
        self.selector.encode(encoder, bucket - 1);
        self.buckets[bucket - 1].encode(encoder, index);
    }

    fn decode<'a>(&mut self, decoder: &mut impl SymbolDecoder<'a>) -> Result<usize> {
        let selected = self.selector.decode(decoder)?;
        Ok((1 << selected) + self.buckets[selected].decode(decoder)? - 1)
    }
}
