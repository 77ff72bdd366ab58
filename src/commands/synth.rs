//! `renorm synth`.

use std::time::Duration;

use indicatif::ProgressBar;
use renorm_flow::synth::{self, Figures};
use serde::Serialize;
use serde_json::{Map, Value};

use crate::error::Result;
use crate::options::{Params, UserRtl};
use crate::output::{params_json, print, print_json};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  renorm synth mcoder-enc --target ecp5 --param CONTEXTS=512")]
pub struct Args {
    core: String,
    #[arg(long, value_enum, default_value_t = Target::Ecp5)]
    target: Target,
    #[command(flatten)]
    params: Params,
    /// Place and route with seeds 1 to N, and report the median clock
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..=100))]
    seeds: u32,
    #[command(flatten)]
    rtl: UserRtl,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum, Serialize)]
#[serde(rename_all = "lowercase")]
enum Target {
    /// Lattice LFE5U-85F, speed grade 8
    Ecp5,
}

#[derive(Serialize)]
struct Report<'a> {
    core: &'a str,
    target: Target,
    params: Map<String, Value>,
    #[serde(flatten)]
    figures: &'a Figures,
}

pub fn run(args: &Args) -> Result<()> {
    let config = args.params.configure(&args.core)?;
    let design = args.rtl.library()?.design(&config, false);
    let spinner = ProgressBar::new_spinner().with_message("synthesizing, placing and routing");
    spinner.enable_steady_tick(Duration::from_millis(200));
    let figures = synth::ecp5(&design, args.seeds);
    spinner.finish_and_clear();
    let figures = figures?;

    if args.json {
        let params = params_json(&config);
        return print_json(&Report {
            core: config.core.name,
            target: args.target,
            params,
            figures: &figures,
        });
    }
    let Figures { fmax_mhz, luts, ffs, brams, dsps, fmax_mhz_by_seed, critical_path, log } =
        figures;
    print(format!(
        "{config} on ECP5: {fmax_mhz} MHz, {luts} LUTs, {ffs} flip-flops, {brams} block RAMs, {dsps} multipliers\n\
         MHz by seed: {fmax_mhz_by_seed:?}\n\
         critical path, {} ns logic and {} ns routing:\n  {}\n\
         log: {}",
        critical_path.logic_ns,
        critical_path.routing_ns,
        critical_path.nets.join("\n  "),
        log.display()
    ))
}
