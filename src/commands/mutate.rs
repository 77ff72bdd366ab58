//! `renorm mutate`.

use indicatif::ProgressBar;
use rayon::prelude::*;
use renorm_flow::synth::{self, MOST_MUTANTS};
use renorm_sim::bench::{self, Run, Stall};
use renorm_sim::stimulus::{self, Stimulus};
use renorm_sim::{Config, Library, Model};
use serde::Serialize;
use serde_json::{Map, Value};

use crate::error::{Error, Result};
use crate::options::{self, Params};
use crate::output::{params_json, print, print_json};
use crate::{assets, table};

const STALLED: Stall = Stall::Percent(30);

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
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Score {
    core: &'static str,
    params: Map<String, Value>,
    faults: usize,
    /// Proved to change nothing; they are not among the survivors.
    equivalent: usize,
    killed_by_regression: usize,
    killed_by_corner_suite: usize,
    survivors: Vec<Fault>,
}

#[derive(Serialize)]
struct Fault {
    fault: String,
    survives_regression: bool,
    survives_corner_suite: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let configs = args.params.configure_each(&options::cores(&args.cores)?)?;
    let scores: Vec<Score> =
        configs.iter().map(|config| score(config, args.faults)).collect::<Result<_>>()?;
    if args.json {
        return print_json(&scores);
    }
    for score in &scores {
        for Fault { fault, survives_regression, survives_corner_suite } in &score.survivors {
            let judges = match (survives_regression, survives_corner_suite) {
                (true, true) => "both",
                (true, false) => "the regression",
                (false, _) => "the corner suite",
            };
            print(format!("{}: survives {judges}: {fault}", score.core))?;
        }
    }
    let row = |score: &Score| {
        let share = |killed: usize| {
            format!(
                "{:.1}%",
                100.0 * killed as f64 / (score.faults - score.equivalent).max(1) as f64
            )
        };
        [
            score.core.to_owned(),
            score.faults.to_string(),
            score.equivalent.to_string(),
            share(score.killed_by_regression),
            share(score.killed_by_corner_suite),
        ]
    };
    print(table::render(
        ["core", "faults", "equivalent", "regression kills", "corner suite kills"],
        &scores.iter().map(row).collect::<Vec<_>>(),
    ))
}

fn score(config: &Config, count: u32) -> Result<Score> {
    let mutants = synth::mutants(&assets::library().design(config, false), count)?;
    let library = Library::new(Vec::new())
        .with_user_rtl(mutants.sources.clone(), Some(mutants.top.to_owned()))?;
    let mut model = Model::build(&library, config)?;
    model.foreign = false;
    model.timed = true;
    // Short runs first, as most faults die at once.
    let mut regression = stimulus::built_in(config);
    regression.sort_by_key(|stimulus| stimulus.symbols);
    let corners = [stimulus::exported_corners(config, true).0];

    // The seed selects the fault. A stalled run is not timed, so it judges the beats alone.
    let survives = |mutant: u64, stimuli: &[Stimulus], stalls: &[Stall]| -> Result<bool> {
        for (stimulus, &stall) in
            stimuli.iter().flat_map(|stimulus| stalls.iter().map(move |stall| (stimulus, stall)))
        {
            if bench::run(&model, Run { stimulus, seed: mutant, stall }, &mut ())?
                .mismatch
                .is_some()
            {
                return Ok(false);
            }
        }
        Ok(true)
    };
    let judge = |mutant: u64, fault: String| -> Result<Fault> {
        let survives_regression = survives(mutant, &regression, &[Stall::NEVER, STALLED])?;
        Ok(Fault {
            fault,
            survives_regression,
            survives_corner_suite: survives(mutant, &corners, &[STALLED])?,
        })
    };
    let control = judge(0, String::new())?;
    if !control.survives_regression || !control.survives_corner_suite {
        return Err(Error::Mismatch(format!("{config}: the netlist fails with no fault selected")));
    }

    let bar = ProgressBar::new(count.into());
    let numbered = mutants.faults.par_iter().enumerate().with_max_len(1);
    let faults = numbered.map(|(index, fault)| {
        let fault = judge(index as u64 + 1, fault.clone())?;
        let survives = fault.survives_regression && fault.survives_corner_suite;
        bar.inc(1);
        Ok((!survives || !mutants.is_equivalent(index + 1)?).then_some(fault))
    });
    let faults: Vec<Fault> = faults.filter_map(Result::transpose).collect::<Result<_>>()?;
    bar.finish_and_clear();
    Ok(Score {
        core: config.core.name,
        params: params_json(config),
        faults: mutants.faults.len(),
        equivalent: mutants.faults.len() - faults.len(),
        killed_by_regression: faults.iter().filter(|fault| !fault.survives_regression).count(),
        killed_by_corner_suite: faults.iter().filter(|fault| !fault.survives_corner_suite).count(),
        survivors: faults
            .into_iter()
            .filter(|fault| fault.survives_regression || fault.survives_corner_suite)
            .collect(),
    })
}
