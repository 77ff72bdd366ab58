//! Reads the bins of a stimulus as streams of bytes.

use renorm_formats::blocks::Blocks;
use renorm_formats::{BATCH, OpSource};
use renorm_golden::Op;

use crate::Result;

#[derive(Clone, Copy)]
pub enum Piece {
    Byte(u8),
    /// Of a stream, which may have been empty.
    End,
}

#[derive(Default)]
pub struct ByteStreams {
    blocks: Blocks,
    /// A stream has had a bin and no end.
    open: bool,
}

impl ByteStreams {
    /// The next few pieces, which may be none. `None` once `source` is used up.
    pub fn read(&mut self, source: &mut dyn OpSource) -> Result<Option<Vec<Piece>>> {
        let mut packed = Vec::new();
        source.read_packed(&mut packed)?;
        if !packed.is_empty() {
            self.open = true;
            return Ok(Some(packed.into_iter().map(Piece::Byte).collect()));
        }
        let (mut ops, mut pieces) = (Vec::with_capacity(BATCH), Vec::new());
        source.read(&mut ops)?;
        if ops.is_empty() {
            if !self.open {
                return Ok(None);
            }
            ops.push(Op::End);
        }
        for op in ops {
            pieces.extend(self.blocks.take(op).map(|byte| Piece::Byte(byte as u8)));
            pieces.extend(op.ends_stream().then_some(Piece::End));
            self.open = (self.open || op.bin().is_some()) && !op.ends_stream();
        }
        Ok(Some(pieces))
    }
}
