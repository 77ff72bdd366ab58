//! Runs Verilator and the C++ compiler. No makefile is involved, so any folder name will do.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use renorm_flow::cache::Key;
use renorm_flow::{Design, IoContext, Tool, process};

use super::ports;
use crate::interface::Interface;
use crate::{Error, Result};

pub const SHARED_LIBRARY: &str = "model.so";

const SUPPORT_FILES: [(&str, &str); 4] = [
    ("pins.h", include_str!("../../cpp/pins.h")),
    ("prelude.h", include_str!("../../cpp/prelude.h")),
    ("runtime.cc", include_str!("../../cpp/runtime.cc")),
    ("instance.cc", include_str!("../../cpp/instance.cc")),
];

/// Kept apart from those, so that only models with coverage pay for them.
const COVERAGE_FILES: [(&str, &str); 3] = [
    ("counting.h", include_str!("../../cpp/counting.h")),
    ("counting.cc", include_str!("../../cpp/counting.cc")),
    ("counters.cc", "#include \"verilated_cov.cpp\"\n"),
];

const COVERAGE_FLAGS: [&str; 2] = ["--coverage-line", "--coverage-toggle"];

const VERILATOR_FLAGS: &str = "--cc --prefix Vcore --Mdir obj -O3 --assert --no-timing \
    --x-assign unique --x-initial unique --timescale 1ns/1ns -Wno-fatal -Wno-lint -Wno-style";

const HUGE_SOURCE_BYTES: usize = 150_000;

const CXX_FLAGS: &str = "-std=c++17 -O2 -w -fPIC -fvisibility=hidden -pthread";

/// What a model can do beside simulating, at a cost in speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extra {
    None,
    Waves,
    Coverage,
}

/// The folder of the compiled model.
pub fn model(design: &Design, interface: &Interface, extra: Extra) -> Result<PathBuf> {
    let (runtime, waves) = (runtime()?, extra == Extra::Waves);
    let counters = (extra == Extra::Coverage).then(|| counters(&runtime)).transpose()?;
    let key = design.hash(Key::new("models")).with(runtime.as_os_str().as_encoded_bytes());
    let key = counters.iter().fold(key, |key, path| key.with(path.as_os_str().as_encoded_bytes()));
    key.with(VERILATOR_FLAGS).with(format!("{interface:?} {waves}")).get_or_build(|folder| {
        let mut verilator = verilator(design, folder)?;
        verilator.args(VERILATOR_FLAGS.split_whitespace()).args(waves.then_some("--trace"));
        verilator.args(counters.iter().flat_map(|_| COVERAGE_FLAGS));
        process::run(&mut verilator, folder, "verilator.log").map_err(blame_the_sources)?;

        let mut unit = format!("#define VM_TRACE {}\n", u8::from(waves));
        for name in generated_sources(folder)? {
            unit += &format!("#include \"obj/{name}\"\n");
        }
        unit += &ports::glue(&design.top, &ports::read(folder)?, interface)?;
        unit += "#include \"instance.cc\"\n";

        let mut cxx = compiler(&runtime)?;
        if let Some(counters) = &counters {
            unit += "#include \"counting.cc\"\n";
            // Counters make the code several times as long, and as slow to optimize.
            cxx.args(["-Og", "-fno-access-control", "-I"])
                .arg(counters)
                .arg(counters.join("counters.o"));
        }
        fs::write(folder.join("model.cc"), unit).at(folder)?;
        // A netlist is one huge function, on which the optimizer would spend minutes.
        cxx.args(
            design
                .sources
                .iter()
                .any(|source| source.text.len() > HUGE_SOURCE_BYTES)
                .then_some("-O1"),
        );
        cxx.args(["-include", "prelude.h", "-shared", "model.cc", "-o", SHARED_LIBRARY]);
        Ok(process::run(cxx.arg(runtime.join("runtime.o")), folder, "c++.log")?)
    })
}

pub fn lint(design: &Design) -> Result<()> {
    let key = design.hash(Key::new("lint")).with(Tool::VERILATOR.identity()?);
    key.get_or_build(|folder| {
        let mut verilator = verilator(design, folder)?;
        verilator.args(["--lint-only", "-Wall", "--default-language", "1364-2005"]);
        Ok::<(), Error>(process::run(&mut verilator, folder, "verilator.log")?)
    })?;
    Ok(())
}

/// Verilog that Verilator rejects is bad input; a crash is the tool's failure.
fn blame_the_sources(error: renorm_flow::Error) -> Error {
    match &error {
        renorm_flow::Error::Failed { excerpt, .. }
            if excerpt.starts_with("%Error") && !excerpt.contains("Internal Error") =>
        {
            Error::Usage(format!("Verilator rejects the RTL:\n{excerpt}"))
        }
        _ => error.into(),
    }
}

/// Writes the sources into `folder` and prepares Verilator to read them.
fn verilator(design: &Design, folder: &Path) -> Result<Command> {
    design.write_sources(folder)?;
    let mut verilator = Tool::VERILATOR.command()?;
    verilator.args(["--top-module", &design.top]).args(design.file_names());
    verilator.args(design.parameters.iter().map(|(name, value)| format!("-G{name}={value}")));
    Ok(verilator)
}

fn generated_sources(folder: &Path) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder.join("obj")).at(folder)? {
        names.push(entry.at(folder)?.file_name().to_string_lossy().into_owned());
    }
    names.retain(|name| name.ends_with(".cpp"));
    names.sort();
    Ok(names)
}

/// The folder of Verilator's runtime and precompiled headers, which all models share.
fn runtime() -> Result<PathBuf> {
    let key = Key::new("runtimes").with(Tool::VERILATOR.identity()?).with(Tool::CXX.identity()?);
    let key = SUPPORT_FILES.iter().fold(key.with(CXX_FLAGS), |key, (_, text)| key.with(text));
    key.get_or_build(|folder| {
        for (name, text) in SUPPORT_FILES {
            fs::write(folder.join(name), text).at(folder)?;
        }
        let header = ["-x", "c++-header", "prelude.h", "-o", "prelude.h.gch"];
        process::run(compiler(folder)?.args(header), folder, "prelude.log")?;
        let object = ["-include", "prelude.h", "-c", "runtime.cc"];
        Ok(process::run(compiler(folder)?.args(object), folder, "runtime.log")?)
    })
}

/// The folder of the part of Verilator's runtime that keeps coverage counters.
fn counters(runtime: &Path) -> Result<PathBuf> {
    let key = Key::new("runtimes").with(runtime.as_os_str().as_encoded_bytes());
    let key = key.with(COVERAGE_FLAGS.join(" "));
    COVERAGE_FILES.iter().fold(key, |key, (_, text)| key.with(text)).get_or_build(|folder| {
        for (name, text) in COVERAGE_FILES {
            fs::write(folder.join(name), text).at(folder)?;
        }
        let object = ["-include", "prelude.h", "-c", "counters.cc"];
        Ok(process::run(compiler(runtime)?.args(object), folder, "counters.log")?)
    })
}

fn compiler(runtime: &Path) -> Result<Command> {
    let include = Path::new(&Tool::VERILATOR.ask(&["--getenv", "VERILATOR_ROOT"])?).join("include");
    let mut cxx = Tool::CXX.command()?;
    cxx.args(CXX_FLAGS.split(' '));
    for folder in [runtime, &include, &include.join("vltstd")] {
        cxx.arg("-I").arg(folder);
    }
    Ok(cxx)
}
