//! Sliding windows, one for each context.

use std::collections::{HashMap, VecDeque};

use super::random::Random;
use super::{Config, Counts, Error, Window};

/// The adaptive model of one stream, without the arithmetic coder.
///
/// ```
/// use renorm_golden::window::{Config, Estimator};
///
/// let mut estimator = Estimator::new(Config::new(2, 3)?); // a window of 0 1 0 1 0 1
/// assert_eq!(estimator.update(1)?, 0);
/// assert_eq!([0, 1].map(|letter| estimator.counts().count(letter)), [3, 5]);
/// # Ok::<(), renorm_golden::window::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Estimator {
    config: Config,
    /// The last letters, as many as the order, the latest in the low bits.
    word: u64,
    /// For each word that has occurred, its place in `contexts`.
    places: HashMap<u64, usize>,
    contexts: Vec<Context>,
    current: usize,
    /// An imaginary window has this; all contexts share it.
    random: Option<Random>,
}

#[derive(Clone, Debug)]
struct Context {
    counts: Counts,
    /// The part of a real window that came from the stream, oldest first.
    letters: VecDeque<u16>,
}

impl Context {
    fn new(config: Config) -> Self {
        Self { counts: Counts::new(config), letters: VecDeque::new() }
    }

    /// Moves a real window on by `letter`, and returns the letter that left.
    fn slide(&mut self, letter: u16, config: Config) -> u16 {
        let earlier = self.letters.len() as u32;
        let oldest = if earlier == config.window_len() { self.letters.pop_front() } else { None };
        self.letters.push_back(letter);
        oldest.unwrap_or((earlier % config.letters()) as u16)
    }
}

impl Estimator {
    /// An estimator at the start of a stream.
    pub fn new(config: Config) -> Self {
        let random = match config.window() {
            Window::Real => None,
            Window::Imaginary(bits) => Some(Random::new(bits)),
        };
        let (places, contexts) = (HashMap::from([(0, 0)]), vec![Context::new(config)]);
        Self { config, word: 0, places, contexts, current: 0, random }
    }

    /// The counts with which the next letter is coded.
    pub fn counts(&self) -> &Counts {
        &self.contexts[self.current].counts
    }

    /// Puts `letter` in the window, and returns the letter that left it. A letter outside the
    /// alphabet is an error and changes nothing.
    pub fn update(&mut self, letter: u16) -> Result<u16, Error> {
        self.config.check_letter(letter)?;
        Ok(self.admit(letter))
    }

    /// Tells the estimator of a transmitted bit. Only [`super::RandomBits::CodeStream`] uses it.
    pub fn push_code_bit(&mut self, bit: bool) {
        if let Some(random) = &mut self.random {
            random.push_code_bit(bit);
        }
    }

    /// `update` for a letter that is known to be in the alphabet.
    pub(super) fn admit(&mut self, letter: u16) -> u16 {
        let (config, context) = (self.config, &mut self.contexts[self.current]);
        let removed = match &mut self.random {
            None => context.slide(letter, config),
            Some(random) => loop {
                let z = random.word() >> (u32::BITS - config.total_bits());
                if z < config.window_len() {
                    break context.counts.occupant(z);
                }
            },
        };
        context.counts.replace(removed, letter);
        if config.order() > 0 {
            self.follow(letter);
        }
        removed
    }

    /// Turns to the context that ends in `letter`.
    fn follow(&mut self, letter: u16) {
        let bits = self.config.letter_bits();
        let mask = u64::MAX >> (u64::BITS - bits * self.config.order());
        self.word = (self.word << bits | u64::from(letter)) & mask;
        self.current = *self.places.entry(self.word).or_insert_with(|| {
            self.contexts.push(Context::new(self.config));
            self.contexts.len() - 1
        });
    }
}
