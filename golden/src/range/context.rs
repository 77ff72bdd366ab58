//! The probability estimator: a virtual sliding window that grows as a context is used.

use std::hint::select_unpredictable;

/// The base-2 logarithm of the window's full length. The default is 6.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window(u32);

impl Window {
    /// The shortest window, which is also the one that every context starts with.
    pub const MIN: u32 = 2;
    /// The longest window.
    pub const MAX: u32 = 10;

    /// A window, or `None` unless `log2` is from [`Self::MIN`] to [`Self::MAX`].
    pub fn new(log2: u32) -> Option<Self> {
        (Self::MIN..=Self::MAX).contains(&log2).then_some(Self(log2))
    }

    /// The value given to [`Self::new`].
    pub fn get(self) -> u32 {
        self.0
    }
}

impl Default for Window {
    fn default() -> Self {
        Self(6)
    }
}

/// An estimate and the length of its window. The default is the fresh context.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Context {
    state: u16,
    count: u16,
}

impl Context {
    /// `s`: the probability of a one, in units of 2^-16.
    #[inline]
    pub fn state(self) -> u16 {
        self.state
    }

    /// `n`: from 4 up to the window's full length.
    #[inline]
    pub fn count(self) -> u16 {
        self.count
    }

    /// The most probable symbol.
    #[inline]
    pub fn mps(self) -> bool {
        self.state >> 15 == 1
    }

    /// `p`: the probability of the least probable symbol, in units of 2^-14.
    #[inline]
    pub fn probability(self) -> u32 {
        u32::from(select_unpredictable(self.mps(), 0xFFFF - self.state, self.state)) >> 2
    }

    /// Adapts to a coded `bin`.
    #[inline]
    pub fn update(&mut self, bin: bool, window: Window) {
        let rate = self.count.ilog2();
        let after_one = self.state + ((0xFFFF - self.state) >> rate);
        let after_zero = self.state - (self.state >> rate);
        self.state = select_unpredictable(bin, after_one, after_zero);
        self.count = (self.count + 1).min(1 << window.0);
    }
}

impl Default for Context {
    fn default() -> Self {
        Self { state: 0x8000, count: 1 << Window::MIN }
    }
}

/// A context for every 16-bit number, all fresh at first.
pub type Contexts = crate::Contexts<Context>;
