//! The beats that load a table, and what a core makes of them.

use renorm_golden::v2v::{Entry, MAX_LEN, Table, Word};

/// The TDATA that loads `entry`.
pub fn table_beat(entry: Entry) -> u32 {
    let half = |word: Word| (2 * word.bits() + 1) << (MAX_LEN - word.width());
    half(entry.code) << 16 | half(entry.source)
}

/// The entry that any TDATA loads, if both of its halves hold a word.
pub fn entry_of(data: u32) -> Option<Entry> {
    let word = |half: u32| {
        let zeros = half.trailing_zeros();
        let width = MAX_LEN.checked_sub(zeros)?;
        Word::new(half >> (zeros + 1), width)
    };
    Some(Entry { source: word(data & 0xffff)?, code: word(data >> 16)? })
}

/// What a core holds.
#[derive(Default)]
pub struct Loaded {
    pub table: Table,
    /// Where each entry stands.
    pub slots: Vec<u32>,
}

impl Loaded {
    pub fn new(slots: &[Option<Entry>], capacity: u32) -> Self {
        let used = (0..capacity).zip(slots).filter_map(|(slot, entry)| Some((slot, (*entry)?)));
        let (slots, entries) = used.unzip();
        Self { table: Table::unchecked(entries), slots }
    }
}

pub fn slots_of(table: &Table) -> Vec<Option<Entry>> {
    table.entries().iter().copied().map(Some).collect()
}
