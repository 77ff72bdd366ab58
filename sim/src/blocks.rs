//! Cuts the bins of a stimulus into blocks.

use renorm_formats::{BATCH, OpSource};

use crate::Result;

#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub word: u32,
    /// Its source bits; the rest is padding.
    pub bits: u32,
    pub last: bool,
}

pub struct Blocks {
    block_bits: u32,
    /// Even a full block waits, until it is known whether it ends its stream.
    word: u32,
    bits: u32,
}

impl Blocks {
    pub fn new(block_bits: u32) -> Self {
        Self { block_bits, word: 0, bits: 0 }
    }

    /// The next few blocks, which may be none. `None` once `source` is used up.
    pub fn read(&mut self, source: &mut dyn OpSource) -> Result<Option<Vec<Block>>> {
        let (mut packed, mut blocks) = (Vec::new(), Vec::with_capacity(BATCH));
        source.read_packed(&mut packed)?;
        if !packed.is_empty() {
            packed.into_iter().for_each(|byte| self.append(byte.into(), 8, &mut blocks));
            return Ok(Some(blocks));
        }
        let mut ops = Vec::with_capacity(BATCH);
        source.read(&mut ops)?;
        if ops.is_empty() {
            return Ok(self.last_block().map(|block| vec![block]));
        }
        for op in ops {
            if let Some(bin) = op.bin() {
                self.append(bin.into(), 1, &mut blocks);
            }
            if op.ends_stream() {
                blocks.extend(self.last_block());
            }
        }
        Ok(Some(blocks))
    }

    /// `count` is at most eight, which no block is shorter than.
    #[inline]
    fn append(&mut self, bins: u32, count: u32, blocks: &mut Vec<Block>) {
        self.word = self.word << count | bins;
        self.bits += count;
        if self.bits > self.block_bits {
            self.bits -= self.block_bits;
            blocks.push(Block { word: self.word >> self.bits, bits: self.block_bits, last: false });
            self.word %= 1 << self.bits;
        }
    }

    fn last_block(&mut self) -> Option<Block> {
        let (word, bits) = (std::mem::take(&mut self.word), std::mem::take(&mut self.bits));
        (bits > 0).then(|| Block { word: word << (self.block_bits - bits), bits, last: true })
    }
}
