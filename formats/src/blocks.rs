//! Bins in groups, for the coders that take several at once.

use renorm_golden::Op;

/// Groups bins into blocks, the first bin on top, and pads a stream's last block with zeros.
#[derive(Debug)]
pub struct Blocks {
    size: u32,
    word: u32,
    bits: u32,
    in_stream: bool,
}

impl Default for Blocks {
    /// Of a byte each.
    fn default() -> Self {
        Self::new(8)
    }
}

impl Blocks {
    pub fn new(size: u32) -> Self {
        Self { size, word: 0, bits: 0, in_stream: false }
    }

    /// The block that `op` completes.
    #[inline]
    pub fn take(&mut self, op: Op) -> Option<u32> {
        if let Some(bin) = op.bin() {
            (self.word, self.bits) = (2 * self.word + u32::from(bin), self.bits + 1);
        }
        let is_complete = self.bits == self.size || (self.bits > 0 && op.ends_stream());
        is_complete
            .then(|| std::mem::take(&mut self.word) << (self.size - std::mem::take(&mut self.bits)))
    }

    /// `code` gets each block, and `None` at the end of each stream that has one.
    pub(crate) fn cut(&mut self, ops: &[Op], mut code: impl FnMut(Option<u32>)) {
        for &op in ops {
            if let Some(block) = self.take(op) {
                code(Some(block));
                self.in_stream = true;
            }
            if op.ends_stream() && std::mem::take(&mut self.in_stream) {
                code(None);
            }
        }
    }
}
