//! Has Yosys read a design with a user's files in it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use regex::Regex;
use serde::Deserialize;

use super::yosys;
use crate::design::copy;
use crate::process::{self, Failure};
use crate::project::stays_below;
use crate::{Design, Direction, Error, IoContext, Port, Result, Source, Tool, interrupt, verilog};

const LOWERED: &str = "design.il";
/// They mean nothing in hardware, and Yosys refuses some of them.
const SIMULATION_TASKS: [&str; 8] =
    ["$error", "$fatal", "$warning", "$info", "$stop", "$finish", "$display", "$write"];

pub struct Elaborated {
    /// The design, in a form that every script can read.
    pub design: Design,
    /// Those that the parameters leave in it.
    pub modules: BTreeSet<String>,
    /// Of the top module.
    pub ports: Vec<Port>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reader {
    /// Yosys's own, which takes little SystemVerilog but any vendor's cells.
    Classic,
    Slang,
}

pub fn elaborate(design: &Design) -> Result<Elaborated> {
    let users = || design.sources.iter().filter(|source| source.name.starts_with("user/"));
    let has_tasks =
        |source: &Source| verilog::names(&source.text).any(|name| SIMULATION_TASKS.contains(&name));
    let is_plain = !users().any(|source| source.name.ends_with(".sv") || has_tasks(source));
    let mut readers = [Reader::Slang, Reader::Classic];
    readers.rotate_left(is_plain.into());

    let mut complaint = None;
    for reader in readers {
        let scratch = interrupt::scratch()?;
        match read(design.clone(), reader, scratch.path())? {
            Ok(()) => {
                let reads_data =
                    design.origins.as_ref().is_some_and(|o| !o.data_folders.is_empty());
                let is_usable = is_plain && reader == Reader::Classic && !reads_data;
                return collect(design, is_usable, scratch.path());
            }
            // An older Yosys has only its own reader.
            Err(failure) if failure.text.contains("No such command: read_slang") => {}
            Err(failure) => _ = complaint.get_or_insert(failure),
        }
    }
    let log = complaint.map(|failure| failure.text).unwrap_or_default();
    let excerpt = design.translate(&process::excerpt(&log, "it gives no reason"));
    Err(Error::Input(format!("Yosys rejects the RTL:\n{excerpt}")))
}

/// The modules that are left in `design` when Yosys's own reader takes it with `commands`.
pub(crate) fn modules(design: &Design, commands: &str) -> Result<BTreeSet<String>> {
    let scratch = interrupt::scratch()?;
    if let Err(failure) = run(design, commands, scratch.path())? {
        let excerpt = design.translate(&process::excerpt(&failure.text, "it gives no reason"));
        return Err(Error::Input(format!("Yosys rejects the RTL:\n{excerpt}")));
    }
    Ok(collect(design, true, scratch.path())?.modules)
}

/// Tries again for as long as a failure names something that can be supplied or left out.
fn read(
    mut design: Design,
    reader: Reader,
    folder: &Path,
) -> Result<std::result::Result<(), Failure>> {
    let commands = commands(&design, reader);
    loop {
        match run(&design, &commands, folder)? {
            Err(failure) if silence_tasks(&mut design, &failure.text) => {}
            Err(failure) if supply_data(&design, &failure.text, folder)? => {}
            outcome => return Ok(outcome),
        }
    }
}

fn commands(design: &Design, reader: Reader) -> String {
    let (top, values) = (&design.top, design.parameters.iter());
    if reader == Reader::Classic {
        let values: String = values.map(|(name, n)| format!(" -chparam {name} {n}")).collect();
        return format!("{}\nhierarchy -top {top}{values}\n", yosys::read_command(design));
    }
    let values: String = values.map(|(name, value)| format!(" -G {name}={value}")).collect();
    let files = design.file_names().collect::<Vec<_>>().join(" ");
    format!(
        "read_slang -j 1 --single-unit --best-effort-hierarchy --ignore-timing --ignore-assertions \
         --allow-use-before-declare --relax-enum-conversions --timescale 1ns/1ns \
         --unroll-limit 100000 --top {top}{values} {files}\n"
    )
}

fn run(design: &Design, commands: &str, folder: &Path) -> Result<std::result::Result<(), Failure>> {
    design.write_sources(folder)?;
    design.origins.iter().try_for_each(|origins| origins.write_data(folder))?;
    let script = format!(
        "{commands}rename -top {}\ndelete t:$print t:$check\nwrite_rtlil {LOWERED}\n\
         blackbox *\nwrite_json modules.json\n",
        design.top
    );
    fs::write(folder.join("read.ys"), script).at(folder)?;
    process::attempt(Tool::YOSYS.command()?.args(["-q", "read.ys"]), folder, "yosys.log")
}

/// Turns the tasks that `log` complains of into ones that are dropped later. Their place decides,
/// since an `$error` outside a procedure must still stop elaboration.
fn silence_tasks(design: &mut Design, log: &str) -> bool {
    let complaint = Regex::new(r"(?m)^(.*?):(\d+)(?::\d+)?: .*unsupported system task '(\$\w+)'");
    let complaint = complaint.expect("it is well formed");
    let places: Vec<[&str; 3]> = complaint.captures_iter(log).map(|c| c.extract().1).collect();
    let mut has_changed = false;
    for source in &mut design.sources {
        source.text = verilog::rewrite(&source.text, |token| {
            let is_it = token.text != "$display"
                && SIMULATION_TASKS.contains(&token.text)
                && places.contains(&[token.file, &token.line.to_string(), token.text]);
            has_changed |= is_it;
            is_it.then(|| "$display".to_owned())
        });
    }
    has_changed
}

/// Copies in a file with a computed name that `log` asks for.
fn supply_data(design: &Design, log: &str, folder: &Path) -> Result<bool> {
    let complaint = Regex::new("open file [`']([^`'\n]+)").expect("it is well formed");
    let Some(found) = complaint.captures(log) else { return Ok(false) };
    let (name, target) = (&found[1], folder.join(&found[1]));
    let folders = design.origins.iter().flat_map(|origins| &origins.data_folders);
    match folders.map(|folder| folder.join(name)).find(|path| path.is_file()) {
        Some(path) if stays_below(name) && !target.exists() => copy(&path, &target).map(|()| true),
        _ => Ok(false),
    }
}

#[derive(Deserialize)]
struct Netlist {
    modules: BTreeMap<String, Module>,
}

#[derive(Deserialize)]
struct Module {
    ports: BTreeMap<String, ModulePort>,
}

#[derive(Deserialize)]
struct ModulePort {
    direction: String,
    bits: Vec<serde_json::Value>,
}

/// Sources that are `usable` as they are stay so, and are then measured just as ours are.
fn collect(design: &Design, is_usable: bool, folder: &Path) -> Result<Elaborated> {
    let path = folder.join("modules.json");
    let netlist = serde_json::from_str::<Netlist>(&process::read(&path)?);
    let netlist = netlist.map_err(|error| Error::Report { path, cause: error.to_string() })?;
    let port = |(name, port): (&String, &ModulePort)| {
        let direction =
            if port.direction == "input" { Direction::Input } else { Direction::Output };
        Port { name: name.clone(), direction, width: port.bits.len() as u32 }
    };
    let top = netlist.modules.get(&design.top);
    let ports = top.into_iter().flat_map(|top| &top.ports).map(port).collect();
    let modules = netlist.modules.keys().map(|name| source_name(name).to_owned()).collect();
    let mut design = design.clone();
    if !is_usable {
        let text = process::read(folder.join(LOWERED))?;
        (design.sources, design.parameters) = (vec![Source { name: LOWERED.into(), text }], vec![]);
    }
    Ok(Elaborated { design, modules, ports })
}

/// `name` from `$paramod\name\N=1`, `$paramod$hash\name` or slang's `name$top.instance`.
fn source_name(derived: &str) -> &str {
    match derived.starts_with('$') {
        true => derived.split('\\').nth(1),
        false => derived.split('$').next(),
    }
    .unwrap_or(derived)
}
