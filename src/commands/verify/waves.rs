//! Waveforms. A run is repeatable, so they are recorded by running it again on a slower model.

use std::path::{Path, PathBuf};

use renorm_sim::{Library, Model, bench};

use super::verdict::Verdict;
use crate::error::Result;
use crate::output::{Output, note};

/// In the VCD's unit, which is the nanosecond.
const CYCLE_TIME: u64 = 10;
const CYCLES_BEFORE: u64 = 200;
const CYCLES_AFTER: u64 = 20;
const CYCLES_OF_A_PASS: u64 = 100_000;

/// Records the first mismatch, or if there is none and a `path` is given, the first run.
pub fn record(library: &Library, verdicts: &mut [Verdict], path: Option<&Path>) -> Result<()> {
    let first_mismatch = verdicts.iter().position(|verdict| verdict.outcome.mismatch.is_some());
    let Some(verdict) =
        first_mismatch.or(path.map(|_| 0)).and_then(|index| verdicts.get_mut(index))
    else {
        return Ok(());
    };
    let default_path = PathBuf::from(format!("{}-mismatch.vcd", verdict.job.config.core.name));
    let path = path.unwrap_or(&default_path);
    match write(library, verdict, path) {
        Ok(()) => {
            verdict.waves = Some((
                path.to_owned(),
                verdict.outcome.mismatch.as_ref().map(|m| CYCLE_TIME * m.cycle),
            ))
        }
        // The mismatch is the news, and keeps its exit status.
        Err(error) if first_mismatch.is_some() => note(format!("renorm: no waves: {error}")),
        Err(error) => return Err(error),
    }
    Ok(())
}

fn write(library: &Library, verdict: &Verdict, path: &Path) -> Result<()> {
    let cycles = match &verdict.outcome.mismatch {
        Some(mismatch) => {
            mismatch.cycle.saturating_sub(CYCLES_BEFORE)..mismatch.cycle + CYCLES_AFTER
        }
        None => 0..CYCLES_OF_A_PASS,
    };
    let output = Output::create(path)?;
    let model = Model::build_with_waves(library, &verdict.job.config)?.quiet();
    let outcome = bench::record(&model, verdict.job.run(), cycles, output.draft_path())?;
    // The recording ends long before a hang is known for one.
    let is_found_at_once = verdict.outcome.mismatch.as_ref().is_some_and(|m| m.waited == 0);
    if is_found_at_once && outcome.mismatch != verdict.outcome.mismatch {
        note(
            "renorm: the recorded run differs from the failing one; the fault may depend on the power-up state",
        );
    }
    output.commit()
}
