//! Which runs a command line asks for.

use renorm_sim::bench::{Run, Stall};
use renorm_sim::stimulus::{self, Abuse, Stimulus};
use renorm_sim::{Config, Library};

use super::Args;
use crate::error::{Error, Result};
use crate::input::Input;
use crate::options;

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
    let contexts = configs.iter().map(Config::contexts).min().unwrap_or_default();
    let surveyed =
        args.input.as_deref().map(|path| Input::new(path)?.survey(contexts)).transpose()?;
    let stalls = match args.stall {
        Some(stall) => vec![stall],
        None if surveyed.is_some() => vec![0],
        None => DEFAULT_STALLS.to_vec(),
    };

    let mut jobs = Vec::new();
    for config in configs {
        let stimuli = match (&surveyed, &args.case) {
            (Some((stimulus, _)), _) => vec![stimulus.clone()],
            (None, Some(case)) => vec![stimulus::find(&config, case)?],
            (None, None) => {
                // What a core does with illegal input is our own convention.
                let suits =
                    |case: &Stimulus| case.abuse != Abuse::Hostile || !library.is_foreign(&config);
                stimulus::built_in(&config).into_iter().filter(suits).collect()
            }
        };
        let survey =
            surveyed.as_ref().map(|(_, survey)| survey).filter(|_| config.core.coder == "mcoder");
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
