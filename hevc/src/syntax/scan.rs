//! The orders in which coefficients, and 4x4 sub-blocks of them, are scanned (6.5.3 to 6.5.5).

use std::sync::LazyLock;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scan {
    Diagonal,
    Horizontal,
    Vertical,
}

/// Column and row.
pub type Place = (u8, u8);

static ORDERS: LazyLock<[[Vec<Place>; 4]; 3]> = LazyLock::new(|| {
    [Scan::Diagonal, Scan::Horizontal, Scan::Vertical].map(|scan| {
        [1, 2, 4, 8].map(|side| {
            let mut places: Vec<Place> = (0..side * side).map(|n| (n % side, n / side)).collect();
            places.sort_by_key(|&(x, y)| match scan {
                Scan::Diagonal => (x + y, x),
                Scan::Horizontal => (y, x),
                Scan::Vertical => (x, y),
            });
            places
        })
    })
});

impl Scan {
    /// For a small intra block: across the direction of its prediction (7.4.9.11).
    pub fn for_mode(mode: u8) -> Self {
        match mode {
            6..=14 => Self::Vertical,
            22..=30 => Self::Horizontal,
            _ => Self::Diagonal,
        }
    }

    /// The places of a square whose side is 2 to the `size`, at most 8.
    pub fn order(self, size: u32) -> &'static [Place] {
        &ORDERS[self as usize][size as usize]
    }
}
