//! Errors that name the NAL unit, the offset and the cause.

pub(crate) type Result<T> = std::result::Result<T, Fault>;

/// Where a NAL unit is in its file.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    /// Counted from 0.
    pub number: u64,
    /// Of its first byte.
    pub offset: u64,
    pub kind: Option<&'static str>,
}

/// What is wrong with a NAL unit.
#[derive(Clone, Debug)]
pub struct Fault {
    /// In bytes from the start of the unit.
    pub position: usize,
    pub cause: String,
    /// If the unit is not the newest, but a parameter set that the newest needs.
    pub(crate) earlier: Option<Place>,
}

impl Fault {
    pub(crate) fn new(position: usize, cause: impl Into<String>) -> Self {
        Self { position, cause: cause.into(), earlier: None }
    }

    pub(crate) fn locate(self, newest: Place) -> Error {
        let Place { number, offset, kind } = self.earlier.unwrap_or(newest);
        let (offset, cause) = (offset + self.position as u64, self.cause);
        Error { unit: number, kind, offset, cause, can_be_skipped: false }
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
    /// A parser that keeps going would get past it.
    pub can_be_skipped: bool,
}
