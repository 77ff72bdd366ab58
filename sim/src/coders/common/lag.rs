//! Operations that a decoder is too far behind to keep, and so reads again.

use std::collections::VecDeque;

use renorm_formats::OpSource;
use renorm_golden::Op;

use crate::Result;
use crate::script::Feed;
use crate::script::op_word::Step;

/// How many steps may wait in memory.
const MOST_KEPT: usize = 1 << 16;
/// Fewer than this in memory are too few for a request to be made up.
const LEAST_KEPT: usize = 16;

#[derive(Default)]
pub struct Lag {
    /// How many operations have been offered, and how many of the newest were not kept.
    offered: u64,
    dropped: u64,
    /// A second reader, what it has read ahead, and the number of the first of those.
    source: Option<Box<dyn OpSource>>,
    batch: VecDeque<Op>,
    position: u64,
}

impl Lag {
    /// `step` must be the feed's next operation as it is.
    #[inline]
    pub fn push(&mut self, step: Step, kept: &mut VecDeque<Step>) {
        self.offered += 1;
        if self.dropped == 0 && kept.len() < MOST_KEPT {
            kept.push_back(step);
        } else {
            self.dropped += 1;
        }
    }

    #[inline]
    pub fn refill(&mut self, kept: &mut VecDeque<Step>, feed: &Feed) -> Result<()> {
        if self.dropped > 0 && kept.len() < LEAST_KEPT { self.read(kept, feed) } else { Ok(()) }
    }

    fn read(&mut self, kept: &mut VecDeque<Step>, feed: &Feed) -> Result<()> {
        let source = match &mut self.source {
            Some(source) => source,
            none => none.insert((feed.reopen)()?),
        };
        while self.dropped > 0 && kept.len() < MOST_KEPT {
            if self.batch.is_empty() {
                let mut ops = Vec::new();
                source.read(&mut ops)?;
                self.batch = ops.into();
            }
            let changed = || crate::Error::Usage("the input has changed while it was read".into());
            let op = self.batch.pop_front().ok_or_else(changed)?;
            if self.position == self.offered - self.dropped {
                kept.push_back(Step::of(op));
                self.dropped -= 1;
            }
            self.position += 1;
        }
        Ok(())
    }
}
