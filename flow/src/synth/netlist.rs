//! A design as synthesis leaves it, for simulation.

use std::fs;
use std::sync::Arc;

use super::asic::{MAP_SMALL_ARRAYS, MAP_TO_CELLS, write_library};
use super::yosys;
use crate::{Design, IoContext, Result, Source};

/// What a netlist is made of.
#[derive(Clone, Debug)]
pub enum Cells {
    /// Simple gates and flip-flops. RAMs stay arrays, as they would be macros.
    Generic,
    Ice40,
    /// Without block RAMs and multipliers, of which Yosys has no models.
    Ecp5,
    /// Those of this Liberty text. RAMs stay arrays.
    Library(Arc<[u8]>),
}

/// [`mapped`] to generic cells.
pub fn gate_level(design: &Design) -> Result<Design> {
    mapped(design, &Cells::Generic)
}

/// What Yosys makes of `design`, as a design with the same top module and no parameters. Each cell is
/// replaced by its model, and the logic is not optimized after that.
pub fn mapped(design: &Design, cells: &Cells) -> Result<Design> {
    let (top, drop_hints) = (&design.top, yosys::DROP_HINTS);
    // A RAM's masked bits leave write ports with an unknown address, on which Verilator crashes.
    let with_models = |mapping: String, models: &str| {
        format!(
            "{mapping}\ncheck -assert\ndelete =A:blackbox =A:whitebox\n{models}\nhierarchy -check -top {top}\n\
             setattr -mod -unset whitebox =*\nproc -norom\n{drop_hints}flatten\ndelete t:$spec* t:$print t:$check\nopt_expr\n\
             opt_mem\nsetundef -zero t:$memwr*\nsplitnets -driver\nopt_clean -purge\n"
        )
    };
    let commands = match cells {
        Cells::Generic => format!(
            "{drop_hints}proc -norom\nrename -top {top}\nsynth -flatten -top {top} -run :fine\n\
             opt -full\ntechmap\nopt -fast\nabc -script +strash;map\nopt -fast\nsplitnets\nopt_clean -purge\ncheck -assert\n"
        ),
        Cells::Ice40 => with_models(
            format!("rename -top {top}\n{}", yosys::synth_ice40(top)),
            "read_verilog -defer +/ice40/cells_sim.v",
        ),
        Cells::Ecp5 => with_models(
            format!("rename -top {top}\nsynth_ecp5 -nobram -nodsp -top {top}"),
            "read_verilog -defer +/lattice/cells_sim_ecp5.v",
        ),
        Cells::Library(_) => with_models(
            format!(
                "{drop_hints}proc -norom\nflatten\nrename -top {top}\nopt_clean\n{MAP_SMALL_ARRAYS}\
                 synth -top {top} -run :fine\nopt -full\ntechmap\nopt -fast\n\
                 read_liberty -lib cells.lib\n{MAP_TO_CELLS}opt_clean"
            ),
            "read_liberty -ignore_miss_func cells.lib",
        ),
    };
    let script =
        yosys::elaborate_commands(design) + &commands + "write_verilog -noattr netlist.v\n";
    let liberty = if let Cells::Library(text) = cells { Some(&**text) } else { None };
    let key =
        liberty.iter().fold(yosys::key("netlists", design, &script)?, |key, text| key.with(text));
    let folder = key.get_or_build(|folder| {
        liberty.map(|text| write_library(text, folder)).transpose()?;
        yosys::run(design, &script, folder)
    })?;
    let path = folder.join("netlist.v");
    let source =
        Source { name: "netlist.v".to_owned(), text: fs::read_to_string(&path).at(&path)? };
    Ok(Design { sources: vec![source], parameters: Vec::new(), ..design.clone() })
}
