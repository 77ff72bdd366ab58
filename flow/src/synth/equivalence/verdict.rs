//! What a solver is asked, and what it answers.

use super::circuit::{Circuit, Signal};

/// That `fails` is never true, when the latches begin as `start`.
pub struct Claim<'a> {
    pub circuit: Circuit,
    pub start: &'a [bool],
    pub fails: Signal,
}

pub enum Verdict {
    Proved,
    /// From this state, which can be reached, by these inputs for each cycle.
    Refuted {
        state: Vec<bool>,
        inputs: Vec<Vec<bool>>,
    },
    Unknown,
}
