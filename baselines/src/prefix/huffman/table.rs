//! Decoding several bits at a time, with a table for each place in the tree where a step can end.

use crate::bits::Reader;
use crate::prefix::code::{NO_SUCH_WORD, Node};
use crate::prefix::{Code, Codebook};
use crate::{Error, Result};

const FILE_STEP: u32 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// A table for every branch of the tree.
    Full,
    /// Tables only at depths that are multiples of the step; other steps back up to one of them.
    Reduced,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub symbols: Vec<usize>,
    /// The next table; `None` if the bits go on to no word.
    pub next: Option<usize>,
    /// How many of the step's bits are read again.
    pub back_up: u32,
}

#[derive(Clone, Debug)]
pub struct Decoder<'a> {
    code: &'a Code,
    step: u32,
    /// In order of depth.
    tables: Vec<Vec<Entry>>,
}

impl<'a> Decoder<'a> {
    /// `None` unless the code is binary and the step has 1 to 16 bits.
    pub fn new(code: &'a Code, step: u32, layout: Layout) -> Option<Self> {
        if code.radix() != 2 || !(1..=16).contains(&step) {
            return None;
        }
        // For each branch: the nearest table at or above it, and the distance to that.
        let mut resume = vec![(None, 0); code.tree.len()];
        let mut starts = Vec::new();
        let mut queue = std::collections::VecDeque::from([(0, None, step)]);
        while let Some((node, mut table, mut distance)) = queue.pop_front() {
            let Node::Branch(first) = code.tree[node] else { continue };
            if layout == Layout::Full || distance == step {
                (table, distance) = (Some(starts.len()), 0);
                starts.push(node);
            }
            resume[node] = (table, distance);
            queue.extend([first, first + 1].map(|child| (child, table, distance + 1)));
        }
        let entry = |mut node: usize, bits: usize| {
            let mut symbols = Vec::new();
            for position in (0..step).rev() {
                let Node::Branch(first) = code.tree[node] else { break };
                node = first + (bits >> position & 1);
                if let Node::Leaf(symbol) = code.tree[node] {
                    symbols.push(symbol);
                    node = 0;
                }
            }
            Entry { symbols, next: resume[node].0, back_up: resume[node].1 }
        };
        let table = |start| (0..1 << step).map(|bits| entry(start, bits)).collect();
        Some(Self { code, step, tables: starts.into_iter().map(table).collect() })
    }

    pub fn tables(&self) -> &[Vec<Entry>] {
        &self.tables
    }

    /// Reads `count` words, and leaves the reader just after them.
    pub fn take(
        &self,
        reader: &mut Reader,
        count: usize,
        mut emit: impl FnMut(usize),
    ) -> Result<()> {
        if self.tables.is_empty() {
            return (0..count).try_for_each(|_| self.code.take(reader).map(&mut emit));
        }
        let mut ahead = reader.clone();
        let (mut table, mut window, mut kept) = (Some(0), 0, 0);
        let (mut wanted, mut stepped, mut word_bits) = (count, 0, 0);
        while wanted > 0 {
            if stepped >= reader.bits_left() {
                return Err(Error::Truncated);
            }
            // Zeros fill the last step; the check below refuses words that needed them.
            for _ in kept..self.step {
                window = window << 1 | usize::from(ahead.bit().unwrap_or(false));
            }
            window &= (1 << self.step) - 1;
            let entry = &self.tables[table.ok_or(NO_SUCH_WORD)?][window];
            for &symbol in entry.symbols.iter().take(wanted) {
                emit(symbol);
                word_bits += self.code.words()[symbol].as_ref().map_or(0, Vec::len);
                wanted -= 1;
            }
            (table, kept) = (entry.next, entry.back_up);
            stepped += (self.step - kept) as usize;
        }
        (0..word_bits).try_for_each(|_| reader.bit().map(drop))
    }
}

/// Reads what [`super::write`] wrote in a binary code.
pub fn read(reader: &mut Reader, length: usize) -> Result<Vec<u8>> {
    let book = Codebook::take_table(reader, 255, 2)?;
    let decoder =
        Decoder::new(book.code(), FILE_STEP, Layout::Reduced).expect("the code is binary");
    let mut data = Vec::new();
    decoder.take(reader, length, |symbol| data.push(book.values()[symbol] as u8))?;
    Ok(data)
}
