//! Errors that name the NAL unit, the offset and the cause.

pub(crate) type Result<T> = std::result::Result<T, Fault>;

/// What is wrong with a NAL unit.
#[derive(Debug)]
pub struct Fault {
    /// In bytes from the start of the unit.
    pub position: usize,
    pub cause: String,
}

impl Fault {
    pub(crate) fn new(position: usize, cause: impl Into<String>) -> Self {
        Self { position, cause: cause.into() }
    }
}

#[derive(Debug, thiserror::Error)]
#[error("NAL unit {unit}{}, offset {offset}: {cause}", kind.map(|kind| format!(" ({kind})")).unwrap_or_default())]
pub struct Error {
    /// Counted from 0.
    pub unit: u64,
    pub kind: Option<&'static str>,
    /// In bytes from the start of the file.
    pub offset: u64,
    pub cause: String,
}
