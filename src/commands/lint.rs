//! `renorm lint`.

use std::collections::BTreeSet;

use rayon::prelude::*;
use renorm_flow::project::View;
use renorm_flow::synth::BOARDS;
use renorm_sim::{Config, Subject, lint};

use crate::error::{Error, Result};
use crate::options::{self, Params};
use crate::output::{note, print};
use crate::user_rtl::UserRtl;

#[derive(clap::Args)]
pub struct Args {
    /// The cores to lint, each in several configurations unless --param chooses one [default: all, and the board tops]
    #[arg(value_name = "CORE")]
    cores: Vec<String>,
    #[command(flatten)]
    params: Params,
    #[command(flatten)]
    rtl: UserRtl,
}

pub fn run(args: &Args) -> Result<()> {
    let cores = options::cores(&args.cores)?;
    if !args.rtl.map.is_empty() && cores.len() != 1 {
        return Err(Error::Input("with --map, name the one core that is meant".into()));
    }
    let library = args.rtl.library(View::Simulation)?;
    let mut plans: Vec<(Vec<Config>, Subject)> = Vec::new();
    for chosen in args.params.configure_each(&cores)? {
        let is_open = args.params.settings.is_empty();
        let configs = if is_open { chosen.core.covered_configs()? } else { vec![chosen] };
        let subjects = configs.par_iter().map(|config| library.subject(config));
        let subjects = subjects.collect::<renorm_sim::Result<Vec<_>>>()?;
        let modules = subjects.iter().flat_map(|subject| subject.user_modules.clone()).collect();
        plans.push((configs, Subject::new(&subjects[0].top, modules)));
    }
    let mut boards = Vec::new();
    if args.cores.is_empty() && args.rtl.top.is_none() {
        let settings = BOARDS.iter().flat_map(|board| [(board.top, 0), (board.top, 1)]);
        boards.extend(settings.map(|(top, range)| library.top_design(top, &[("RANGE", range)])));
    }
    let mut used: BTreeSet<String> =
        plans.iter().flat_map(|(_, s)| s.user_modules.clone()).collect();
    for design in &boards {
        used.extend(library.simulated_user_modules(design)?);
    }
    args.rtl.files.require_use(&library, &used)?;

    let mut seen = BTreeSet::new();
    for (configs, subject) in &plans {
        if !args.rtl.map.is_empty() {
            lint::ports(&library, &configs[0])?;
        }
        let found = tell(configs.par_iter().map(|config| lint::core(&library, config)), &mut seen)?;
        let (name, count) = (configs[0].core.name, configs.len());
        let ending = if count == 1 { "" } else { "s" };
        print(format!("{name}: {found} in {count} configuration{ending} of {subject}"))?;
    }
    if !boards.is_empty() {
        print(format!("board tops: {}", tell(boards.par_iter().map(lint::design), &mut seen)?))?;
    }
    if seen.is_empty() {
        Ok(())
    } else {
        Err(Error::Mismatch(format!("lint found {}", counted(seen.len()))))
    }
}

/// Prints the findings that have not been `seen`, and says how many there are in all.
fn tell(
    runs: impl ParallelIterator<Item = renorm_sim::Result<Vec<String>>>,
    seen: &mut BTreeSet<String>,
) -> Result<String> {
    let findings = runs.collect::<renorm_sim::Result<Vec<_>>>()?.concat();
    findings.iter().filter(|&finding| seen.insert(finding.clone())).for_each(note);
    Ok(counted(BTreeSet::from_iter(findings).len()))
}

fn counted(warnings: usize) -> String {
    match warnings {
        0 => "no warnings".to_owned(),
        1 => "1 warning".to_owned(),
        _ => format!("{warnings} warnings"),
    }
}
