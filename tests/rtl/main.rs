//! The cores, driven through the simulation library. These tests need the tools of `renorm setup`.

mod blade;
mod closed_loop;
mod directed;
mod properties;
mod range;
mod support;
mod v2v;
mod vlc;
mod window;
