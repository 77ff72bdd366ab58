//! The contexts of a binary coder.

use std::ops::{Index, IndexMut};

/// A context `C` for every 16-bit number.
#[derive(Clone, Debug)]
pub struct Contexts<C>(Box<[C; 1 << 16]>);

impl<C: Copy + Default> Contexts<C> {
    /// Contexts that all have the default value.
    pub fn new() -> Self {
        Self(Box::new([C::default(); 1 << 16]))
    }

    /// Gives every context the default value.
    pub fn clear(&mut self) {
        self.0.fill(C::default());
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
        &self.0[usize::from(number)]
    }
}

impl<C> IndexMut<u16> for Contexts<C> {
    #[inline]
    fn index_mut(&mut self, number: u16) -> &mut C {
        &mut self.0[usize::from(number)]
    }
}
