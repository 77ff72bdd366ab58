//! From a byte stream to bins, a coding tree unit at a time.

use std::io::BufRead;

use renorm_golden::Op;

use crate::annex_b::Splitter;
use crate::decoding::{Batch, Decoding};
use crate::error::{Error, Fault};
use crate::headers;
use crate::summary::Summary;
use crate::walker::Walker;

pub struct Parser<R> {
    splitter: Splitter<R>,
    walker: Walker,
    engine: Decoding,
    is_in_segment: bool,
    /// Of the newest unit.
    unit_length: usize,
    counts: Summary,
}

impl<R: BufRead> Parser<R> {
    pub fn new(input: R) -> Self {
        Self {
            splitter: Splitter::new(input),
            walker: Walker::default(),
            engine: Decoding::new(),
            is_in_segment: false,
            unit_length: 0,
            counts: Summary::default(),
        }
    }

    /// Parses the next coding tree unit into [`Self::batch`]; `false` if there is none. After an
    /// error the parser is of no more use.
    pub fn advance(&mut self) -> Result<bool, Error> {
        self.engine.batch.ops.clear();
        self.engine.batch.ends.clear();
        if !self.is_in_segment && !self.begin_segment()? {
            return Ok(false);
        }
        let walked = self.walker.coding_tree_unit(&mut self.engine);
        // Once the engine is at fault, what the syntax makes of its bins means nothing.
        self.engine.check().map_err(|fault| self.splitter.locate(fault))?;
        let position = self.engine.position();
        self.is_in_segment =
            walked.map_err(|cause| self.splitter.locate(Fault::new(position, cause)))?;

        let Batch { ops, ends } = &self.engine.batch;
        self.counts.bins += ops.iter().filter(|op| !matches!(op, Op::Load { .. })).count() as u64;
        self.counts.streams += ends.len() as u64;
        self.counts.bytes += ends.iter().map(|(_, bytes)| bytes.len() as u64).sum::<u64>();
        Ok(true)
    }

    pub fn batch(&self) -> &Batch {
        &self.engine.batch
    }

    /// An error at the start of the newest unit.
    pub fn error(&self, cause: impl Into<String>) -> Error {
        self.splitter.locate(Fault::new(0, cause))
    }

    /// Of all that has been parsed.
    pub fn summary(&self) -> Summary {
        let Summary { bins, streams, bytes, .. } = self.counts;
        let walked = self.walker.summary();
        Summary { bins, streams, bytes, tools: walked.tools | self.engine.tools, ..walked }
    }

    fn begin_segment(&mut self) -> Result<bool, Error> {
        while let Some(unit) = self.splitter.next_unit()? {
            let locate = |fault| self.splitter.locate(fault);
            self.unit_length = unit.length();
            if let Some(starts) = self.walker.unit(&unit).map_err(locate)? {
                self.engine.begin_segment(unit, &starts);
                return Ok(true);
            }
            if self.splitter.is_at_end() {
                headers::check_whole(&unit).map_err(locate)?;
            }
        }
        let at_end = |cause| self.splitter.locate(Fault::new(self.unit_length, cause));
        self.walker.finish().map(|()| false).map_err(at_end)
    }
}
