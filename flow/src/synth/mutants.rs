//! Many faults from Yosys's `mutate` in one netlist, each behind a select value.

use std::fs;
use std::path::Path;

use super::equivalence::{ContextFields, Prover, Recording};
use super::wrapper::{self, SELECT_BITS};
use super::yosys;
use crate::{Design, Error, IoContext, Result, Source, Tool, process};

/// A wire whose bits have different drivers can look like a loop, which Verilator does not always settle. It
/// would also assert a parallel case, and so fail at power-up or take that for a kill.
const WRITE_COMMANDS: &str = "write_rtlil planted.il\nsplitnets -driver\nopt_clean -purge\n\
                              write_verilog -noattr -noparallelcase faulty.v\n";

/// Select value 0 is the design without a fault.
pub const MOST_MUTANTS: u32 = (1 << SELECT_BITS) - 1;

pub struct Mutants {
    pub top: &'static str,
    /// For Verilator alone: the fault in force is the one numbered like the random seed, less one.
    pub sources: Vec<Source>,
    /// What each fault is and where, from fault 1 on.
    pub faults: Vec<String>,
    prover: Prover,
}

impl Mutants {
    /// From now on, a fault that only gives the contexts other numbers counts as equivalent.
    pub fn with_contexts(mut self, contexts: ContextFields) -> Self {
        self.prover.contexts = contexts;
        self
    }

    /// Whether fault `number` is proved to change nothing at the ports. A `recording` of the design
    /// at work helps to find a proof, and may be empty.
    pub fn is_equivalent(&self, number: usize, recording: &Recording) -> Result<bool> {
        self.prover.is_proved(number, recording)
    }
}

/// The faults invert, hold or cross single bits at the pins of the design's word-level cells,
/// RAMs apart.
pub fn mutants(design: &Design, count: u32, seed: u32) -> Result<Mutants> {
    let script = format!(
        "{}{}rename -top faulty\nprep -flatten -top faulty\nopt -full\nwreduce\nsplitcells\nopt -full\nsplitcells\nopt -full\nopt_clean -purge\n\
         rename -enumerate -pattern state% t:$*dff* t:$mem_v2\n\
         mutate -list {} -seed {seed} -o faults.txt t:$mem_v2 %n\nwrite_rtlil design.il\n",
        yosys::elaborate_commands(design),
        yosys::DROP_HINTS,
        2 * count + 20,
    );
    let folder =
        yosys::key("mutants", design, &script)?.with(WRITE_COMMANDS).get_or_build(|folder| {
            yosys::run(design, &script, folder)?;
            let numbered = (1..).zip(commands(folder, count)?);
            let faults: String = numbered
                .map(|(number, fault)| format!("{fault} -ctrl mutant {SELECT_BITS} {number}\n"))
                .collect();
            let planting = format!("read_rtlil design.il\n{faults}\n{WRITE_COMMANDS}");
            fs::write(folder.join("plant.ys"), planting).at(folder)?;
            process::run(Tool::YOSYS.command()?.arg("plant.ys"), folder, "plant.log")
        })?;
    let read = |name: &str| fs::read_to_string(folder.join(name)).at(folder.join(name));
    let faults = commands(&folder, count)?.iter().map(|command| describe(command)).collect();
    let source = |name: &str, text: String| Source { name: name.to_owned(), text };
    let sources = vec![
        source("faulty.v", read("faulty.v")?),
        source("top.v", wrapper::seeded(design, SELECT_BITS)),
    ];
    let prover = Prover::new(&read("planted.il")?, &wrapper::observed(design, SELECT_BITS))?;
    Ok(Mutants { top: wrapper::SEEDED_TOP, sources, faults, prover })
}

/// The first `count` of the listed faults. One on a clock pin is no fault of the logic.
fn commands(folder: &Path, count: u32) -> Result<Vec<String>> {
    let path = folder.join("faults.txt");
    let listed = fs::read_to_string(&path).at(&path)?;
    let commands: Vec<String> = listed
        .lines()
        .filter(|line| !line.contains("-port CLK"))
        .take(count as usize)
        .map(str::to_owned)
        .collect();
    if commands.len() < count as usize {
        return Err(Error::Report {
            path,
            cause: format!("Yosys found only {} faults", commands.len()),
        });
    }
    Ok(commands)
}

/// Shortens a `mutate` command to its mode, pin and sources.
fn describe(command: &str) -> String {
    let words: Vec<&str> = command.split_whitespace().collect();
    let values = |flag: &'static str| {
        words.windows(2).filter(move |pair| pair[0] == flag).map(|pair| pair[1])
    };
    let value = |flag: &'static str| values(flag).next().unwrap_or_default();
    let wire = values("-wire")
        .next()
        .map(|wire| format!(" ({wire}[{}])", value("-wirebit")))
        .unwrap_or_default();
    let cell = value("-cell").rsplit('/').next().unwrap_or_default();
    let control =
        values("-ctrlbit").next().map(|bit| format!(", by bit {bit}")).unwrap_or_default();
    let (mode, port, bit) = (value("-mode"), value("-port"), value("-portbit"));
    format!("{mode} on {port}[{bit}] of {cell}{wire}{control}")
}
