//! Letters to bytes.

use super::interval::Interval;
use super::{Config, Counts, Error, Estimator};
use crate::bits::Writer;
use crate::stream::{Encode, EncodeWords};

/// Encodes any number of streams, one after another.
#[derive(Clone, Debug)]
pub struct Encoder {
    config: Config,
    estimator: Estimator,
    interval: Interval,
    output: Writer,
}

impl Encoder {
    /// An encoder at the start of a stream.
    pub fn new(config: Config) -> Self {
        let (estimator, interval) = (Estimator::new(config), Interval::new(config));
        Self { config, estimator, interval, output: Writer::default() }
    }

    /// Codes `letter`, and returns the letter that left the window for it. A letter outside the
    /// alphabet is an error and changes nothing.
    pub fn symbol(&mut self, letter: u16) -> Result<u16, Error> {
        self.config.check_letter(letter)?;
        self.interval.narrow(self.counts().range(letter));
        self.interval.renormalize(|bit| {
            self.output.write(bit.into(), 1);
            self.estimator.push_code_bit(bit);
        });
        Ok(self.estimator.admit(letter))
    }

    /// Terminates the code, pads the last byte with zeros and starts a fresh stream.
    pub fn finish(&mut self) {
        self.interval.terminate(|bit| self.output.write(bit.into(), 1));
        self.output.pad();
        (self.estimator, self.interval) = (Estimator::new(self.config), Interval::new(self.config));
    }

    /// Removes and returns the whole bytes transmitted so far. No later letter changes them.
    pub fn take_bytes(&mut self) -> Vec<u8> {
        self.output.take_bytes()
    }

    /// The counts with which the next letter is coded.
    pub fn counts(&self) -> &Counts {
        self.estimator.counts()
    }

    /// `l`.
    pub fn low(&self) -> u32 {
        self.interval.low as u32
    }

    /// `h`, the last value inside the interval.
    pub fn high(&self) -> u32 {
        self.interval.high as u32
    }

    /// How often this stream's interval has been doubled. Its code is two bits longer.
    pub fn shifts(&self) -> u64 {
        self.interval.shifts
    }
}

impl Encode for Encoder {
    fn finish(&mut self) {
        Encoder::finish(self);
    }

    fn take_bytes(&mut self) -> Vec<u8> {
        Encoder::take_bytes(self)
    }
}

/// A word is a letter. Of an alphabet that is no power of two, it reaches only the lower letters.
impl EncodeWords for Encoder {
    fn word_bits(&self) -> u32 {
        self.config.letters().ilog2()
    }

    #[inline]
    fn word(&mut self, word: u32) {
        let letter = word % (1 << self.word_bits());
        self.symbol(letter as u16).expect("it is in the alphabet");
    }
}
