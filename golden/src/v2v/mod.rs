//! Variable-to-variable codes.
