//! An H.265 stream, read as the trace that it stands for.

use std::io::{BufReader, Read};

use renorm_golden::Op;
use renorm_hevc::cores::Coded;
use renorm_hevc::{Batch, Format, IDENTIFYING_BYTES, Parser, Summary};

use super::{Record, Records};
use crate::{BATCH, Data, Error, OpSource, Result};

/// What kind of video `file` is, by its first bytes.
pub fn video_format(file: &Data) -> Option<Format> {
    let mut start = Vec::new();
    file.clone().take(IDENTIFYING_BYTES as u64).read_to_end(&mut start).ok()?;
    renorm_hevc::identify(&start)
}

/// Whether `file` begins like an H.265 stream, or is named like one and is no other video.
pub fn is_clip(file: &Data) -> bool {
    let name = file.name().to_ascii_lowercase();
    let is_named_so = [".hevc", ".h265", ".265"].iter().any(|ending| name.ends_with(ending));
    video_format(file).map_or(is_named_so, |format| format == Format::Hevc)
}

pub struct Clip {
    file: String,
    parser: Parser<BufReader<Data>>,
    /// How many operations and stream ends of the parser's batch have been handed out.
    ops_taken: usize,
    ends_taken: usize,
}

impl Clip {
    pub fn of_data(data: &Data) -> Self {
        let (file, parser) = (data.name().to_owned(), Parser::new(data.reader()));
        Self { file, parser, ops_taken: 0, ends_taken: 0 }
    }

    /// See [`Parser::keep_going`].
    pub fn keep_going(self, keeps_going: bool) -> Self {
        Self { parser: self.parser.keep_going(keeps_going), ..self }
    }

    /// The next coding tree unit, whole.
    pub fn next_batch(&mut self) -> Result<Option<&Batch>> {
        (self.ops_taken, self.ends_taken) = (0, 0);
        let has_more = self.parser.advance().map_err(|error| self.in_file(error))?;
        Ok(has_more.then(|| self.parser.batch()))
    }

    /// In place of batches: see [`Parser::next_segment`].
    pub fn next_segment(&mut self, max_width: u32) -> Result<Option<Coded>> {
        self.parser.next_segment(max_width).map_err(|error| self.in_file(error))
    }

    /// Of all that has been read.
    pub fn summary(&self) -> Summary {
        self.parser.summary()
    }

    fn in_file(&self, error: renorm_hevc::Error) -> Error {
        Error::Hevc { file: self.file.clone(), source: Box::new(error) }
    }
}

impl Records for Clip {
    const IS_CLIP: bool = true;

    fn clip(&self) -> Option<Summary> {
        Some(self.summary())
    }

    #[inline]
    fn next_record(&mut self) -> Result<Option<Record>> {
        loop {
            let Batch { ops, ends } = self.parser.batch();
            if let Some((_, bytes)) =
                ends.get(self.ends_taken).filter(|end| end.0 == self.ops_taken)
            {
                self.ends_taken += 1;
                return Ok(Some(Record::Expect(bytes.clone())));
            }
            if let Some(&op) = ops.get(self.ops_taken) {
                self.ops_taken += 1;
                return Ok(Some(Record::Op(op)));
            }
            if self.next_batch()?.is_none() {
                return Ok(None);
            }
        }
    }

    fn error(&self, cause: String) -> Error {
        self.in_file(self.parser.error(cause))
    }
}

impl OpSource for Clip {
    fn read(&mut self, ops: &mut Vec<Op>) -> Result<()> {
        if self.ops_taken == self.parser.batch().ops.len() {
            self.next_batch()?;
        }
        let rest = &self.parser.batch().ops[self.ops_taken..];
        let count = rest.len().min(BATCH);
        ops.extend_from_slice(&rest[..count]);
        self.ops_taken += count;
        Ok(())
    }
}
