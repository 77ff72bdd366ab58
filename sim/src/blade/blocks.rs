//! Cuts the bins of a stimulus into blocks.

use renorm_formats::OpSource;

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
        let (mut ops, mut blocks) = (Vec::new(), Vec::new());
        source.read(&mut ops)?;
        if ops.is_empty() {
            return Ok(self.cut(true).map(|block| vec![block]));
        }
        for op in ops {
            if let Some(bin) = op.bin() {
                if self.bits == self.block_bits {
                    blocks.extend(self.cut(false));
                }
                self.word = self.word << 1 | u32::from(bin);
                self.bits += 1;
            }
            if op.ends_stream() {
                blocks.extend(self.cut(true));
            }
        }
        Ok(Some(blocks))
    }

    fn cut(&mut self, last: bool) -> Option<Block> {
        let (word, bits) = (std::mem::take(&mut self.word), std::mem::take(&mut self.bits));
        (bits > 0).then(|| Block { word: word << (self.block_bits - bits), bits, last })
    }
}
