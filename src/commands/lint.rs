//! `renorm lint`.

use renorm_sim::Model;

use crate::error::Result;
use crate::options::{self, UserRtl};
use crate::output::print;

#[derive(clap::Args)]
pub struct Args {
    /// The cores to lint, each in several configurations [default: all]
    #[arg(value_name = "CORE")]
    cores: Vec<String>,
    #[command(flatten)]
    rtl: UserRtl,
}

pub fn run(args: &Args) -> Result<()> {
    let library = args.rtl.library()?;
    for core in options::cores(&args.cores)? {
        let configs = core.covered_configs()?;
        configs.iter().try_for_each(|config| Model::lint(&library, config))?;
        print(format!("{}: no warnings in {} configurations", core.name, configs.len()))?;
    }
    Ok(())
}
