//! The `window` cores.
