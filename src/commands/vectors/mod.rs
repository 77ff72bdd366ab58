//! `renorm vectors`.

mod bundle;
mod data;
mod edits;
mod folder;
mod lines;
mod member;
mod size;
mod source;
mod top;

use std::path::PathBuf;

use crate::error::Result;
use crate::options::Params;
use crate::output::{note, print, print_json};
use folder::Folder;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  renorm vectors mcoder-enc --input slice.bins --out vectors && make -C vectors
  renorm vectors range-dec --suite corners --out vectors && make -C vectors SIM=verilator
  renorm vectors blade-enc --bernoulli 0.1 --symbols 4096 --seed 7 --out vectors")]
pub struct Args {
    core: String,
    #[command(flatten)]
    source: source::Choice,
    #[command(flatten)]
    params: Params,
    /// The same seed gives the same bundle on any machine
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// A new or empty folder, or an earlier bundle to replace; your edits in it are not lost
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    omit: data::Omissions,
    /// Print the manifest
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let config = args.params.configure(&args.core)?;
    let source = args.source.open(&config, args.seed)?;
    let folder = Folder::create(&args.out)?;
    if let Some(notice) = size::notice((&config, &source.stimulus, args.seed), args.omit)? {
        note(format!("renorm: {}: {notice}", args.out.display()));
    }
    let manifest = bundle::write(&folder, &config, &source, args.seed, args.omit)?;
    folder.commit(&manifest)?.iter().for_each(|text| note(format!("renorm: {text}")));
    if args.json {
        return print_json(&manifest);
    }
    let out = args.out.to_string_lossy();
    let quoted = shlex::try_quote(&out).unwrap_or_default();
    print(format!(
        "{config}: {} symbols are in {out}; run them with: make -C {quoted}",
        manifest["symbols"]
    ))
}
