//! `renorm verify`.

mod plan;
mod report;
mod waves;

use std::path::PathBuf;

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use renorm_sim::Model;
use renorm_sim::bench::{self, Observer};

use crate::error::{Error, Result};
use crate::input::ModelChoice;
use crate::options::{Params, UserRtl};
use plan::Job;
use report::Verdict;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  renorm verify
  renorm verify mcoder-enc mcoder-dec --input slice.bins.gz
  renorm verify mcoder-dec --case random --seed 7 --stall 60 --waves run.vcd")]
pub struct Args {
    /// The cores to verify [default: all]
    #[arg(value_name = "CORE")]
    cores: Vec<String>,
    /// A trace or any other file to run in place of the built-in stimulus; - is standard input
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    #[command(flatten)]
    model: ModelChoice,
    /// Run one built-in stimulus: random, corners, hostile, or a corner case by its name
    #[arg(long, value_name = "NAME", conflicts_with = "input")]
    case: Option<String>,
    #[command(flatten)]
    params: Params,
    /// Decides the random stimulus, the stalls, the resets and the power-up state
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Idle and push back this share of the time, and reset in mid-stream [default: 0 with
    /// --input, otherwise both 0 and 30]
    #[arg(long, value_name = "PERCENT", value_parser = clap::value_parser!(u32).range(0..100))]
    stall: Option<u32>,
    #[command(flatten)]
    rtl: UserRtl,
    /// Write a VCD here: of the cycles around the first mismatch, or else of the first run's start
    #[arg(long, value_name = "FILE")]
    waves: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let library = args.rtl.library()?;
    let jobs = plan::jobs(args, &library)?;
    // Compile the distinct models side by side; each job then finds its own in the cache.
    let by_core: Vec<&[Job]> =
        jobs.chunk_by(|a, b| a.config.core.name == b.config.core.name).collect();
    by_core.par_iter().try_for_each(|jobs| Model::build(&library, &jobs[0].config).map(drop))?;

    let bar = progress_bar(jobs.iter().map(|job| job.stimulus.symbols).sum());
    let verdicts = jobs.par_iter().with_max_len(1).map(|job| {
        let model = Model::build(&library, &job.config)?;
        let outcome = bench::run(&model, job.run(), &mut Progress { bar: &bar, done: 0 })?;
        Ok(Verdict::new(job, outcome, args))
    });
    let verdicts: Result<Vec<Verdict>> = verdicts.collect();
    bar.finish_and_clear();
    let mut verdicts = verdicts?;

    waves::record(&library, &mut verdicts, args.waves.as_deref())?;
    report::print(&verdicts, args.json)?;
    match verdicts.iter().filter(|verdict| !verdict.passed()).count() {
        0 => Ok(()),
        failed => Err(Error::Mismatch(format!("{failed} of {} runs failed", verdicts.len()))),
    }
}

/// It draws only on a terminal.
fn progress_bar(symbols: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {human_pos} symbols, {eta} left");
    ProgressBar::new(symbols).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

struct Progress<'a> {
    bar: &'a ProgressBar,
    done: u64,
}

impl Observer for Progress<'_> {
    fn progress(&mut self, symbols: u64) {
        self.bar.inc(symbols - std::mem::replace(&mut self.done, symbols));
    }
}
