//! The cores. Listing, verification, lint and synthesis all start here.

use crate::config::{Core, Legal, Parameter};
use crate::{Error, Result, blade, mcoder, range, v2v, vlc, window};

pub static CORES: &[Core] = &[
    mcoder::ENCODER,
    mcoder::DECODER,
    mcoder::ENGINE,
    range::ENCODER,
    range::DECODER,
    blade::ENCODER,
    blade::DECODER,
    window::ENCODER,
    window::DECODER,
    vlc::ENCODER,
    vlc::DECODER,
    v2v::ENCODER,
    v2v::DECODER,
];

/// The size of a context store, which several coders have.
pub const CONTEXTS: Parameter = Parameter {
    name: "CONTEXTS",
    default: 1024,
    legal: Legal::Between(2, 4096),
    meaning: "contexts in the store",
};

pub fn find_core(name: &str) -> Result<&'static Core> {
    CORES.iter().find(|core| core.name == name).ok_or_else(|| {
        let known: Vec<&str> = CORES.iter().map(|core| core.name).collect();
        Error::Usage(format!("there is no core `{name}`; the cores are {}", known.join(", ")))
    })
}
