//! Synthesis, placement and routing by the method in docs/performance.md.

mod report;
mod wrapper;

use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde::Serialize;

use crate::cache::Key;
use crate::{Design, IoContext, Result, Tool, process};
pub use report::CriticalPath;

const NEXTPNR_FLAGS: [&str; 7] =
    ["--85k", "--speed", "8", "--package", "CABGA381", "--out-of-context", "--timing-allow-fail"];

/// What a design costs on an FPGA.
#[derive(Clone, Debug, Serialize)]
pub struct Figures {
    /// The median over the seeds.
    pub fmax_mhz: f64,
    pub luts: u64,
    pub ffs: u64,
    pub brams: u64,
    pub dsps: u64,
    pub fmax_mhz_by_seed: Vec<f64>,
    /// Of the median seed.
    pub critical_path: CriticalPath,
    /// The place-and-route log of the median seed.
    pub log: PathBuf,
}

/// Measures `design` on ECP5 with seeds 1 to `seeds`. Results are cached.
pub fn ecp5(design: &Design, seeds: u32) -> Result<Figures> {
    let placer = Tool::NEXTPNR_ECP5.identity()?;
    let wrapper = wrapper::registered(design);
    let files: Vec<String> = design.file_names().map(|name| format!("\"{name}\"")).collect();
    let script = format!(
        "read_verilog -defer {} wrapper.v\nsynth_ecp5 -top {} -json netlist.json\n",
        files.join(" "),
        wrapper::TOP
    );
    let key = design.hash(Key::new("synth")).with(Tool::YOSYS.identity()?).with(&script);
    let key = key.with(&wrapper).with(placer).with(NEXTPNR_FLAGS.join(" "));
    let folder = key.get_or_build(|folder| {
        design.write_sources(folder)?;
        fs::write(folder.join("wrapper.v"), &wrapper).at(folder)?;
        fs::write(folder.join("synth.ys"), &script).at(folder)?;
        process::run(Tool::YOSYS.command()?.arg("synth.ys"), folder, "yosys.log")
    })?;

    let mut runs: Vec<Figures> =
        (1..=seeds).into_par_iter().map(|seed| route(&folder, seed)).collect::<Result<_>>()?;
    let fmax_mhz_by_seed = runs.iter().map(|run| run.fmax_mhz).collect();
    runs.sort_by(|a, b| a.fmax_mhz.total_cmp(&b.fmax_mhz));
    // Of an even number of seeds this takes the slower middle one.
    Ok(Figures { fmax_mhz_by_seed, ..runs.swap_remove((runs.len() - 1) / 2) })
}

fn route(folder: &Path, seed: u32) -> Result<Figures> {
    let name = format!("seed-{seed}");
    let log = format!("{name}/nextpnr.log");
    let report = format!("{name}/report.json");
    crate::cache::build_once(&folder.join(&name), |_| {
        let mut nextpnr = Tool::NEXTPNR_ECP5.command()?;
        nextpnr.args(NEXTPNR_FLAGS).args(["--json", "netlist.json", "--report", &report]);
        process::run(nextpnr.args(["--seed", &seed.to_string()]), folder, &log)
    })?;
    report::read(&folder.join(report), folder.join(log))
}
