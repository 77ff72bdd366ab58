//! When an imaginary window has a random place ready.

use renorm_golden::window::{Config, RandomBits, Window};

/// The generator makes one draw in each step, and two accepted ones can wait behind it.
pub struct Draws {
    code: Config,
    /// `None` for a real window, which never waits.
    word: Option<u32>,
    /// The step of the next draw.
    step: u64,
    /// The steps from which the two waiting places are free, the earlier first.
    free: [u64; 2],
}

impl Draws {
    /// A stream's generator, whose first draw is in `step`.
    pub fn new(code: Config, step: u64) -> Self {
        let word = match code.window() {
            Window::Imaginary(RandomBits::Generator(seed)) => Some(seed.get()),
            _ => None,
        };
        Self { code, word, step, free: [0; 2] }
    }

    /// The step in which the next letter gets its place, if it is ready in step `earliest`.
    #[inline]
    pub fn take(&mut self, earliest: u64) -> u64 {
        let Some(word) = &mut self.word else { return earliest };
        loop {
            *word ^= *word << 13;
            *word ^= *word >> 17;
            *word ^= *word << 5;
            if *word >> (u32::BITS - self.code.total_bits()) < self.code.window_len() {
                break;
            }
            self.step += 1;
        }
        self.step = self.step.max(self.free[0]) + 1;
        let taken = earliest.max(self.step);
        self.free = [self.free[1], taken + 1];
        taken
    }
}
