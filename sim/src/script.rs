//! What golden says that a core is to be given and must give back.

use std::collections::VecDeque;

use renorm_formats::OpSource;

use crate::rng::Rng;
use crate::stimulus::{Abuse, Stated};
use crate::{Beat, Result, Word};

/// In place of a cycle that the timing model does not state.
pub const UNTIMED: u64 = u64::MAX;

/// Something that must happen on a port.
#[derive(Clone, Copy, Debug)]
pub struct Event<T> {
    pub value: T,
    /// The number of the first symbol that it concerns, from zero.
    pub symbol: u64,
    /// The cycle after reset in which it happens when nothing stalls, or [`UNTIMED`].
    pub cycle: u64,
}

impl<T> Event<T> {
    #[inline]
    pub fn untimed(value: T, symbol: u64) -> Self {
        Self { value, symbol, cycle: UNTIMED }
    }
}

/// The events to come on each port, in order.
#[derive(Debug, Default)]
pub struct Script {
    pub inputs: VecDeque<Event<Beat>>,
    pub requests: VecDeque<Event<Beat>>,
    pub outputs: VecDeque<Event<Beat>>,
    /// The trace port.
    pub states: VecDeque<Event<Word>>,
    /// Symbols so far.
    pub symbols: u64,
}

/// A core's golden and timing models, applied to a stimulus.
pub trait Oracle {
    /// Adds the next few events. `false`, with nothing added, once the stimulus is used up.
    fn extend(&mut self, script: &mut Script) -> Result<bool>;

    /// In place of that: adds the outputs and states for beats that someone else gave the core.
    fn observe(&mut self, inputs: &[Beat], requests: &[Beat], script: &mut Script) -> Result<()>;
}

/// What an oracle works from.
pub struct Feed {
    /// Comes before the operations.
    pub stated: VecDeque<Stated>,
    pub ops: Box<dyn OpSource>,
    pub abuse: Abuse,
    pub rng: Rng,
}

impl Feed {
    pub fn empty() -> Self {
        Self {
            stated: VecDeque::new(),
            ops: renorm_formats::from_iter(std::iter::empty()),
            abuse: Abuse::None,
            rng: Rng::new(0, ""),
        }
    }
}
