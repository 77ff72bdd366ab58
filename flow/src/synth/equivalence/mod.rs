//! Proves that a fault changes nothing, by sequential equivalence checking.
//!
//! Two copies of the design start in a state that they reach together from zeros and a reset. Then
//! every input, reset included, and every word read from a RAM is free, but that RAMs with the same
//! writes hold the same words. The copies must agree for ever on their handshakes, on each beat that
//! they offer, and on what they write to their RAMs.

mod abc;
mod circuit;
mod guess;
mod guided;
mod miter;
mod planted;
mod proof;
mod simulation;
mod tour;
mod verdict;

use std::fs;
use std::path::PathBuf;
use std::sync::OnceLock;

use super::wrapper::OBSERVED_TOP;
use crate::cache::Key;
use crate::{IoContext, Result, Tool, process};
pub use planted::ContextFields;
use planted::Planted;
pub use tour::Recording;
use tour::Tour;

pub struct Prover {
    gates: PathBuf,
    pub contexts: ContextFields,
    tour: OnceLock<Tour>,
}

impl Prover {
    /// `planted` is module `faulty` as RTLIL, and `observer` wraps it.
    pub fn new(planted: &str, observer: &str) -> Result<Self> {
        let script = format!(
            "read_rtlil planted.il\nread_verilog observer.v\nhierarchy -top {OBSERVED_TOP}\nproc\nflatten\n\
             memory_map -rom-only\nmemory_nordff\ndffunmap\nexpose -evert t:$mem_v2\ntechmap\n\
             opt_expr -mux_bool -mux_undef\nopt_merge\nsetundef -zero -undriven -init\naigmap\n\
             rename -hide\nopt_clean -purge\nwrite_aiger -zinit -symbols planted.aig\n"
        );
        let key = Key::new("mutants").with(Tool::YOSYS.identity()?);
        let folder = key.with(planted).with(observer).with(&script).get_or_build(|folder| {
            for (name, text) in [("planted.il", planted), ("observer.v", observer)] {
                fs::write(folder.join(name), text).at(folder)?;
            }
            fs::write(folder.join("script.ys"), &script).at(folder)?;
            process::run(Tool::YOSYS.command()?.arg("script.ys"), folder, "log")
        })?;
        Ok(Self {
            gates: folder.join("planted.aig"),
            contexts: ContextFields::inside(planted),
            tour: OnceLock::new(),
        })
    }

    pub fn is_proved(&self, fault: usize, recording: &Recording) -> Result<bool> {
        let planted = Planted::read(&self.gates, &self.contexts)?;
        let tour = self.tour.get_or_init(|| tour::tour(&planted, recording));
        proof::is_harmless(&planted, fault, tour)
    }
}
