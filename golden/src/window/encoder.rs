//! Letters to bytes.

use super::interval::Interval;
use super::{Config, Counts, Error, Estimator};

/// Encodes any number of streams, one after another.
#[derive(Clone, Debug)]
pub struct Encoder {
    config: Config,
    estimator: Estimator,
    interval: Interval,
    output: Output,
}

impl Encoder {
    /// An encoder at the start of a stream.
    pub fn new(config: Config) -> Self {
        let (estimator, interval) = (Estimator::new(config), Interval::new(config));
        Self { config, estimator, interval, output: Output::default() }
    }

    /// Codes `letter`, and returns the letter that left the window for it. A letter outside the
    /// alphabet is an error and changes nothing.
    pub fn symbol(&mut self, letter: u16) -> Result<u16, Error> {
        self.config.check_letter(letter)?;
        self.interval.narrow(self.counts().range(letter));
        self.interval.renormalize(|bit| {
            self.output.push(bit);
            self.estimator.push_code_bit(bit);
        });
        Ok(self.estimator.admit(letter))
    }

    /// Terminates the code, pads the last byte with zeros and starts a fresh stream.
    pub fn finish(&mut self) {
        self.interval.terminate(|bit| self.output.push(bit));
        while self.output.held > 0 {
            self.output.push(false);
        }
        (self.estimator, self.interval) = (Estimator::new(self.config), Interval::new(self.config));
    }

    /// Removes and returns the whole bytes transmitted so far. No later letter changes them.
    pub fn take_bytes(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.output.bytes)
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

#[derive(Clone, Debug, Default)]
struct Output {
    bytes: Vec<u8>,
    /// Its low `held` bits are not in `bytes` yet.
    partial: u8,
    held: u32,
}

impl Output {
    fn push(&mut self, bit: bool) {
        self.partial = self.partial << 1 | u8::from(bit);
        self.held = (self.held + 1) % 8;
        if self.held == 0 {
            self.bytes.push(self.partial);
        }
    }
}
