//! Which runs a command line asks for.

use renorm_sim::bench::{Run, Stall};
use renorm_sim::stimulus::{self, Abuse, Stimulus};
use renorm_sim::{Config, Library};

use super::Args;
use crate::error::{Error, Result};
use crate::{input, options};

const DEFAULT_STALLS: [u32; 2] = [0, 30];

pub struct Job {
    pub config: Config,
    pub stimulus: Stimulus,
    pub seed: u64,
    pub stall: u32,
    /// How the trace's `expect` lines differ from the bytes that this run holds the core to.
    pub wrong_expectation: Option<String>,
    /// How many bytes of `expect` lines this run checks.
    pub expected_bytes: u64,
}

impl Job {
    pub fn run(&self) -> Run<'_> {
        Run { stimulus: &self.stimulus, seed: self.seed, stall: Stall::Percent(self.stall) }
    }
}

pub fn jobs(args: &Args, library: &Library) -> Result<Vec<Job>> {
    let configs = args.params.configure_each(&options::cores(&args.cores)?)?;
    if args.rtl.top.is_some() && configs.len() != 1 {
        return Err(Error::Input(
            "with --top, name the one core that your module stands in for".into(),
        ));
    }
    if args.model.model.is_some() && args.input.is_none() {
        return Err(Error::Input("--model says how to read --input, which is missing".into()));
    }
    let file = args.input.as_deref().map(input::open).transpose()?;
    let stalls = match args.stall {
        Some(stall) => vec![stall],
        None if file.is_some() => vec![0],
        None => DEFAULT_STALLS.to_vec(),
    };

    let mut jobs = Vec::new();
    for config in configs {
        let prepared = file.as_ref().map(|file| args.model.prepare(file, &config)).transpose()?;
        let stimuli = match (&prepared, &args.case) {
            (Some(prepared), _) => vec![prepared.stimulus.clone()],
            (None, Some(case)) => vec![stimulus::find(&config, case)?],
            (None, None) => {
                // What a core does with illegal input is our own convention.
                let suits =
                    |case: &Stimulus| case.abuse != Abuse::Hostile || !library.is_foreign(&config);
                stimulus::built_in(&config).into_iter().filter(suits).collect()
            }
        };
        let survey = prepared
            .as_ref()
            .and_then(|file| file.survey.as_ref())
            .filter(|_| config.core.coder == "mcoder");
        for stimulus in stimuli {
            jobs.extend(stalls.iter().map(|&stall| Job {
                config: config.clone(),
                stimulus: stimulus.clone(),
                seed: args.seed,
                stall,
                wrong_expectation:
                    survey.and_then(|s| s.wrong_expectation.as_ref()).map(ToString::to_string),
                expected_bytes: survey.map_or(0, |survey| survey.expected_bytes),
            }));
        }
    }
    Ok(jobs)
}
