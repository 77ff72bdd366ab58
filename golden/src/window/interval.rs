//! The arithmetic coder of the paper's appendix.

use std::ops::Range;

use super::Config;

/// The registers `l`, `h` and `s`. The decoder keeps them too, and so knows each transmitted bit.
#[derive(Clone, Debug)]
pub(super) struct Interval {
    pub low: u64,
    pub high: u64,
    squeezes: u64,
    /// How often the interval has been doubled.
    pub shifts: u64,
    total_bits: u32,
    half: u64,
}

/// Termination adds this many bits to those of the shifts.
pub(super) const FINAL_BITS: u64 = 2;

impl Interval {
    pub fn new(config: Config) -> Self {
        let (half, total_bits) = (1 << (config.precision() - 1), config.total_bits());
        Self { low: 0, high: 2 * half - 1, squeezes: 0, shifts: 0, total_bits, half }
    }

    /// `d`.
    pub fn size(&self) -> u64 {
        self.high - self.low + 1
    }

    pub fn narrow(&mut self, range: Range<u32>) {
        let size = self.size();
        self.high = self.low + ((size * u64::from(range.end)) >> self.total_bits) - 1;
        self.low += (size * u64::from(range.start)) >> self.total_bits;
    }

    /// Doubles the interval until it holds the middle and one of the quarter points.
    pub fn renormalize(&mut self, mut transmit: impl FnMut(bool)) {
        while self.msb(self.low) == self.msb(self.high) {
            self.settle(self.msb(self.low), &mut transmit);
            self.double();
        }
        while self.second_bit(self.low) && !self.second_bit(self.high) {
            self.squeezes += 1;
            self.double();
        }
        self.low &= !self.half;
        self.high |= self.half;
    }

    pub fn terminate(&mut self, mut transmit: impl FnMut(bool)) {
        self.squeezes += 1;
        self.settle(self.second_bit(self.low), &mut transmit);
    }

    fn settle(&mut self, bit: bool, transmit: &mut impl FnMut(bool)) {
        transmit(bit);
        (0..std::mem::take(&mut self.squeezes)).for_each(|_| transmit(!bit));
    }

    fn double(&mut self) {
        let mask = 2 * self.half - 1;
        self.low = (2 * self.low) & mask;
        self.high = (2 * self.high + 1) & mask;
        self.shifts += 1;
    }

    fn msb(&self, register: u64) -> bool {
        register & self.half != 0
    }

    fn second_bit(&self, register: u64) -> bool {
        self.msb(register << 1)
    }
}
