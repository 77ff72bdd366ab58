//! The C++ between a Verilated design and cpp/instance.cc.

use std::path::Path;

use renorm_flow::{Direction, Origins, Port, process, verilator};

use super::port_map::Binding;
use crate::Result;

/// The ports of the design that was Verilated in `folder`, each with its name in C++.
pub fn ports(folder: &Path) -> Result<(Vec<Port>, Vec<String>)> {
    Ok(process::read(folder.join("obj/Vcore.h"))?.lines().filter_map(parse).unzip())
}

/// Reads a line such as `VL_IN16(&name,11,0);`.
fn parse(line: &str) -> Option<(Port, String)> {
    let (kind, arguments) = line.trim().strip_prefix("VL_")?.split_once('(')?;
    let direction = match kind.trim_end_matches(|c: char| c.is_ascii_digit() || c == 'W') {
        "IN" => Direction::Input,
        "OUT" => Direction::Output,
        _ => return None,
    };
    let mut arguments = arguments.split([',', ')']).map(str::trim);
    let member = arguments.next()?.trim_start_matches('&');
    let mut bound = || arguments.next()?.parse::<i32>().ok();
    let width = bound()?.abs_diff(bound()?) + 1;
    Some((Port { name: verilator::source_name(member), direction, width }, member.to_owned()))
}

/// The macros that wire the ports, whose names in C++ are `members`.
pub fn macros(binding: &Binding, members: &[String]) -> String {
    let (mut drives, mut samples) = (String::new(), String::new());
    for wire in binding.wires.iter().filter(|wire| wire.port.name != "clk") {
        let (width, theirs) = (wire.port.width, &members[wire.index]);
        let holder = if wire.member.starts_with("lanes.") { "" } else { "pins." };
        let copy = format!("<{width}>(top.{theirs}, &{holder}{});", wire.member);
        match wire.port.direction {
            Direction::Input if wire.is_inverted => {
                drives += &format!(" top.{theirs} = !pins.rst;")
            }
            Direction::Input => drives += &format!(" drive{copy}"),
            Direction::Output => samples += &format!(" sample{copy}"),
        }
    }
    let mut text = format!("#define DRIVE_INPUTS{drives}\n#define SAMPLE_OUTPUTS{samples}\n");
    for wire in &binding.wires {
        let theirs = &members[wire.index];
        text += &match &*wire.port.name {
            "clk" => format!("#define CLOCK {theirs}\n"),
            "m_axis_tvalid" => format!("#define OUTPUT_VALID {theirs}\n"),
            "m_axis_tdata" => {
                format!("#define OUTPUT_DATA {theirs}\n#define OUTPUT_WIDTH {}\n", wire.port.width)
            }
            _ => String::new(),
        };
    }
    text
}

/// Names the function that holds the model's logic, if this Verilator has the one that we know.
pub fn root_macro(folder: &Path) -> Result<String> {
    const ROOT: &str = "Vcore___024root___eval";
    let model = process::read(folder.join("obj/Vcore.cpp"))?;
    let is_known = model.contains(&format!("{ROOT}(&(vlSymsp->TOP));"));
    Ok(if is_known { format!("#define EVALUATE_ROOT {ROOT}\n") } else { String::new() })
}

/// The lists that cpp/prelude.h declares.
pub fn data_lists(origins: Option<&Origins>) -> String {
    // In octal, so that no path can be taken for code.
    let literal = |bytes: &[u8]| {
        format!("\"{}\", ", String::from_iter(bytes.iter().map(|byte| format!("\\{byte:03o}"))))
    };
    let path = |path: &Path| literal(path.as_os_str().as_encoded_bytes());
    let data = origins.iter().flat_map(|origins| &origins.data);
    let files: String = data.map(|(name, file)| literal(name.as_bytes()) + &path(file)).collect();
    let folders: String = origins.iter().flat_map(|o| &o.data_folders).map(|f| path(f)).collect();
    format!(
        "const char* const renorm::data_files[] = {{{files}nullptr}};\n\
         const char* const renorm::data_folders[] = {{{folders}nullptr}};\n"
    )
}

/// Includes the generated `sources`. Those of a user get a count on every loop, which ends a
/// simulation that is stuck in one.
pub fn includes(sources: &[String], guards_loops: bool) -> String {
    let includes: String =
        sources.iter().map(|name| format!("#include \"obj/{name}\"\n")).collect();
    if !guards_loops {
        return includes;
    }
    format!(
        "#include \"obj/Vcore__Syms.h\"\n#define GUARDS_LOOPS\n\
         #define while(...) while (renorm::count_turn(), (__VA_ARGS__))\n{includes}#undef while\n"
    )
}
