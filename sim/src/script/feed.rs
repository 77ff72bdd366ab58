//! What an oracle works from.

use std::collections::VecDeque;

use renorm_formats::OpSource;

use super::rng::Rng;
use super::stated::Stated;

/// How far the bench strays from plain, well-formed use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Abuse {
    None,
    /// Legal but untidy: noise in unused fields and padding bits, empty operations.
    Noise,
    /// Illegal operations and damaged payloads too.
    Hostile,
}

pub struct Feed {
    /// Comes before the operations.
    pub stated: VecDeque<Stated>,
    pub ops: Box<dyn OpSource>,
    /// Gives the operations again from their start.
    pub reopen: Box<dyn Fn() -> renorm_formats::Result<Box<dyn OpSource>>>,
    pub abuse: Abuse,
    pub rng: Rng,
}

impl Feed {
    /// One without operations, that strays as far as this one does, by chances of its own.
    pub fn for_noise(&self, purpose: &str) -> Self {
        Self { abuse: self.abuse, rng: Rng::new(self.rng.clone().next(), purpose), ..Self::empty() }
    }

    pub fn empty() -> Self {
        Self {
            stated: VecDeque::new(),
            ops: renorm_formats::from_iter(std::iter::empty()),
            reopen: Box::new(|| Ok(renorm_formats::from_iter(std::iter::empty()))),
            abuse: Abuse::None,
            rng: Rng::new(0, ""),
        }
    }
}
