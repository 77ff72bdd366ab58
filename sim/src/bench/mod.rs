//! Holds a core to its script: in a simulation of ours, in someone else's waveform, or in a bundle.

mod ahead;
mod byte_check;
mod checked_run;
mod checker;
mod clock;
mod expected;
pub mod export;
mod feeder;
mod mismatch;
mod pacing;
mod shrink;
mod speed;
pub mod waveform;

pub use checked_run::{Observer, Outcome, Run, record, run};
pub(crate) use checked_run::{Probe, count};
pub use mismatch::{Mismatch, STOP};
pub use pacing::Stall;
pub use shrink::shrink;
pub use speed::{Speed, speed};
