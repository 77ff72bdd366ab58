//! Operations in batches, so that memory does not grow with the input.

use renorm_golden::Op;

use crate::Result;

/// About how many operations a source returns at a time.
pub const BATCH: usize = 256;

pub trait OpSource {
    /// Appends the next operations to `ops`; none once the input is used up.
    fn read(&mut self, ops: &mut Vec<Op>) -> Result<()>;

    /// For a reader that wants no contexts: appends the next bins eight to a byte, the first on top,
    /// if the source holds them that way. If it appends none, go on with [`Self::read`].
    fn read_packed(&mut self, _packed: &mut Vec<u8>) -> Result<()> {
        Ok(())
    }
}

/// A source that cannot fail.
pub fn from_iter(ops: impl Iterator<Item = Op> + 'static) -> Box<dyn OpSource> {
    struct Ops<I>(I);
    impl<I: Iterator<Item = Op>> OpSource for Ops<I> {
        fn read(&mut self, ops: &mut Vec<Op>) -> Result<()> {
            ops.extend(self.0.by_ref().take(BATCH));
            Ok(())
        }
    }
    Box::new(Ops(ops.fuse()))
}
