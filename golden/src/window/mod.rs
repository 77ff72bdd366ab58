//! The sliding-window coder.
