//! From a byte stream to bins, a coding tree unit at a time.

use std::io::BufRead;

use renorm_golden::Op;

use crate::annex_b::Splitter;
use crate::cores::{Coded, Describer};
use crate::decoding::{Batch, Decoding};
use crate::error::{Error, Fault};
use crate::headers;
use crate::remarks::Remark;
use crate::summary::Summary;
use crate::unit::Unit;
use crate::walker::Walker;

pub struct Parser<R> {
    splitter: Splitter<R>,
    walker: Walker,
    engine: Decoding,
    is_in_segment: bool,
    /// Of the newest unit.
    unit_length: usize,
    /// The newest slice segment, and where its data starts.
    segment: (Unit, usize),
    describer: Describer,
    counts: Summary,
    first_damage: Option<Error>,
    has_finished: bool,
}

impl<R: BufRead> Parser<R> {
    pub fn new(input: R) -> Self {
        Self {
            splitter: Splitter::new(input),
            walker: Walker::default(),
            engine: Decoding::new(),
            is_in_segment: false,
            unit_length: 0,
            segment: (Unit::default(), 0),
            describer: Describer::default(),
            counts: Summary::default(),
            first_damage: None,
            has_finished: false,
        }
    }

    /// Makes it skip the slice segments that cannot be parsed, and take the whole ones. Each is then
    /// parsed twice, so that no bin of a damaged one is given out.
    pub fn keep_going(mut self, keeps_going: bool) -> Self {
        self.walker.keeps_going = keeps_going;
        self
    }

    /// Parses the next coding tree unit into [`Self::batch`]; `false` if there is none. After an
    /// error the parser is of no more use.
    pub fn advance(&mut self) -> Result<bool, Error> {
        self.engine.batch.ops.clear();
        self.engine.batch.ends.clear();
        if !self.is_in_segment && !self.begin_segment()? {
            return Ok(false);
        }
        let walked = coding_tree_unit(&mut self.walker, &mut self.engine);
        self.is_in_segment = walked.map_err(|fault| self.damage(fault))?;
        self.gather_remarks();

        let Batch { ops, ends } = &self.engine.batch;
        self.counts.bins += ops.iter().filter(|op| !matches!(op, Op::Load { .. })).count() as u64;
        self.counts.streams += ends.len() as u64;
        self.counts.bytes += ends.iter().map(|(_, bytes)| bytes.len() as u64).sum::<u64>();
        Ok(true)
    }

    /// In place of advancing: the next slice segment for cores with this `MAX_WIDTH`, once all of
    /// it has been parsed.
    pub fn next_segment(&mut self, max_width: u32) -> Result<Option<Coded>, Error> {
        if !self.advance()? {
            return Ok(None);
        }
        let (slice, address, is_dependent) = self.walker.segment().expect("one has begun");
        let described = self.describer.describe(slice, address, is_dependent, max_width);
        let (picture, slice) = described.map_err(|cause| self.error(cause))?;
        while self.is_in_segment {
            self.advance()?;
        }
        let (header, data) = self.segment.0.raw.split_at(self.segment.1);
        Ok(Some(Coded { picture, slice, header: header.to_vec(), data: data.to_vec() }))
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
        let Summary { bins, streams, bytes, remarks, .. } = self.counts.clone();
        let walked = self.walker.summary();
        Summary { bins, streams, bytes, remarks, tools: walked.tools | self.engine.tools, ..walked }
    }

    fn begin_segment(&mut self) -> Result<bool, Error> {
        while let Some(unit) = self.splitter.next_unit()? {
            self.unit_length = unit.length();
            let starts = match self.take(&unit) {
                Ok(starts) => starts,
                Err(fault) if self.walker.keeps_going => {
                    let error = self.splitter.locate(fault);
                    self.counts.remarks.add(Remark::Damaged, &error);
                    self.first_damage.get_or_insert(error);
                    self.walker.lose_slice();
                    None
                }
                Err(fault) => return Err(self.damage(fault)),
            };
            self.gather_remarks();
            if let Some(starts) = starts {
                self.segment = (unit.clone(), starts[0]);
                self.engine.begin_segment(unit, &starts);
                return Ok(true);
            }
        }
        if !std::mem::replace(&mut self.has_finished, true)
            && let Err(cause) = self.walker.finish()
        {
            // No slice is whole, and the first damage tells why.
            let error = self.damage(Fault::new(self.unit_length, cause));
            return Err(self.first_damage.take().unwrap_or(error));
        }
        self.gather_remarks();
        Ok(false)
    }

    fn take(&mut self, unit: &Unit) -> Result<Option<Vec<usize>>, Fault> {
        if self.walker.keeps_going {
            try_out(self.walker.clone(), unit)?;
        }
        let starts = self.walker.unit(unit)?;
        if self.splitter.is_at_end() {
            headers::check_whole(unit)?;
        }
        Ok(starts)
    }

    fn damage(&self, fault: Fault) -> Error {
        // Without its parameter sets or any slice, nothing of a clip is whole.
        let is_hopeless =
            self.counts.streams == 0 && (fault.earlier.is_some() || self.has_finished);
        let can_be_skipped = !self.walker.keeps_going && !is_hopeless;
        Error { can_be_skipped, ..self.splitter.locate(fault) }
    }

    fn gather_remarks(&mut self) {
        let of_engine =
            self.engine.remarks.drain(..).map(|(remark, at)| (remark, Fault::new(at, "")));
        for (remark, fault) in self.walker.remarks.drain(..).chain(of_engine) {
            self.counts.remarks.add(remark, &self.splitter.locate(fault));
        }
    }
}

/// Tells whether the segment has another.
fn coding_tree_unit(walker: &mut Walker, engine: &mut Decoding) -> Result<bool, Fault> {
    let walked = walker.coding_tree_unit(engine);
    // Once the engine is at fault, what the syntax makes of its bins means nothing.
    engine.check()?;
    walked.map_err(|cause| Fault::new(engine.position(), cause))
}

/// Parses `unit` to its end, and keeps nothing.
fn try_out(mut walker: Walker, unit: &Unit) -> Result<(), Fault> {
    let Some(starts) = walker.unit(unit)? else { return Ok(()) };
    let mut engine = Decoding::new();
    engine.begin_segment(unit.clone(), &starts);
    while coding_tree_unit(&mut walker, &mut engine)? {
        engine.batch.ops.clear();
    }
    Ok(())
}
