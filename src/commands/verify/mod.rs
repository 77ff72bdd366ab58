//! `renorm verify`.

mod coverage;
mod junit;
mod plan;
mod report;
mod shrunk;
mod waves;

use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use renorm_flow::project::View;
use renorm_sim::bench::{self, Observer};
use renorm_sim::stimulus::Stimulus;
use renorm_sim::{Library, Model, Subject, waveform};

use crate::error::{Error, Result};
use crate::input::{self, ModelChoice};
use crate::options::Params;
use crate::output::{Output, note};
use crate::user_rtl::UserRtl;
use plan::{Job, Shard};
use report::{Resets, Verdict};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  renorm verify
  renorm verify mcoder-enc mcoder-dec --input slice.bins.gz
  renorm verify mcoder-dec --case random --seed 7 --stall 60 --waves run.vcd
  renorm verify range-enc --rtl my_coder.v adapter.v --top adapter
  renorm verify range-enc -f files.f -D FAST --top my_coder --map s_axis_=in_ --map rst_n=nrst
  renorm verify mcoder-enc --vcd dump.vcd --scope tb.dut
  renorm verify range-enc --coverage --fail-on-holes
  renorm verify --seeds 100 --shard 3/8 --junit results.xml")]
pub struct Args {
    /// The cores to verify [default: all]
    #[arg(value_name = "CORE")]
    cores: Vec<String>,
    /// A trace, an H.265 stream or any other file to run in place of the built-in stimulus; - is standard input
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    #[command(flatten)]
    model: ModelChoice,
    /// Skip the slices of a damaged H.265 stream that cannot be parsed, and take the whole ones
    #[arg(long, requires = "input")]
    keep_going: bool,
    /// Run one built-in stimulus: random, corners, hostile, or a corner case by its name
    #[arg(long, value_name = "NAME", conflicts_with = "input")]
    case: Option<String>,
    #[command(flatten)]
    params: Params,
    /// Decides the random stimulus, the stalls, the resets and the power-up state
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Repeat every run with this many seeds, counting up from --seed
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..=10_000))]
    seeds: u64,
    /// Idle and push back this share of the time, and reset in mid-stream [default: 0 with
    /// --input, otherwise both 0 and 30]
    #[arg(long, value_name = "PERCENT", value_parser = clap::value_parser!(u32).range(0..100))]
    stall: Option<u32>,
    #[command(flatten)]
    rtl: UserRtl,
    /// Hold your --top module to our timing model too
    #[arg(long, requires = "top")]
    timing: bool,
    /// Simulate the gate-level netlist that Yosys makes of the RTL
    #[arg(long)]
    netlist: bool,
    /// Check this waveform from another simulator (VCD, gzipped VCD or FST), and simulate nothing
    #[arg(long, value_name = "FILE", requires = "scope",
          conflicts_with_all = ["input", "case", "stall", "seeds", "rtl", "lists", "include_folders",
                                "defines", "top", "netlist", "waves", "shard"])]
    vcd: Option<PathBuf>,
    /// The core's instance in that waveform, such as tb.dut
    #[arg(long, value_name = "PATH", requires = "vcd")]
    scope: Option<String>,
    #[command(flatten)]
    coverage: coverage::Options,
    /// Do only this part of the runs; count the parts from 0 or from 1
    #[arg(long, value_name = "I/N", value_parser = Shard::parse)]
    shard: Option<Shard>,
    /// Also write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write a VCD here: of the cycles around the first mismatch, or else of the first run's start
    #[arg(long, value_name = "FILE")]
    waves: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<()> {
    // Opened first, so that a wrong path does not cost a whole regression.
    let junit = args.junit.as_deref().map(Output::create).transpose()?;
    let jobs;
    let verdicts = if let (Some(path), Some(scope)) = (&args.vcd, &args.scope) {
        let stimulus = Stimulus::of_ops(&path.to_string_lossy(), "", []);
        let subject = Subject::new(scope, [scope.clone()].into());
        jobs = vec![Job::new(&plan::configs(args)?[0], &subject, stimulus, None)];
        vec![check_waveform(&jobs[0], path, scope, args)?]
    } else {
        let view = if args.netlist { View::Synthesis } else { View::Simulation };
        let library = args.rtl.library(view)?.with_timing(args.timing).with_netlists(args.netlist);
        jobs = plan::jobs(args, &library)?;
        simulate(&jobs, &library, args)?
    };

    // First, since whoever reads the table may stop early.
    junit.map(|output| junit::write(&verdicts, output)).transpose()?;
    report::print(&verdicts, args.json)?;
    if !args.json {
        args.coverage.print(&verdicts)?;
    }
    match verdicts.iter().filter(|verdict| !verdict.passed()).count() {
        0 => args.coverage.judge(&verdicts),
        failed => Err(Error::Mismatch(format!("{failed} of {} runs failed", verdicts.len()))),
    }
}

fn check_waveform<'a>(
    job: &'a Job,
    path: &Path,
    scope: &str,
    args: &'a Args,
) -> Result<Verdict<'a>> {
    let checked = waveform::check(&job.config, &input::open(path)?, scope, &args.rtl.port_map())?;
    checked
        .remark
        .iter()
        .for_each(|text| note(format!("renorm: {}: warning: {text}", path.display())));
    let mut verdict = Verdict::new(job, checked.outcome, args);
    verdict.waves = checked.time.map(|time| (path.to_owned(), Some(time)));
    verdict.resets = Some(Resets { excused: checked.excused, before_first: checked.before_reset });
    Ok(verdict)
}

fn simulate<'a>(jobs: &'a [Job], library: &Library, args: &'a Args) -> Result<Vec<Verdict<'a>>> {
    let by_core: Vec<&[Job]> =
        jobs.chunk_by(|a, b| a.config.core.name == b.config.core.name).collect();
    let collector = args.coverage.collector()?;
    let build = if collector.is_some() { Model::build_with_coverage } else { Model::build };
    let models = by_core.par_iter().with_max_len(1).map(|jobs| build(library, &jobs[0].config));
    let models: Vec<Model> = models.collect::<renorm_sim::Result<_>>()?;
    let runs = by_core
        .iter()
        .zip(&models)
        .flat_map(|(jobs, model)| jobs.iter().map(move |job| (job, model)));

    let bar = progress_bar(jobs.iter().map(|job| job.stimulus.symbols).sum());
    let verdicts = runs.collect::<Vec<_>>().into_par_iter().with_max_len(1).map(|(job, model)| {
        let progress = &mut Progress { bar: &bar, done: 0 };
        let outcome = match &collector {
            Some(collector) => collector.run(model, job.run(), progress)?,
            None => bench::run(model, job.run(), progress)?,
        };
        if outcome.mismatch.is_none() && outcome.beats == 0 {
            let (config, name) = (&job.config, &job.stimulus.name);
            return Err(Error::Input(format!("{name}: {config} has no output for it to check")));
        }
        let warnings = outcome.mismatch.as_ref().map(|_| model.warnings()).unwrap_or_default();
        let mut verdict = Verdict::new(job, outcome, args);
        verdict.warnings = warnings;
        Ok(verdict)
    });
    let verdicts: Result<Vec<Verdict>> = verdicts.collect();
    bar.finish_and_clear();
    let mut verdicts = verdicts?;
    if let Some(collector) = collector {
        collector.report(library, &mut verdicts);
    }

    waves::record(library, &mut verdicts, args.waves.as_deref())?;
    let first_mismatch = verdicts.iter_mut().find(|verdict| verdict.outcome.mismatch.is_some());
    if let Some(verdict) = first_mismatch.filter(|_| args.input.is_none()) {
        // The mismatch is the news, and keeps its exit status.
        match shrunk::save(library, verdict) {
            Ok(shrunk) => verdict.shrunk = shrunk,
            Err(error) => note(format!("renorm: no short trace: {error}")),
        }
    }
    Ok(verdicts)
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
