//! What can go wrong with a tool.

use std::io;
use std::path::{Path, PathBuf};

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The user's files are at fault, and not the tool.
    #[error("{0}")]
    Input(String),
    #[error("{tool} is missing: {remedy}")]
    Missing { tool: &'static str, remedy: String },
    #[error("{program} failed; the whole log is {}\n{excerpt}", log.display())]
    Failed { program: String, log: PathBuf, excerpt: String },
    #[error("{}: {cause}", path.display())]
    Report { path: PathBuf, cause: String },
    #[error("{}: {source}", path.display())]
    Io { path: PathBuf, source: io::Error },
}

/// Names the file in an I/O error.
pub trait IoContext<T> {
    fn at(self, path: impl AsRef<Path>) -> Result<T>;
}

impl<T> IoContext<T> for io::Result<T> {
    fn at(self, path: impl AsRef<Path>) -> Result<T> {
        self.map_err(|source| Error::Io { path: path.as_ref().to_owned(), source })
    }
}
