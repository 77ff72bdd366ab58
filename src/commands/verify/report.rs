//! The result of each run, as a table or as JSON.

use std::path::PathBuf;

use clap::ValueEnum;
use renorm_sim::bench::Outcome;
use serde_json::{Map, Value, json};

use super::Args;
use super::plan::Job;
use crate::error::Result;
use crate::{output, table};

pub struct Verdict<'a> {
    pub job: &'a Job,
    pub outcome: Outcome,
    pub waves: Option<PathBuf>,
    /// The command that repeats this run alone.
    replay: String,
}

impl<'a> Verdict<'a> {
    pub fn new(job: &'a Job, outcome: Outcome, args: &Args) -> Self {
        Self { job, outcome, waves: None, replay: replay(job, args) }
    }

    pub fn passed(&self) -> bool {
        self.failure().is_none()
    }

    fn failure(&self) -> Option<String> {
        let mismatch =
            self.outcome.mismatch.as_ref().map(|m| m.describe(self.job.config.core.symbol));
        mismatch.or_else(|| self.job.wrong_expectation.clone())
    }

    fn symbols_per_cycle(&self) -> f64 {
        self.outcome.symbols as f64 / self.outcome.cycles.max(1) as f64
    }

    fn row(&self) -> [String; 7] {
        let result = match (self.passed(), self.job.expected_bytes) {
            (false, _) => "FAIL".to_owned(),
            (true, 0) => "pass".to_owned(),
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
            "params": config.values().map(|(name, value)| (name.to_owned(), value.into())).collect::<Map<_, _>>(),
            "seed": seed,
            "stall": stall,
        });
        if let Some(message) = self.failure() {
            value["failure"] = json!({"message": message, "replay": self.replay});
        }
        if let Some(m) = &self.outcome.mismatch {
            value["failure"]["mismatch"] = json!({
                "kind": m.kind, "cycle": m.cycle, "symbol": m.symbol,
                "field": m.field, "expected": m.expected, "actual": m.actual,
            });
        }
        if let Some(path) = &self.waves {
            value["waves"] = path.to_string_lossy().into();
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
                verdict.job.config, verdict.replay
            ));
        }
        if let Some(path) = &verdict.waves {
            let cycle = verdict.outcome.mismatch.as_ref().map(|mismatch| mismatch.cycle);
            let time = cycle.map(|cycle| format!(", at {} ns", 10 * cycle)).unwrap_or_default();
            output::note(format!("  waves: {}{time}", path.display()));
        }
    }
    Ok(())
}

fn replay(job: &Job, args: &Args) -> String {
    let mut words: Vec<String> =
        ["renorm", "verify", job.config.core.name].map(String::from).into();
    let mut option = |name: &str, value: &str| {
        let value = shlex::try_quote(value).unwrap_or_default();
        // A value that starts with a dash would be taken for an option.
        words.push(format!("--{name}{}{value}", if value.starts_with('-') { '=' } else { ' ' }));
    };
    match &args.input {
        Some(path) => option("input", &path.to_string_lossy()),
        None => option("case", &job.stimulus.name),
    }
    if let Some(model) = args.model.model.and_then(|model| model.to_possible_value()) {
        option("model", model.get_name());
    }
    option("seed", &job.seed.to_string());
    option("stall", &job.stall.to_string());
    args.rtl.rtl.iter().for_each(|path| option("rtl", &path.to_string_lossy()));
    args.rtl.top.iter().for_each(|top| option("top", top));
    words
        .extend(job.config.changed_values().map(|(name, value)| format!("--param {name}={value}")));
    words.join(" ")
}
