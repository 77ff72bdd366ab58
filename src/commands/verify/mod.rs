//! `renorm verify`.

mod args;
mod coverage;
mod junit;
mod plan;
mod report;
mod shrunk;
mod verdict;
mod waves;

use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use renorm_flow::project::View;
use renorm_sim::bench::{self, Observer};
use renorm_sim::stimulus::Stimulus;
use renorm_sim::{Library, Model, Subject, waveform};

use crate::error::{Error, Result};
use crate::input;
use crate::output::{Output, note};
pub use args::Args;
use plan::Job;
use verdict::{Resets, Verdict};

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
    let checked =
        waveform::check_mapped(&job.config, &input::open(path)?, scope, &args.rtl.port_map())?;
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

    let bar = progress_bar(jobs.iter().map(|job| job.stimulus.symbols_for(&job.config)).sum());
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
