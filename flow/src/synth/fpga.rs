//! A core's clock and area on an FPGA, with a register on every port.

use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde::Serialize;

use super::report::{CriticalPath, Report};
use super::wrapper::{self, TOP};
use super::yosys::{self, Statistics};
use crate::cache::Key;
use crate::{Design, Error, IoContext, Result, Tool, cache, process};

const LOG: &str = "nextpnr.log";
const REPORT: &str = "report.json";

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

struct Family {
    /// Yosys commands that leave netlist.json.
    commands: String,
    placer: Tool,
    flags: &'static str,
    /// LUTs, flip-flops, block RAMs and multipliers, from a report and the run's folder.
    count: fn(&Report, &Path) -> Result<[u64; 4]>,
}

/// Measures `design` on an LFE5U-85F with seeds 1 to `seeds`. Results are cached.
pub fn ecp5(design: &Design, seeds: u32) -> Result<Figures> {
    measure(design, seeds, &ecp5_family())
}

impl Figures {
    /// What [`ecp5`] would give, if that takes no run of a tool. Nothing is written or waited for.
    pub fn cached_ecp5(design: &Design, seeds: u32) -> Result<Option<Self>> {
        let family = ecp5_family();
        let folder = match Synthesis::new(design, &family) {
            // Without the tools there is no telling which results are theirs.
            Err(Error::Missing { .. }) => return Ok(None),
            synthesis => synthesis?.key.folder()?,
        };
        if !(1..=seeds).all(|seed| cache::is_complete(&folder.join(seed_folder(seed)))) {
            return Ok(None);
        }
        let runs = (1..=seeds).map(|seed| read(&family, &folder, seed));
        Ok(Some(median(runs.collect::<Result<_>>()?)))
    }
}

fn ecp5_family() -> Family {
    Family {
        commands: format!("synth_ecp5 -top {TOP} -json netlist.json"),
        placer: Tool::NEXTPNR_ECP5,
        flags: "--85k --speed 8 --package CABGA381 --out-of-context --timing-allow-fail",
        count: |report, _| {
            let used = |cell: &str| report.used(cell);
            Ok([used("TRELLIS_COMB")?, used("TRELLIS_FF")?, used("DP16KD")?, used("MULT18X18D")?])
        },
    }
}

/// Like [`ecp5`], on an iCE40 HX8K.
pub fn ice40(design: &Design, seeds: u32) -> Result<Figures> {
    let family = Family {
        // This nextpnr has no out-of-context mode, and the package too few pins for some cores.
        commands: format!(
            "{}\ntee -q -o cells.json stat -json -top {TOP}\n\
             delete -port {TOP}/x:* {TOP}/clk %d\nwrite_json netlist.json",
            yosys::synth_ice40(TOP)
        ),
        placer: Tool::NEXTPNR_ICE40,
        flags: "--hx8k --package ct256 --timing-allow-fail",
        // The report has only logic cells, each a LUT, a flip-flop or both.
        count: |_, folder| {
            let statistics = Statistics::read(&folder.join("cells.json"))?;
            Ok(["SB_LUT4", "SB_DFF", "SB_RAM40", "SB_MAC16"].map(|cell| statistics.cells(cell)))
        },
    };
    measure(design, seeds, &family)
}

/// Like [`ecp5`], on the Gowin GW1NR-9 of a Tang Nano 9K.
pub fn gowin(design: &Design, seeds: u32) -> Result<Figures> {
    let family = Family {
        // As for the iCE40, only the clock keeps a pin.
        commands: format!(
            "synth_gowin -family gw1n -noiopads -top {TOP}\ntee -q -o cells.json stat -json -top {TOP}\n\
             delete -port {TOP}/x:* {TOP}/clk %d\niopadmap -inpad IBUF O:I {TOP}\n\
             write_json netlist.json\nwrite_file clock.cst <<END\nIO_LOC \"clk\" 52;\nEND"
        ),
        placer: Tool::NEXTPNR_GOWIN,
        flags: "--device GW1NR-LV9QN88PC6/I5 --vopt family=GW1N-9C --vopt cst=clock.cst --timing-allow-fail",
        count: |report, folder| {
            let statistics = Statistics::read(&folder.join("cells.json"))?;
            let [ffs, dsps] = ["DFF", "MULT"].map(|cell| statistics.cells(cell));
            Ok([report.used("LUT4")? + report.used("ALU")?, ffs, report.used("BSRAM")?, dsps])
        },
    };
    measure(design, seeds, &family)
}

/// What Yosys is given, and the cache entry for what comes of it.
struct Synthesis {
    wrapper: String,
    script: String,
    key: Key,
}

impl Synthesis {
    fn new(design: &Design, family: &Family) -> Result<Self> {
        let placer = family.placer.identity()?;
        let wrapper = wrapper::registered(design);
        let read = yosys::read_command(design);
        let script = format!("{read}\nread_verilog -defer wrapper.v\n{}\n", family.commands);
        let key = yosys::key("synth", design, &script)?;
        Ok(Self { key: key.with(&wrapper).with(placer).with(family.flags), wrapper, script })
    }
}

fn measure(design: &Design, seeds: u32, family: &Family) -> Result<Figures> {
    let Synthesis { wrapper, script, key } = Synthesis::new(design, family)?;
    let folder = key.get_or_build(|folder| {
        fs::write(folder.join("wrapper.v"), &wrapper).at(folder)?;
        yosys::run(design, &script, folder)
    })?;
    let runs = (1..=seeds).into_par_iter().map(|seed| {
        route(family, &folder, seed)?;
        read(family, &folder, seed)
    });
    Ok(median(runs.collect::<Result<_>>()?))
}

fn median(mut runs: Vec<Figures>) -> Figures {
    let fmax_mhz_by_seed = runs.iter().map(|run| run.fmax_mhz).collect();
    runs.sort_by(|a, b| a.fmax_mhz.total_cmp(&b.fmax_mhz));
    // Of an even number of seeds this takes the slower middle one.
    Figures { fmax_mhz_by_seed, ..runs.swap_remove((runs.len() - 1) / 2) }
}

fn seed_folder(seed: u32) -> String {
    format!("seed-{seed}")
}

fn route(family: &Family, folder: &Path, seed: u32) -> Result<()> {
    let name = seed_folder(seed);
    let (log, report) = (format!("{name}/{LOG}"), format!("{name}/{REPORT}"));
    cache::build_once(&folder.join(&name), |_| {
        let mut nextpnr = family.placer.command()?;
        nextpnr.args(family.flags.split(' ')).args(["--json", "netlist.json", "--report", &report]);
        process::run(nextpnr.args(["--seed", &seed.to_string()]), folder, &log)
    })
}

fn read(family: &Family, folder: &Path, seed: u32) -> Result<Figures> {
    let run = folder.join(seed_folder(seed));
    let report = Report::read(&run.join(REPORT))?;
    let [luts, ffs, brams, dsps] = (family.count)(&report, folder)?;
    let (fmax_mhz, critical_path) = (report.clock()?.achieved, report.critical_path());
    Ok(Figures {
        fmax_mhz,
        luts,
        ffs,
        brams,
        dsps,
        fmax_mhz_by_seed: Vec::new(),
        critical_path,
        log: run.join(LOG),
    })
}
