//! Failures, by exit status.

use std::io;
use std::path::Path;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{0}")]
    Mismatch(String),
    #[error("{0}")]
    Input(String),
    #[error("{0}")]
    Tool(String),
    /// Whoever reads the output has had enough, and is not told.
    #[error("the pipe is closed")]
    ClosedPipe,
}

impl Error {
    pub fn status(&self) -> u8 {
        match self {
            Self::Mismatch(_) => 1,
            Self::Input(_) => 2,
            Self::Tool(_) => 3,
            // As if by SIGPIPE.
            Self::ClosedPipe => 141,
        }
    }

    /// For `map_err` on I/O with a user's file.
    pub fn file(path: impl AsRef<Path>) -> impl FnOnce(io::Error) -> Self {
        move |error| match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Input(format!("{}: {error}", path.as_ref().display())),
        }
    }
}

impl From<renorm_formats::Error> for Error {
    fn from(error: renorm_formats::Error) -> Self {
        let can_go_on =
            matches!(&error, renorm_formats::Error::Hevc { source, .. } if source.can_be_skipped);
        let hint = "\nWith --keep-going, `verify` and `import` take the slices that are whole";
        Self::Input(format!("{error}{}", if can_go_on { hint } else { "" }))
    }
}

impl From<renorm_flow::Error> for Error {
    fn from(error: renorm_flow::Error) -> Self {
        match error {
            renorm_flow::Error::Input(cause) => Self::Input(cause),
            _ => Self::Tool(error.to_string()),
        }
    }
}

impl From<renorm_sim::Error> for Error {
    fn from(error: renorm_sim::Error) -> Self {
        use renorm_sim::Error::{Design, Input, Load, Tool, Usage};
        match error {
            Usage(_) | Input(_) => Self::Input(error.to_string()),
            Tool(error) => error.into(),
            Load(_) => Self::Tool(error.to_string()),
            Design(_) => Self::Mismatch(error.to_string()),
        }
    }
}
