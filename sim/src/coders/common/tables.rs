//! A coder's code tables, as `renorm tables` asks for them.

use serde_json::Value;

use crate::script::Parameter;
use crate::{Error, Result};

/// The values of an option, each with its help.
pub type Choices = &'static [(&'static str, &'static str)];

pub struct Tables {
    /// For [`Request::code`].
    pub codes: Choices,
    /// For [`Request::rom`].
    pub roms: Choices,
    pub make: fn(&Request) -> Result<Listing>,
}

pub struct Request<'a> {
    pub coder: &'a str,
    pub settings: &'a [(String, u32)],
    /// How a source's bits divide into zeros and ones.
    pub bernoulli: Option<[u64; 2]>,
    pub code: Option<&'a str>,
    /// A table of the user's own.
    pub pairs: &'a [String],
    pub rom: Option<&'a str>,
}

impl Request<'_> {
    /// The value of the coder's only parameter.
    pub(crate) fn parameter(
        &self,
        &Parameter { name: known, default, .. }: &Parameter,
    ) -> Result<u32> {
        self.settings.iter().try_fold(default, |_, (name, value)| {
            let unknown = format!("{} has no parameter {name}; it has {known}", self.coder);
            (name == known).then_some(*value).ok_or(Error::Usage(unknown))
        })
    }
}

/// The same for programs and for people.
pub struct Listing {
    pub json: Value,
    pub parts: Vec<Part>,
}

pub enum Part {
    Text(String),
    Table { title: Option<String>, header: &'static [&'static str], rows: Vec<Vec<String>> },
}
