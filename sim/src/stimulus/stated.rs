//! Input that bins cannot express: values with their codes, and tables.

use renorm_formats::from_iter;
use renorm_golden::v2v::Entry;
use renorm_golden::vlc::Code;

use super::Stimulus;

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
    fn symbols(&self) -> usize {
        match self {
            Self::Values(values) => values.len(),
            Self::CodedValues { codes, .. } => codes.len(),
            Self::Table(_) => 0,
            Self::Source(bytes) | Self::CodedSource { payload: bytes, .. } => 8 * bytes.len(),
        }
    }
}

impl Stimulus {
    /// A fixed case without operations.
    pub fn stated(name: &str, catches: &str, items: impl IntoIterator<Item = Stated>) -> Self {
        let stated: Vec<Stated> = items.into_iter().collect();
        let symbols = stated.iter().map(Stated::symbols).sum::<usize>() as u64;
        let empty = Self::new(name, symbols, |_| Ok(from_iter(std::iter::empty())));
        Self { catches: catches.to_owned(), stated: stated.into(), ..empty }
    }
}
