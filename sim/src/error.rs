//! What can stop a simulation before it has a verdict.

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A name, value or port that the user gave is wrong.
    #[error("{0}")]
    Usage(String),
    #[error(transparent)]
    Input(#[from] renorm_formats::Error),
    #[error(transparent)]
    Tool(#[from] renorm_flow::Error),
    #[error("cannot load the model: {0}")]
    Load(String),
    /// The design stopped the simulation, or failed outside a checked run.
    #[error("{0}")]
    Design(String),
}
