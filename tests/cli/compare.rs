//! `renorm compare`.
