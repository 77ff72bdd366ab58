//! Which runs a command line asks for.

use rayon::prelude::*;
use renorm_formats::trace::Survey;
use renorm_hevc::Summary;
use renorm_sim::bench::{Run, Stall};
use renorm_sim::stimulus::{self, Abuse, Stimulus};
use renorm_sim::{Config, Library, Subject, coverage};

use super::args::Args;
use crate::error::{Error, Result};
use crate::{input, options};

const DEFAULT_STALLS: [u32; 2] = [0, 30];

#[derive(Clone)]
pub struct Job {
    pub config: Config,
    pub subject: Subject,
    pub stimulus: Stimulus,
    pub seed: u64,
    pub stall: u32,
    /// It is of the built-in stimulus, which lacks `hostile` here.
    pub skips_hostile: bool,
    /// How the trace's `expect` lines differ from the bytes that this run holds the core to.
    pub wrong_expectation: Option<String>,
    /// How many bytes of `expect` lines this run checks.
    pub expected_bytes: u64,
    /// If the input is an H.265 stream.
    pub clip: Option<Summary>,
}

impl Job {
    pub fn new(
        config: &Config,
        subject: &Subject,
        stimulus: Stimulus,
        survey: Option<&Survey>,
    ) -> Self {
        let clip = survey.and_then(|survey| survey.clip.clone());
        let survey = survey.filter(|_| input::takes_traces(config));
        Self {
            config: config.clone(),
            subject: subject.clone(),
            stimulus,
            seed: 0,
            stall: 0,
            skips_hostile: false,
            wrong_expectation: survey
                .and_then(|s| s.wrong_expectation.as_ref())
                .map(ToString::to_string),
            expected_bytes: survey.map_or(0, |survey| survey.expected_bytes),
            clip,
        }
    }

    pub fn run(&self) -> Run<'_> {
        Run { stimulus: &self.stimulus, seed: self.seed, stall: Stall::Percent(self.stall) }
    }
}

pub fn configs(args: &Args) -> Result<Vec<Config>> {
    let configs = args.params.configure_each(&options::cores(&args.cores)?)?;
    if (args.rtl.top.is_some() || !args.rtl.map.is_empty() || args.vcd.is_some())
        && configs.len() != 1
    {
        return Err(Error::Input(
            "with --top, --map or --vcd, name the one core that is meant".into(),
        ));
    }
    if args.input.is_none() {
        args.model.refuse_without_input()?;
    }
    Ok(configs)
}

pub fn jobs(args: &Args, library: &Library) -> Result<Vec<Job>> {
    let mut configs = configs(args)?;
    let file = args.input.as_deref().map(input::open).transpose()?;
    // A core that was not asked for by name is left out if it cannot take the file.
    if let Some(file) = file.as_ref().filter(|_| args.cores.is_empty()) {
        let takes =
            |config: &Config| args.model.prepare_damaged(file, config, args.keep_going).is_ok();
        configs.retain(|config| !input::takes_only_clips(config) || takes(config));
    }
    let stalls = match args.stall {
        Some(stall) => vec![stall],
        None if file.is_some() => vec![0],
        None => DEFAULT_STALLS.to_vec(),
    };

    let subjects = configs.par_iter().map(|config| library.subject(config));
    let subjects = subjects.collect::<renorm_sim::Result<Vec<_>>>()?;
    let used = subjects.iter().flat_map(|subject| subject.user_modules.clone()).collect();
    args.rtl.files.require_use(library, &used)?;

    let mut jobs = Vec::new();
    for (config, subject) in configs.iter().zip(&subjects) {
        let kinds = match (&file, &args.case) {
            (Some(file), _) => {
                let prepared = args.model.prepare_damaged(file, config, args.keep_going)?;
                // A model that the user names makes a stream of an empty file, whose end has an output.
                let is_a_stream = args.model.model.is_some() && prepared.survey.is_none();
                let prepared = if is_a_stream { prepared } else { prepared.unless_empty()? };
                vec![Job::new(config, subject, prepared.stimulus, prepared.survey.as_ref())]
            }
            (None, Some(case)) => {
                let gaps = coverage::gaps(config).filter(|gaps| gaps.name == *case);
                vec![Job::new(
                    config,
                    subject,
                    gaps.map_or_else(|| stimulus::find(config, case), Ok)?,
                    None,
                )]
            }
            (None, None) => {
                // What a core does with illegal input is our own convention.
                let skips_hostile = library.is_foreign(config);
                let suits = |case: &Stimulus| case.abuse != Abuse::Hostile || !skips_hostile;
                stimulus::built_in(config)
                    .into_iter()
                    .chain(args.coverage.coverage.then(|| coverage::gaps(config)).flatten())
                    .filter(suits)
                    .map(|case| Job { skips_hostile, ..Job::new(config, subject, case, None) })
                    .collect()
            }
        };
        for seed in (0..args.seeds).map(|offset| args.seed.wrapping_add(offset)) {
            for kind in &kinds {
                jobs.extend(stalls.iter().map(|&stall| Job { seed, stall, ..kind.clone() }));
            }
        }
    }
    let Some(shard) = args.shard else { return Ok(jobs) };
    let all = jobs.len();
    let jobs = jobs.into_iter().enumerate().filter(|(index, _)| shard.holds(*index));
    let jobs: Vec<Job> = jobs.map(|(_, job)| job).collect();
    if jobs.is_empty() {
        let count = shard.count;
        return Err(Error::Input(format!(
            "this shard is empty, as there are {all} runs for {count} shards; take fewer, or more --seeds"
        )));
    }
    Ok(jobs)
}
