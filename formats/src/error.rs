//! Errors that name the file, the place and the cause.

use std::io;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{file}: {source}")]
    Io { file: String, source: io::Error },
    #[error("{file}:{line}: {cause}")]
    Line { file: String, line: u64, cause: String },
    #[error("{file}: byte {offset}: {cause}")]
    Byte { file: String, offset: u64, cause: String },
    #[error("{file}: {source}")]
    Hevc { file: String, source: Box<renorm_hevc::Error> },
}

impl Error {
    /// For `map_err` on an I/O result.
    pub fn io(file: &str) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::Io { file: file.to_owned(), source }
    }
}
