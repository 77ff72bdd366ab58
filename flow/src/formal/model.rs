//! Flattens a harness and the design in it into one module for the solver.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use crate::cache::Key;
use crate::synth::frontend;
use crate::{Design, IoContext, Result, Tool, process};

const MODEL: &str = "model.il";

/// The path of the flattened design, as RTLIL.
pub fn flatten(design: &Design, freed: &[&str]) -> Result<PathBuf> {
    let script = script(design, freed);
    let key = design.hash(Key::new("formal-models")).with(Tool::YOSYS.identity()?).with(&script);
    let mut data = design.origins.iter().flat_map(|origins| &origins.data);
    let key = data.try_fold(key, |key, (_, path)| fs::read(path).at(path).map(|b| key.with(b)))?;
    let folder = key.get_or_build(|folder| {
        design.write_sources(folder)?;
        design.origins.iter().try_for_each(|origins| origins.write_data(folder))?;
        fs::write(folder.join("model.ys"), &script).at(folder)?;
        process::run(Tool::YOSYS.command()?.arg("model.ys"), folder, "yosys.log")
    })?;
    Ok(folder.join(MODEL))
}

/// The modules that the harness holds with its parameters.
pub fn modules(design: &Design) -> Result<BTreeSet<String>> {
    frontend::modules(design, &read_commands(design))
}

fn read_commands(design: &Design) -> String {
    // The design itself is read as synthesis reads it, so it cannot bring assumptions of its own.
    let read = |name: &str| {
        let dialect = match name {
            _ if name.starts_with("formal/") => "-formal -sv ",
            _ if name.ends_with(".sv") => "-noassume -sv ",
            _ => "",
        };
        format!("read_verilog -defer {dialect}\"{name}\"\n")
    };
    let reads: String = design.file_names().map(read).collect();
    let values: String =
        design.parameters.iter().map(|(name, value)| format!(" -chparam {name} {value}")).collect();
    format!("{reads}hierarchy -check -top {}{values}\n", design.top)
}

/// `flatten` joins each `hierconn` wire of a harness to the inner signal of that name. One that
/// names no signal stays undriven, which `check` refuses.
fn script(design: &Design, freed: &[&str]) -> String {
    let cuts: String = freed
        .iter()
        .map(|name| format!("select -assert-any w:{name}\ncutpoint w:{name}\n"))
        .collect();
    format!(
        "{}setattr -mod -unset keep_hierarchy
setattr -unset keep_hierarchy
proc -norom
flatten -noscopeinfo
logger -werror \"has no driver\"
check -assert
{cuts}opt -fast -keepdc -noff
select -assert-any t:$check r:FLAVOR=assert %i
write_rtlil {MODEL}
",
        read_commands(design)
    )
}
