//! `renorm mutate`.

mod judges;
mod score;

use indicatif::ProgressBar;
use rayon::prelude::*;
use renorm_flow::synth::{self, MOST_MUTANTS};
use renorm_sim::Config;
use renorm_sim::coverage::Waivers;

use crate::assets;
use crate::error::{Error, Result};
use crate::options::{self, Params};
use crate::output::{print, print_json};
use judges::Judges;
use score::{Fault, Score};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  renorm mutate range-enc --faults 500")]
pub struct Args {
    /// The cores to plant faults in [default: all]
    #[arg(value_name = "CORE")]
    cores: Vec<String>,
    #[command(flatten)]
    params: Params,
    /// How many faults for each core
    #[arg(long, value_name = "N", default_value_t = 200, value_parser = clap::value_parser!(u32).range(1..=i64::from(MOST_MUTANTS)))]
    faults: u32,
    /// Decides which faults are planted
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=i64::from(i32::MAX)))]
    seed: u32,
    /// Exit with status 1 if a score is lower
    #[arg(long, value_name = "PERCENT", default_value_t = 0, value_parser = clap::value_parser!(u32).range(..=100))]
    fail_below: u32,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let configs = args.params.configure_each(&options::cores(&args.cores)?)?;
    let scores: Vec<Score> =
        configs.iter().map(|config| score(config, args)).collect::<Result<_>>()?;
    if args.json { print_json(&scores) } else { print(score::render(&scores)) }?;
    match scores.iter().find(|score| score.is_below(args.fail_below)) {
        Some(low) => {
            Err(Error::Mismatch(format!("{} scores below {}%", low.core, args.fail_below)))
        }
        None => Ok(()),
    }
}

fn score(config: &Config, args: &Args) -> Result<Score> {
    let mutants = synth::mutants(&assets::library().design(config, false), args.faults, args.seed)?;
    let (judges, arguments) = (Judges::new(config, &mutants)?, Waivers::of_faults()?);
    let bar = ProgressBar::new(args.faults.into());
    let judge = |(index, fault): (usize, &String)| -> Result<Option<Fault>> {
        let [survives_regression, survives_corner_suite] = judges.survives(index + 1)?;
        let survives = survives_regression && survives_corner_suite;
        let is_proved = survives && mutants.is_equivalent(index + 1)?;
        bar.inc(1);
        Ok((!is_proved).then(|| Fault {
            fault: fault.clone(),
            survives_regression,
            survives_corner_suite,
            argument: arguments.reason(config, fault).filter(|_| survives).map(str::to_owned),
        }))
    };
    let numbered = mutants.faults.par_iter().enumerate().with_max_len(1);
    let unproved = numbered.map(judge).filter_map(Result::transpose).collect::<Result<_>>()?;
    bar.finish_and_clear();
    Ok(Score::new(config, mutants.faults.len(), unproved))
}
