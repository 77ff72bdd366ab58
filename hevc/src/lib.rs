//! Parses an H.265 stream as far as the entropy layer.

#![forbid(unsafe_code)]
