//! `renorm mutate`.

mod judges;
mod recording;
mod score;

use std::path::PathBuf;
use std::time::Instant;

use indicatif::ProgressBar;
use rayon::prelude::*;
use renorm_flow::Design;
use renorm_flow::cache::Key;
use renorm_flow::synth::{self, ContextFields, MOST_MUTANTS, Mutants, Recording};
use renorm_sim::{Config, Core, coders};

use crate::assets;
use crate::error::{Error, Result};
use crate::farm::{self, Farm};
use crate::options::{self, Params};
use crate::output::{Output, print, print_json};
use crate::present::junit;
use judges::Judges;
use score::{Fate, Score};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  renorm mutate range-enc --faults 500
  renorm mutate --all-configs --fail-below 98 --slurm 64 -- --time=60")]
pub struct Args {
    /// The cores to plant faults in [default: all]
    #[arg(value_name = "CORE")]
    cores: Vec<String>,
    #[command(flatten)]
    params: Params,
    /// Take each core at its defaults, at its fastest settings, and with several streams
    #[arg(long, conflicts_with = "settings")]
    all_configs: bool,
    /// How many faults for each configuration
    #[arg(long, value_name = "N", default_value_t = 200, value_parser = clap::value_parser!(u32).range(1..=i64::from(MOST_MUTANTS)))]
    faults: u32,
    /// Decides which faults are planted
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=i64::from(i32::MAX)))]
    seed: u32,
    /// Exit with status 1 if a score is lower
    #[arg(long, value_name = "PERCENT", default_value_t = 0, value_parser = clap::value_parser!(u32).range(..=100))]
    fail_below: u32,
    #[command(flatten)]
    farm: Farm,
    /// Also write the results as JUnit XML, with a case for each configuration
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// A configuration with its faults planted.
struct Subject {
    mutants: Mutants,
    judges: Judges,
    recording: Recording,
}

pub fn run(args: &Args) -> Result<()> {
    let junit = args.junit.as_deref().map(Output::create).transpose()?;
    let cores = options::cores(&args.cores)?;
    let configs = match args.all_configs {
        true => cores.into_iter().map(advertised).collect::<Result<Vec<_>>>()?.concat(),
        false => args.params.configure_each(&cores)?,
    };
    let subjects = configs.par_iter().with_max_len(1).map(|config| Subject::new(config, args));
    let subjects: Vec<Subject> = subjects.collect::<Result<_>>()?;

    let faults = args.faults as usize;
    let describe = |key: Key| Ok(subjects.iter().fold(key, |key, s| s.judges.hash(key)));
    let work = |units: &[usize]| {
        let by_subject = Vec::from_iter(units.chunk_by(|a, b| a / faults == b / faults));
        by_subject.par_iter().try_for_each(|units| subjects[units[0] / faults].judges.try_out())?;
        let bar = ProgressBar::new(units.len() as u64);
        let judge = |unit: &usize| subjects[unit / faults].judge(unit % faults + 1);
        // In order, so that a slow configuration is not left to one thread.
        let fates =
            units.iter().enumerate().par_bridge().map(|(place, unit)| Ok((place, judge(unit)?)));
        let fates: Result<Vec<_>> = fates.inspect(|_| bar.inc(1)).collect();
        bar.finish_and_clear();
        fates
    };
    let Some(parts) = args.farm.spread(subjects.len() * faults, describe, work)? else {
        return Ok(());
    };
    let mut fates = vec![(Fate::Lost, 0.0); subjects.len() * faults];
    for part in &parts {
        part.result.iter().flatten().for_each(|&(place, fate)| fates[part.units[place]] = fate);
    }
    let results = configs.iter().zip(&subjects).zip(fates.chunks(faults));
    let scores = results.map(|((config, s), fates)| Score::new(config, &s.mutants.faults, fates));
    let scores = Vec::from_iter(scores);

    let cases =
        || Vec::from_iter(scores.iter().map(|score| score.junit(args.seed, args.fail_below)));
    junit.map(|output| junit::write("renorm mutate", &cases(), output)).transpose()?;
    if args.json { print_json(&scores) } else { print(score::render(&scores)) }?;
    farm::require_all(&parts)?;
    let low = Vec::from_iter(scores.iter().filter_map(|score| score.shortfall(args.fail_below)));
    if low.is_empty() { Ok(()) } else { Err(Error::Mismatch(low.join("\nrenorm: "))) }
}

fn advertised(core: &'static Core) -> Result<Vec<Config>> {
    let fastest = core.configure(core.fastest)?;
    let mut configs = coders::of(core).bench_configs(core)?;
    configs.retain(|config| {
        let has_streams = config.get("STREAMS").is_some_and(|streams| streams > 1);
        has_streams
            || config.changed_values().next().is_none()
            || config.values().eq(fastest.values())
    });
    Ok(configs)
}

/// A core with `CONTEXTS` takes operation words, which start with a context's number.
fn context_fields(config: &Config, design: &Design) -> Option<ContextFields> {
    const OPERATION_BITS: usize = 32;
    let contexts = config.get("CONTEXTS").filter(|contexts| contexts.is_power_of_two())?;
    let find = |name| design.ports.iter().find(|port| port.name == name);
    let port = find("s_axis_req_tdata").or_else(|| find("s_axis_tdata"))?;
    let (streams, bits) = (config.get("STREAMS").unwrap_or(1), port.width as usize);
    // Without TID, a stream's tag comes first.
    let tag_bits = if streams > 1 { bits % OPERATION_BITS } else { 0 };
    Some(ContextFields {
        port: port.name.clone(),
        lowest_bits: (tag_bits..bits).step_by(OPERATION_BITS).collect(),
        width: contexts.ilog2() as usize,
        stream_bits: streams.ilog2() as usize,
    })
}

impl Subject {
    fn new(config: &Config, args: &Args) -> Result<Self> {
        let design = assets::library().design(config, false);
        let mut mutants = synth::mutants(&design, args.faults, args.seed)?;
        if let Some(fields) = context_fields(config, &design) {
            mutants = mutants.with_contexts(fields);
        }
        let judges = Judges::new(config, &mutants)?;
        let recording = recording::record(&judges.model_with(0), &design.ports)?;
        Ok(Self { mutants, judges, recording })
    }

    /// With the seconds that it took.
    fn judge(&self, fault: usize) -> Result<(Fate, f64)> {
        let start = Instant::now();
        let fate = match self.judges.survives(fault)? {
            [true, true] if self.mutants.is_equivalent(fault, &self.recording)? => Fate::Equivalent,
            survives => Fate::Judged(survives),
        };
        Ok((fate, start.elapsed().as_secs_f64()))
    }
}
