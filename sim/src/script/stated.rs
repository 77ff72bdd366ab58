//! Input that bins cannot express: values with their codes, tables, and H.265 syntax.

use std::fmt;

use renorm_formats::Data;
use renorm_golden::v2v::Entry;
use renorm_golden::vlc::Code;
use renorm_hevc::records::Record;

/// A table or a whole stream. A core passes over those that are not for it.
#[derive(Clone, Debug)]
pub enum Stated {
    /// For `vlc`.
    Values(Vec<(Code, u32)>),
    /// For `vlc-dec`: any bytes, and the codes to read them with.
    CodedValues { payload: Vec<u8>, codes: Vec<Code> },
    /// For `v2v`: at least one slot. `None` is a slot without a word.
    Table(Vec<Option<Entry>>),
    /// For `v2v`.
    Source(Vec<u8>),
    /// For `v2v-dec`: any bytes, and the number of source bytes to ask for.
    CodedSource { payload: Vec<u8>, length: u32 },
    /// For `hevc`: the records of a slice segment, from its headers to its end.
    Segment(Vec<Record>),
    /// For `hevc-dec`: header records that end in a slice record, and any bytes as its data.
    CodedSegment { headers: Vec<Record>, data: Vec<u8> },
    /// For `hevc`.
    Clip(Clip),
}

/// An H.265 stream.
#[derive(Clone)]
pub struct Clip {
    pub file: Data,
    /// Its damaged slices are skipped.
    pub keeps_going: bool,
    pub bins: u64,
}

impl fmt::Debug for Clip {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.file.name())
    }
}

impl Stated {
    /// Roughly.
    pub(super) fn symbols(&self) -> usize {
        match self {
            Self::Values(values) => values.len(),
            Self::CodedValues { codes, .. } => codes.len(),
            Self::Table(_) => 0,
            Self::Segment(records) => 10 * records.len(),
            Self::CodedSegment { data, .. } => 8 * data.len(),
            Self::Clip(clip) => clip.bins as usize,
            Self::Source(bytes) | Self::CodedSource { payload: bytes, .. } => 8 * bytes.len(),
        }
    }
}
