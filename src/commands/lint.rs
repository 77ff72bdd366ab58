//! `renorm lint`.

use renorm_flow::synth::BOARDS;
use renorm_sim::Model;

use crate::error::Result;
use crate::options;
use crate::output::print;
use crate::user_rtl::UserRtl;

#[derive(clap::Args)]
pub struct Args {
    /// The cores to lint, each in several configurations [default: all, and the board tops]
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
    if args.cores.is_empty() {
        for (board, range) in BOARDS.iter().flat_map(|board| [(board, 0), (board, 1)]) {
            Model::lint_design(&library.top_design(board.top, &[("RANGE", range)]))?;
        }
        print("board tops: no warnings")?;
    }
    Ok(())
}
