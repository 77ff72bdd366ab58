//! Which runs a command line asks for.

use renorm_formats::trace::Survey;
use renorm_sim::bench::{Run, Stall};
use renorm_sim::stimulus::{self, Abuse, Stimulus};
use renorm_sim::{Config, Library, coverage};

use super::Args;
use crate::error::{Error, Result};
use crate::{input, options};

const DEFAULT_STALLS: [u32; 2] = [0, 30];

#[derive(Clone)]
pub struct Job {
    pub config: Config,
    pub stimulus: Stimulus,
    pub seed: u64,
    pub stall: u32,
    /// How the trace's `expect` lines differ from the bytes that this run holds the core to.
    pub wrong_expectation: Option<String>,
    /// How many bytes of `expect` lines this run checks.
    pub expected_bytes: u64,
    /// Whether those are the slice data of an H.265 stream.
    pub is_clip: bool,
}

impl Job {
    pub fn new(config: &Config, stimulus: Stimulus, survey: Option<&Survey>) -> Self {
        let survey = survey.filter(|_| config.core.coder == "mcoder");
        Self {
            config: config.clone(),
            stimulus,
            seed: 0,
            stall: 0,
            wrong_expectation: survey
                .and_then(|s| s.wrong_expectation.as_ref())
                .map(ToString::to_string),
            expected_bytes: survey.map_or(0, |survey| survey.expected_bytes),
            is_clip: survey.is_some_and(|survey| survey.is_clip),
        }
    }

    pub fn run(&self) -> Run<'_> {
        Run { stimulus: &self.stimulus, seed: self.seed, stall: Stall::Percent(self.stall) }
    }
}

/// One of several equal parts of a regression.
#[derive(Clone, Copy)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    /// Shard N of N is shard 0, so that they can be counted from 0 or from 1.
    pub fn parse(text: &str) -> std::result::Result<Self, String> {
        let numbers = text
            .split_once('/')
            .and_then(|(index, count)| Some((index.parse::<usize>().ok()?, count.parse().ok()?)));
        match numbers {
            Some((index, count @ 1..)) if index <= count => {
                Ok(Self { index: index % count, count })
            }
            _ => Err("write it as I/N, with I at most N, as in 2/8".to_owned()),
        }
    }

    /// Neighbours differ in their stall; the turn of each round keeps those from sorting by shard.
    fn holds(self, job: usize) -> bool {
        (job + job / self.count + 1) % self.count == self.index
    }
}

pub fn configs(args: &Args) -> Result<Vec<Config>> {
    let configs = args.params.configure_each(&options::cores(&args.cores)?)?;
    if (args.rtl.top.is_some() || args.vcd.is_some()) && configs.len() != 1 {
        return Err(Error::Input("with --top or --vcd, name the one core that is meant".into()));
    }
    if args.input.is_none() {
        args.model.refuse_without_input()?;
    }
    Ok(configs)
}

pub fn jobs(args: &Args, library: &Library) -> Result<Vec<Job>> {
    let configs = configs(args)?;
    let file = args.input.as_deref().map(input::open).transpose()?;
    let stalls = match args.stall {
        Some(stall) => vec![stall],
        None if file.is_some() => vec![0],
        None => DEFAULT_STALLS.to_vec(),
    };

    let mut jobs = Vec::new();
    for config in &configs {
        let kinds = match (&file, &args.case) {
            (Some(file), _) => {
                let prepared = args.model.prepare(file, config)?;
                vec![Job::new(config, prepared.stimulus, prepared.survey.as_ref())]
            }
            (None, Some(case)) => {
                let gaps = coverage::gaps(config).filter(|gaps| gaps.name == *case);
                vec![Job::new(config, gaps.map_or_else(|| stimulus::find(config, case), Ok)?, None)]
            }
            (None, None) => {
                // What a core does with illegal input is our own convention.
                let suits =
                    |case: &Stimulus| case.abuse != Abuse::Hostile || !library.is_foreign(config);
                stimulus::built_in(config)
                    .into_iter()
                    .chain(args.coverage.coverage.then(|| coverage::gaps(config)).flatten())
                    .filter(suits)
                    .map(|case| Job::new(config, case, None))
                    .collect()
            }
        };
        for seed in (0..args.seeds).map(|offset| args.seed.wrapping_add(offset)) {
            for kind in &kinds {
                jobs.extend(stalls.iter().map(|&stall| Job { seed, stall, ..kind.clone() }));
            }
        }
    }
    let is_ours = |index: usize| args.shard.is_none_or(|shard| shard.holds(index));
    Ok(jobs
        .into_iter()
        .enumerate()
        .filter_map(|(index, job)| is_ours(index).then_some(job))
        .collect())
}
