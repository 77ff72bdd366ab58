//! The contexts of a binary coder.

use std::ops::{Index, IndexMut};

/// A context `C` for every 16-bit number.
#[derive(Clone, Debug)]
pub struct Contexts<C> {
    all: Box<[C; 1 << 16]>,
    /// None with a higher number has been changed, so a short stream is quick to clear.
    highest: u16,
}

impl<C: Copy + Default> Contexts<C> {
    /// Contexts that all have the default value.
    pub fn new() -> Self {
        Self { all: Box::new([C::default(); 1 << 16]), highest: 0 }
    }

    /// Gives every context the default value.
    pub fn clear(&mut self) {
        self.all[..=usize::from(self.highest)].fill(C::default());
        self.highest = 0;
    }
}

impl<C: Copy + Default> Default for Contexts<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C> Index<u16> for Contexts<C> {
    type Output = C;

    #[inline]
    fn index(&self, number: u16) -> &C {
        &self.all[usize::from(number)]
    }
}

impl<C> IndexMut<u16> for Contexts<C> {
    #[inline]
    fn index_mut(&mut self, number: u16) -> &mut C {
        self.highest = self.highest.max(number);
        &mut self.all[usize::from(number)]
    }
}
