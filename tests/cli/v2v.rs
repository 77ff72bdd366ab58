//! The `v2v` cores.
