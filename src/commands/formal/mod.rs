//! `renorm formal`.

mod report;

use std::time::Instant;

use clap::builder::PossibleValuesParser;
use rayon::prelude::*;
use renorm_flow::formal::{self, Job};
use renorm_flow::project::View;
use renorm_sim::Subject;
use renorm_sim::coders::{self, Proof};

use crate::error::{Error, Result};
use crate::output::{note, print, print_json};
use crate::user_rtl::Files;
use crate::{assets, options};
use report::Report;

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  renorm formal --quick\n  renorm formal range-enc --json")]
pub struct Args {
    /// The cores whose proofs to run; all if none is named
    #[arg(value_name = "CORE")]
    cores: Vec<String>,
    /// Leave out the slow proofs
    #[arg(long)]
    quick: bool,
    /// Run only this proof
    #[arg(long, value_name = "NAME", hide_possible_values = true,
          value_parser = PossibleValuesParser::new(coders::proofs().iter().map(|proof| proof.name)))]
    proof: Vec<String>,
    #[command(flatten)]
    files: Files,
    /// The limit for each run of the solver
    #[arg(long, value_name = "SECONDS", default_value_t = 1800,
          value_parser = clap::value_parser!(u32).range(1..))]
    timeout: u32,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let proofs = select(args)?;
    let library = args.files.library(View::Synthesis, None)?.with_modules(assets::harnesses());
    let designs = proofs.iter().map(|proof| library.top_design(proof.harness, proof.parameters));
    let designs: Vec<_> = designs.collect();
    let used = designs.par_iter().map(|design| library.proved_user_modules(design));
    let used = used.collect::<renorm_sim::Result<Vec<_>>>()?;
    args.files.require_use(&library, &used.iter().flatten().cloned().collect())?;

    let mut reports = Vec::new();
    for ((proof, design), user_modules) in proofs.into_iter().zip(designs).zip(used) {
        let (start, subject) = (Instant::now(), Subject::new(&design.top, user_modules));
        let verdict = formal::prove(&Job {
            design,
            freed: proof.freed,
            depth: proof.depth,
            search_depth: proof.search_depth,
            solver: proof.solver,
            timeout_seconds: args.timeout,
        });
        if let Err(missing @ renorm_flow::Error::Missing { .. }) = verdict {
            return Err(missing.into());
        }
        let report = Report::new(proof, subject, verdict, start.elapsed());
        note(report.progress());
        reports.push(report);
    }
    if args.json { print_json(&reports) } else { print(report::render(&reports)) }?;
    report::conclude(&reports)
}

fn select(args: &Args) -> Result<Vec<&'static Proof>> {
    let cores = options::cores(&args.cores)?;
    let is_wanted = |proof: &&Proof| {
        cores.iter().any(|core| proof.cores.contains(&core.name))
            && (proof.quick || !args.quick)
            && (args.proof.is_empty() || args.proof.iter().any(|name| name == proof.name))
    };
    let proofs: Vec<&Proof> = coders::proofs().iter().filter(is_wanted).collect();
    if proofs.is_empty() {
        return Err(Error::Input("no proof fits these cores, --proof and --quick".to_owned()));
    }
    if let Some(name) =
        args.proof.iter().find(|&name| proofs.iter().all(|proof| proof.name != name))
    {
        return Err(Error::Input(format!("the proof {name} does not fit these cores and --quick")));
    }
    let is_covered = |core: &str| proofs.iter().any(|proof| proof.cores.contains(&core));
    if let Some(core) = args.cores.iter().find(|core| !is_covered(core)) {
        return Err(Error::Input(format!("no proof of {core} fits --proof and --quick")));
    }
    Ok(proofs)
}
