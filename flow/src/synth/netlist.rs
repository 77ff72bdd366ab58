//! A design as simple gates and flip-flops, for simulation.

use std::fs;

use super::yosys;
use crate::{Design, IoContext, Result, Source};

/// What Yosys makes of `design`, as a design with the same top module and no parameters. RAMs stay
/// arrays, as they would be macros.
pub fn gate_level(design: &Design) -> Result<Design> {
    let script = format!(
        "{}{}proc -norom\nrename -top {top}\nsynth -flatten -top {top} -run :fine\n\
         opt -full\ntechmap\nopt -fast\nabc -script +strash;map\nopt -fast\nsplitnets\nopt_clean -purge\ncheck -assert\n\
         write_verilog -noattr netlist.v\n",
        yosys::elaborate_commands(design),
        yosys::DROP_HINTS,
        top = design.top,
    );
    let folder = yosys::key("netlists", design, &script)?
        .get_or_build(|folder| yosys::run(design, &script, folder))?;
    let path = folder.join("netlist.v");
    let source =
        Source { name: "netlist.v".to_owned(), text: fs::read_to_string(&path).at(&path)? };
    Ok(Design { sources: vec![source], parameters: Vec::new(), ..design.clone() })
}
