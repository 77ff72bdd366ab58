//! The probability estimator.

use std::hint::select_unpredictable;

use super::tables::{NEXT_STATE_LPS, RANGE_LPS};

/// A probability state and the value of the most probable symbol. The default is the cleared
/// context: state 0, MPS 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Context {
    state: u8,
    mps: bool,
}

impl Context {
    /// The most skewed state.
    pub const MAX_STATE: u8 = 62;

    /// A context, or `None` if `state` is above [`Self::MAX_STATE`].
    pub fn new(state: u8, mps: bool) -> Option<Self> {
        (state <= Self::MAX_STATE).then_some(Self { state, mps })
    }

    /// `pStateIdx`.
    #[inline]
    pub fn state(self) -> u8 {
        self.state
    }

    /// `valMPS`.
    #[inline]
    pub fn mps(self) -> bool {
        self.mps
    }

    /// The part of `range` that the least probable symbol takes.
    #[inline]
    pub(super) fn range_lps(self, range: u32) -> u32 {
        let quarter = (range >> 6) & 3;
        RANGE_LPS[usize::from(self.state)][quarter as usize].into()
    }

    /// Adapts to a coded `bin`.
    #[inline]
    pub fn update(&mut self, bin: bool) {
        let is_lps = bin != self.mps;
        let after_lps = NEXT_STATE_LPS[usize::from(self.state)];
        let after_mps = (self.state + 1).min(Self::MAX_STATE);
        self.mps ^= is_lps & (self.state == 0);
        self.state = select_unpredictable(is_lps, after_lps, after_mps);
    }
}

/// A context for every 16-bit number, all cleared at first.
pub type Contexts = crate::Contexts<Context>;
