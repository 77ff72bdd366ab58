//! Bins in groups, for the coders that take several at once.

use renorm_golden::Op;

use crate::{BATCH, OpSource, Result};

#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub word: u32,
    /// Its source bits; the rest is padding.
    pub bits: u32,
    /// Of its stream.
    pub last: bool,
}

/// Groups bins into blocks, the first bin on top, and pads a stream's last block with zeros.
#[derive(Debug)]
pub struct Blocks {
    size: u32,
    word: u32,
    bits: u32,
}

impl Default for Blocks {
    /// Of a byte each.
    fn default() -> Self {
        Self::new(8)
    }
}

impl Blocks {
    pub fn new(size: u32) -> Self {
        Self { size, word: 0, bits: 0 }
    }

    /// The block that `op` completes, for a reader that need not know which is last.
    #[inline]
    pub fn take(&mut self, op: Op) -> Option<u32> {
        if let Some(bin) = op.bin() {
            self.append(bin.into(), 1);
        }
        let is_complete = self.bits == self.size || op.ends_stream();
        Some(is_complete.then(|| self.rest())??.word)
    }

    /// The next few blocks, which may be none; they are of 8 to 24 bits. `None` once `source` is
    /// used up. Even a full block waits, until it is known whether it ends its stream.
    pub fn read(&mut self, source: &mut dyn OpSource) -> Result<Option<Vec<Block>>> {
        let mut packed = Vec::new();
        source.read_packed(&mut packed)?;
        if !packed.is_empty() {
            let blocks = packed.into_iter().filter_map(|byte| self.append(byte.into(), 8));
            return Ok(Some(blocks.collect()));
        }
        let (mut ops, mut blocks) = (Vec::with_capacity(BATCH), Vec::new());
        source.read(&mut ops)?;
        if ops.is_empty() {
            return Ok(self.rest().map(|block| vec![block]));
        }
        for op in ops {
            blocks.extend(op.bin().and_then(|bin| self.append(bin.into(), 1)));
            if op.ends_stream() {
                blocks.extend(self.rest());
            }
        }
        Ok(Some(blocks))
    }

    /// The block that these `count` bins overflow.
    #[inline]
    fn append(&mut self, bins: u32, count: u32) -> Option<Block> {
        self.word = self.word << count | bins;
        self.bits += count;
        (self.bits > self.size).then(|| {
            self.bits -= self.size;
            let word = self.word >> self.bits;
            self.word %= 1 << self.bits;
            Block { word, bits: self.size, last: false }
        })
    }

    fn rest(&mut self) -> Option<Block> {
        let (word, bits) = (std::mem::take(&mut self.word), std::mem::take(&mut self.bits));
        (bits > 0).then(|| Block { word: word << (self.size - bits), bits, last: true })
    }
}
