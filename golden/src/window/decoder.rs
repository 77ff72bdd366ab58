//! Bytes to letters.

use super::interval::{FINAL_BITS, Interval};
use super::{Config, Counts, Estimator};
use crate::stream::{Decode, DecodeWords};

/// The decoder for one stream. Every string of bits decodes to letters of the alphabet.
#[derive(Clone, Debug)]
pub struct Decoder<S> {
    source: S,
    config: Config,
    estimator: Estimator,
    interval: Interval,
    /// The code value less `l`, so always below `d`. A shift or a squeeze just doubles it.
    offset: u64,
    removed: Option<u16>,
    /// The last byte fetched.
    byte: u8,
    read_bits: u64,
    supplied_bits: u64,
}

impl<S: Iterator<Item = u8>> Decoder<S> {
    /// A decoder at the start of `source`. It fetches nothing before the first letter, then stays
    /// as many bits ahead of its shifts as the precision, with zeros past the end.
    pub fn new(source: S, config: Config) -> Self {
        let (estimator, interval) = (Estimator::new(config), Interval::new(config));
        let (offset, byte, read_bits, supplied_bits) = (0, 0, 0, 0);
        Self {
            source,
            config,
            estimator,
            interval,
            offset,
            removed: None,
            byte,
            read_bits,
            supplied_bits,
        }
    }

    /// The next letter.
    pub fn symbol(&mut self) -> u16 {
        self.refill();
        // The largest cumulative count that the encoder would round to `offset` or less.
        let z = (((self.offset + 1) << self.config.total_bits()) - 1) / self.interval.size();
        let (letter, range) = self.counts().find(z as u32);
        let low = self.interval.low;
        self.interval.narrow(range);
        self.offset -= self.interval.low - low;
        self.interval.renormalize(|bit| self.estimator.push_code_bit(bit));
        self.refill();
        self.removed = Some(self.estimator.admit(letter));
        letter
    }

    /// Whether the source is shorter than the payload of the letters so far would be.
    pub fn truncated(&self) -> bool {
        self.read_bits > 0 && self.shifts() + FINAL_BITS > self.supplied_bits
    }

    /// The counts with which the next letter is decoded.
    pub fn counts(&self) -> &Counts {
        self.estimator.counts()
    }

    /// The letter that left the window for the last one decoded.
    pub fn removed(&self) -> Option<u16> {
        self.removed
    }

    /// `l`, as in the encoder.
    pub fn low(&self) -> u32 {
        self.interval.low as u32
    }

    /// `h`, as in the encoder.
    pub fn high(&self) -> u32 {
        self.interval.high as u32
    }

    /// The code value less `l`, after the last letter.
    pub fn offset(&self) -> u32 {
        self.offset as u32
    }

    /// How often the interval has been doubled, as in the encoder.
    pub fn shifts(&self) -> u64 {
        self.interval.shifts
    }

    /// The source, for one that is filled while it is read.
    pub fn source_mut(&mut self) -> &mut S {
        &mut self.source
    }

    fn refill(&mut self) {
        while self.read_bits < self.shifts() + u64::from(self.config.precision()) {
            let place = self.read_bits % 8;
            if place == 0 {
                let byte = self.source.next();
                self.supplied_bits += if byte.is_some() { 8 } else { 0 };
                self.byte = byte.unwrap_or(0);
            }
            self.offset = self.offset << 1 | u64::from(self.byte >> (7 - place) & 1);
            self.read_bits += 1;
        }
    }
}

impl<S: Iterator<Item = u8>> Decode for Decoder<S> {
    type Source = S;

    fn source_mut(&mut self) -> &mut S {
        Decoder::source_mut(self)
    }

    #[inline]
    fn truncated(&self) -> bool {
        Decoder::truncated(self)
    }
}

impl<S: Iterator<Item = u8>> DecodeWords for Decoder<S> {
    fn word_bits(&self) -> u32 {
        self.config.letters().ilog2()
    }

    #[inline]
    fn word(&mut self) -> u32 {
        self.symbol().into()
    }
}
