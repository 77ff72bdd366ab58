//! `renorm import`.
