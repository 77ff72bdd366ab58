//! Runs a Yosys script on a design, and reads its statistics.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use serde::Deserialize;

use crate::cache::Key;
use crate::{Design, Error, IoContext, Result, Tool, process};

/// The command that reads `design`, without a line end.
pub fn read_command(design: &Design) -> String {
    let files: Vec<String> = design.file_names().map(|name| format!("\"{name}\"")).collect();
    if design.file_names().all(|name| name.ends_with(".il")) {
        return format!("read_rtlil {}", files.join(" "));
    }
    let is_system_verilog = design.file_names().any(|name| name.ends_with(".sv"));
    format!(
        "read_verilog -defer {}{}",
        if is_system_verilog { "-sv " } else { "" },
        files.join(" ")
    )
}

/// The commands that read `design` and make its top module the top.
pub fn elaborate_commands(design: &Design) -> String {
    let values: String =
        design.parameters.iter().map(|(name, value)| format!(" -chparam {name} {value}")).collect();
    format!("{}\nhierarchy -check -top {}{values}\n", read_command(design), design.top)
}

/// The hints to keep modules apart are for FPGA mapping alone.
pub const DROP_HINTS: &str = "setattr -mod -unset keep_hierarchy\nsetattr -unset keep_hierarchy\n";

/// `synth_ice40`, without a line end. Yosys 0.71 spreads a block RAM's undefined bits over its
/// contents, which spoils a ROM that does not fill the block's width, so they become zeros first.
pub fn synth_ice40(top: &str) -> String {
    format!(
        "synth_ice40 -top {top} -run :map_ram\nmemory_libmap -lib +/ice40/brams.txt\n\
         setundef -zero -params t:$__ICE40_RAM4K_\nsynth_ice40 -top {top} -run map_ram:"
    )
}

pub fn key(kind: &'static str, design: &Design, script: &str) -> Result<Key> {
    Ok(design.hash(Key::new(kind)).with(Tool::YOSYS.identity()?).with(script))
}

/// Writes the design into `folder` and runs `script` there.
pub fn run(design: &Design, script: &str, folder: &Path) -> Result<()> {
    design.write_sources(folder)?;
    fs::write(folder.join("synth.ys"), script).at(folder)?;
    process::run(Tool::YOSYS.command()?.arg("synth.ys"), folder, "yosys.log")
}

/// What `stat -json` says of a whole design.
#[derive(Deserialize)]
pub struct Statistics {
    #[serde(default)]
    pub area: f64,
    pub num_memory_bits: u64,
    pub num_cells_by_type: HashMap<String, u64>,
}

impl Statistics {
    pub fn read(path: &Path) -> Result<Self> {
        #[derive(Deserialize)]
        struct Report {
            design: Statistics,
        }
        let report: serde_json::Result<Report> = serde_json::from_slice(&fs::read(path).at(path)?);
        report
            .map(|report| report.design)
            .map_err(|error| Error::Report { path: path.to_owned(), cause: error.to_string() })
    }

    /// How many cells have a type whose name holds `part`.
    pub fn cells(&self, part: &str) -> u64 {
        self.num_cells_by_type
            .iter()
            .filter(|(name, _)| name.contains(part))
            .map(|(_, count)| count)
            .sum()
    }
}
