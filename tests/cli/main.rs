//! The command, as users run it. These tests need the tools of `renorm setup`.

mod bench;
mod blade;
mod boards;
mod compare;
mod corpus;
mod coverage;
mod faults;
mod files;
mod formal;
mod import;
mod mutation;
mod own_rtl;
mod packaging;
mod range;
mod robustness;
mod support;
mod synth;
mod usage;
mod v2v;
mod vectors;
mod verify;
mod vlc;
mod waveforms;
mod window;
