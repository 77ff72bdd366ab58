//! What a parser has passed over.

use std::collections::BTreeMap;

use crate::error::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Remark {
    Layer,
    Reserved,
    Unspecified,
    ParameterSet,
    SurplusEntryPoints,
    Junk,
    /// These two only by a parser that keeps going.
    Damaged,
    Gap,
}

impl Remark {
    /// With `#` for a count and a noun.
    fn text(self) -> (&'static str, &'static str) {
        match self {
            Self::Layer => ("skipped # of layers above 0", "NAL unit"),
            Self::Reserved => ("skipped # of reserved types", "NAL unit"),
            Self::Unspecified => ("skipped # of unspecified types", "NAL unit"),
            Self::ParameterSet => ("skipped # that could not be read", "parameter set"),
            Self::SurplusEntryPoints => ("ignored surplus entry points in #", "slice segment"),
            Self::Junk => ("warning: ignored junk after the stop bit of #", "slice segment"),
            Self::Damaged => ("warning: skipped # that could not be parsed", "NAL unit"),
            Self::Gap => ("warning: slices are missing in #", "place"),
        }
    }
}

/// Of each kind, how many there were and the first.
#[derive(Clone, Debug, Default)]
pub struct Remarks(BTreeMap<Remark, (u64, String)>);

impl Remarks {
    /// The cause of `place` may be empty.
    pub(crate) fn add(&mut self, remark: Remark, place: &Error) {
        let first = || (0, place.to_string().trim_end_matches(": ").to_owned());
        self.0.entry(remark).or_insert_with(first).0 += 1;
    }

    pub fn count(&self, remark: Remark) -> u64 {
        self.0.get(&remark).map_or(0, |(count, _)| *count)
    }

    pub fn lines(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|(remark, (count, first))| {
            let (text, noun) = remark.text();
            let (ending, which) = if *count == 1 { ("", "") } else { ("s", " the first") };
            format!("{},{which} at {first}", text.replace('#', &format!("{count} {noun}{ending}")))
        })
    }
}
