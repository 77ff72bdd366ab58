//! The result of each run, as a table or as JSON.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use renorm_sim::bench::Outcome;
use renorm_sim::coverage::Report;
use serde_json::{Value, json};

use super::plan::Job;
use super::shrunk::Shrunk;
use super::{Args, coverage};
use crate::error::Result;
use crate::{output, table};

pub struct Verdict<'a> {
    pub job: &'a Job,
    pub outcome: Outcome,
    /// A waveform, and the mismatch's time in it.
    pub waves: Option<(PathBuf, Option<u64>)>,
    pub shrunk: Option<Shrunk>,
    /// On a core's last run, for all of them.
    pub coverage: Option<Report>,
    args: &'a Args,
}

impl<'a> Verdict<'a> {
    pub fn new(job: &'a Job, outcome: Outcome, args: &'a Args) -> Self {
        Self { job, outcome, waves: None, shrunk: None, coverage: None, args }
    }

    pub fn passed(&self) -> bool {
        self.failure().is_none()
    }

    pub fn failure(&self) -> Option<String> {
        let mismatch =
            self.outcome.mismatch.as_ref().map(|m| m.describe(self.job.config.core.symbol));
        mismatch.or_else(|| self.job.wrong_expectation.clone())
    }

    /// The command that repeats this run alone, on `trace` if one is given.
    pub fn replay(&self, trace: Option<&Path>) -> String {
        let Self { job, args, .. } = self;
        let text = |path: &Path| path.to_string_lossy().into_owned();
        let mut options: Vec<(&str, String)> = job
            .config
            .changed_values()
            .map(|(name, value)| ("param", format!("{name}={value}")))
            .collect();
        if let (Some(path), Some(scope)) = (&args.vcd, &args.scope) {
            options.extend([("vcd", text(path)), ("scope", scope.clone())]);
        } else {
            options.push(
                trace
                    .or(args.input.as_deref())
                    .map_or(("case", job.stimulus.name.clone()), |path| ("input", text(path))),
            );
            let model = args.model.model.and_then(|model| model.to_possible_value());
            options.extend(model.map(|model| ("model", model.get_name().to_owned())));
            options.extend([("seed", job.seed.to_string()), ("stall", job.stall.to_string())]);
        }
        options.extend(args.rtl.rtl.iter().map(|path| ("rtl", text(path))));
        options.extend(args.rtl.top.clone().map(|top| ("top", top)));
        let mut command = format!("renorm verify {}", job.config.core.name);
        for (name, value) in options {
            // A value that starts with a dash would be taken for an option.
            let gap = if value.starts_with('-') { '=' } else { ' ' };
            command += &format!(" --{name}{gap}{}", shlex::try_quote(&value).unwrap_or_default());
        }
        command
            + if args.timing { " --timing" } else { "" }
            + if args.netlist { " --netlist" } else { "" }
    }

    fn symbols_per_cycle(&self) -> f64 {
        self.outcome.symbols as f64 / self.outcome.cycles.max(1) as f64
    }

    fn row(&self) -> [String; 7] {
        let result = match (self.passed(), self.job.expected_bytes) {
            (false, _) => "FAIL".to_owned(),
            (true, 0) => "pass".to_owned(),
            (true, bytes) if self.job.is_clip => {
                format!("pass, with all {bytes} bytes of the original slice data")
            }
            (true, bytes) => format!("pass, with all {bytes} expect bytes"),
        };
        [
            self.job.config.to_string(),
            self.job.stimulus.name.clone(),
            format!("{}%", self.job.stall),
            self.outcome.symbols.to_string(),
            self.outcome.cycles.to_string(),
            format!("{:.3}", self.symbols_per_cycle()),
            result,
        ]
    }

    fn json(&self) -> Value {
        let Job { config, stimulus, seed, stall, .. } = self.job;
        let mut value = json!({
            "core": config.core.name,
            "passed": self.passed(),
            "symbols": self.outcome.symbols,
            "cycles": self.outcome.cycles,
            "symbols_per_cycle": self.symbols_per_cycle(),
            "stimulus": stimulus.name,
            "params": output::params_json(config),
            "seed": seed,
            "stall": stall,
        });
        if let Some(message) = self.failure() {
            value["failure"] = json!({"message": message, "replay": self.replay(None)});
        }
        if let Some(m) = &self.outcome.mismatch {
            value["failure"]["mismatch"] = json!({
                "kind": m.kind, "cycle": m.cycle, "symbol": m.symbol,
                "field": m.field, "expected": m.expected, "actual": m.actual,
            });
        }
        if let Some(Shrunk { path, operations }) = &self.shrunk {
            value["failure"]["shrunk"] = json!({"trace": path.to_string_lossy(), "operations": operations, "replay": self.replay(Some(path))});
        }
        if let Some((path, time)) = &self.waves {
            value["waves"] = path.to_string_lossy().into();
            value["waves_time"] = (*time).into();
        }
        if let Some(report) = &self.coverage {
            value["coverage"] = coverage::json(report);
        }
        value
    }
}

/// Prints the results to standard output, and what went wrong to standard error.
pub fn print(verdicts: &[Verdict], as_json: bool) -> Result<()> {
    if as_json {
        output::print_json(&verdicts.iter().map(Verdict::json).collect::<Vec<_>>())?;
    } else {
        let header = ["core", "stimulus", "stall", "symbols", "cycles", "symbols/cycle", "result"];
        output::print(table::render(
            header,
            &verdicts.iter().map(Verdict::row).collect::<Vec<_>>(),
        ))?;
    }
    for verdict in verdicts {
        if let Some(failure) = verdict.failure() {
            output::note(format!(
                "\n{}: {failure}\n  replay: {}",
                verdict.job.config,
                verdict.replay(None)
            ));
        }
        if let Some(Shrunk { path, operations }) = &verdict.shrunk {
            output::note(format!(
                "  shrunk to {operations} operations: {}",
                verdict.replay(Some(path))
            ));
        }
        if let Some((path, time)) = &verdict.waves {
            let time = time.map(|time| format!(", at time {time}")).unwrap_or_default();
            output::note(format!("  waves: {}{time}", path.display()));
        }
    }
    Ok(())
}
