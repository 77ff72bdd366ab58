//! Proves the assertions of a harness by induction, and reaches its cover statements.

mod model;
mod sby;

use std::path::PathBuf;

use crate::{Design, Error, Result};
pub use model::modules;
pub use sby::Solver;
use sby::{Mode, Status};

/// A harness, and how far to unroll it.
pub struct Job<'a> {
    pub design: Design,
    /// Signals of the flattened design that are cut from their drivers and may take any value.
    pub freed: &'a [&'a str],
    /// The cycles of the base case, and those that the induction step may assume.
    pub depth: u32,
    /// The cycles from the start in which to look for covers and counterexamples.
    pub search_depth: u32,
    /// For the assertions. Covers are always sought incrementally.
    pub solver: Solver,
    /// The limit for each run of the solver.
    pub timeout_seconds: u32,
}

pub enum Verdict {
    /// Every assertion holds in every cycle, and this many covers were reached, which is all.
    Proved { covers: usize },
    /// The trace leads from the start to a broken assertion.
    Failed { assertions: Vec<String>, trace: PathBuf },
    /// No assertion breaks within the search depth, but the induction step fails. The trace starts
    /// in a state that may be unreachable.
    Bounded { assertions: Vec<String>, trace: PathBuf },
    /// The assertions hold, but perhaps only because these covers cannot be reached.
    Vacuous { covers: Vec<String> },
}

pub fn prove(job: &Job) -> Result<Verdict> {
    let model = model::flatten(&job.design, job.freed)?;
    let run = |mode, solver, depth| sby::run(&model, mode, solver, depth, job.timeout_seconds);
    let failed = |run: sby::Run| {
        Ok(Verdict::Failed { assertions: run.broken_assertions(), trace: run.trace()? })
    };

    let induction = run(Mode::Prove, job.solver, job.depth)?;
    match induction.status {
        Status::Pass => {}
        Status::Fail => return failed(induction),
        Status::Unknown => {
            let search = run(Mode::Search, job.solver, job.search_depth)?;
            if search.status == Status::Fail {
                return failed(search);
            }
            let assertions = induction.broken_assertions();
            return Ok(Verdict::Bounded { assertions, trace: induction.trace()? });
        }
    }

    let cover = run(Mode::Cover, Solver::Incremental, job.search_depth)?;
    match (cover.status, cover.reached_covers()) {
        (Status::Pass, 0) => {
            let cause = format!("{} has no cover statement", job.design.top);
            Err(Error::Report { path: model, cause })
        }
        (Status::Pass, covers) => Ok(Verdict::Proved { covers }),
        _ => Ok(Verdict::Vacuous { covers: cover.unreached_covers() }),
    }
}
