//! The steps that a binary coder is asked to take.

use crate::mcoder::Context;

/// One step of a coder's input: a bin, or a change to its contexts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// A context-coded bin.
    Decision {
        /// The number of the context.
        context: u16,
        /// The value of the bin.
        bin: bool,
    },
    /// A bin coded with probability one half.
    Bypass(bool),
    /// A terminate bin; `true` ends the stream.
    Terminate(bool),
    /// Loads an M-coder context. Other coders ignore it.
    Load {
        /// The number of the context.
        context: u16,
        /// Its new value.
        value: Context,
    },
    /// Clears every M-coder context. Other coders ignore it.
    Clear,
    /// Ends the stream in the coder's own way: the M-coder codes a terminate bin of 1.
    End,
}

impl Op {
    /// The bin that this step carries, if any.
    #[inline]
    pub fn bin(self) -> Option<bool> {
        match self {
            Op::Decision { bin, .. } | Op::Bypass(bin) | Op::Terminate(bin) => Some(bin),
            Op::Load { .. } | Op::Clear | Op::End => None,
        }
    }

    /// The context that this step names, if any.
    #[inline]
    pub fn context(self) -> Option<u16> {
        match self {
            Op::Decision { context, .. } | Op::Load { context, .. } => Some(context),
            _ => None,
        }
    }

    /// Whether the stream is over after this step.
    #[inline]
    pub fn ends_stream(self) -> bool {
        matches!(self, Op::Terminate(true) | Op::End)
    }
}
