//! `verilator --lint-only -Wall`.

use renorm_flow::cache::Key;
use renorm_flow::project::VHDL_NETLIST;
use renorm_flow::{Design, Tool, process, verilator};

use super::library::Library;
use super::{Model, build};
use crate::script::Config;
use crate::{Error, Result};

/// What is found in a core, with the trace port off and on.
pub fn core(library: &Library, config: &Config) -> Result<Vec<String>> {
    let mut findings = Vec::new();
    for trace in [false, true] {
        let (design, user) = library.user_design(config, trace)?;
        findings.extend(user.warnings.into_iter().chain(self::design(&design)?));
    }
    Ok(findings)
}

/// Fails unless the design has the core's ports.
pub fn ports(library: &Library, config: &Config) -> Result<()> {
    let (design, _) = library.user_design(config, true)?;
    library.bind(&design, config, &build::ports(&design)?, !library.is_timed(config)).map(drop)
}

pub fn design(design: &Design) -> Result<Vec<String>> {
    // Our own files are held to Verilog-2005.
    let dialect = match design.origins {
        None => "--default-language 1364-2005",
        Some(_) => "--timescale 1ns/1ns --no-timing",
    };
    let key = design.hash(Key::new("lint")).with(Tool::VERILATOR.identity()?).with(dialect);
    let folder = key.get_or_build(|folder| {
        let mut command = verilator::command(design, folder)?;
        command.args(["--lint-only", "-Wall", "-Wno-fatal"]).args(dialect.split(' '));
        let outcome = process::attempt(&mut command, folder, verilator::LOG)?;
        outcome.map_err(|failure| verilator::blame(failure, |text| design.translate(text)))
    })?;
    let mut findings = verilator::warnings(&process::read(folder.join(verilator::LOG))?);
    // What is found in generated code says nothing about the VHDL, which GHDL itself has judged.
    findings.retain(|text| verilator::place(text).is_none_or(|(file, _)| file != VHDL_NETLIST));
    Ok(findings.iter().map(|text| design.translate(text)).collect())
}

impl Model {
    /// Fails on any finding in a core.
    pub fn lint(library: &Library, config: &Config) -> Result<()> {
        require_none(&core(library, config)?)
    }

    pub fn lint_design(design: &Design) -> Result<()> {
        require_none(&self::design(design)?)
    }
}

fn require_none(findings: &[String]) -> Result<()> {
    if findings.is_empty() { Ok(()) } else { Err(Error::Design(findings.join("\n"))) }
}
