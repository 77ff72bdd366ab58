//! `renorm formal`.

mod proofs;
mod report;

use std::path::PathBuf;
use std::time::Instant;

use clap::builder::PossibleValuesParser;
use renorm_flow::formal::{self, Job};

use crate::error::{Error, Result};
use crate::output::{note, print, print_json};
use crate::user_rtl::UserRtl;
use crate::{assets, options};
use proofs::Proof;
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
          value_parser = PossibleValuesParser::new(proofs::all().map(|proof| proof.name)))]
    proof: Vec<String>,
    /// Verilog files of your own; a module that they define replaces ours of the same name
    #[arg(long, value_name = "FILE", num_args = 1..)]
    rtl: Vec<PathBuf>,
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
    let library = UserRtl { rtl: args.rtl.clone(), top: None }.library()?;
    let library = library.with_modules(assets::harnesses());
    let mut reports = Vec::new();
    for proof in proofs {
        let start = Instant::now();
        let verdict = formal::prove(&Job {
            design: library.top_design(proof.harness, proof.parameters),
            freed: proof.freed,
            depth: proof.depth,
            search_depth: proof.search_depth,
            solver: proof.solver,
            timeout_seconds: args.timeout,
        });
        if let Err(missing @ renorm_flow::Error::Missing { .. }) = verdict {
            return Err(missing.into());
        }
        let report = Report::new(proof, verdict, start.elapsed());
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
    let proofs: Vec<&Proof> = proofs::all().filter(is_wanted).collect();
    if proofs.is_empty() {
        return Err(Error::Input("no proof fits these cores, --proof and --quick".to_owned()));
    }
    Ok(proofs)
}
