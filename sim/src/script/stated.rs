//! Input that bins cannot express: values with their codes, and tables.

use renorm_golden::v2v::Entry;
use renorm_golden::vlc::Code;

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
}

impl Stated {
    /// Roughly.
    pub(super) fn symbols(&self) -> usize {
        match self {
            Self::Values(values) => values.len(),
            Self::CodedValues { codes, .. } => codes.len(),
            Self::Table(_) => 0,
            Self::Source(bytes) | Self::CodedSource { payload: bytes, .. } => 8 * bytes.len(),
        }
    }
}
