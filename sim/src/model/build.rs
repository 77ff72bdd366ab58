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

const VERILATOR_FLAGS: &str = "--cc --prefix Vcore --Mdir obj -O3 --assert --no-timing \
    --x-assign unique --x-initial unique --timescale 1ns/1ns -Wno-fatal -Wno-lint -Wno-style";

const HUGE_SOURCE_BYTES: usize = 150_000;

const CXX_FLAGS: &str = "-std=c++17 -O2 -w -fPIC -fvisibility=hidden -pthread";

/// The folder of the compiled model.
pub fn model(design: &Design, interface: &Interface, waves: bool) -> Result<PathBuf> {
    let runtime = runtime()?;
    let key = design.hash(Key::new("models")).with(runtime.as_os_str().as_encoded_bytes());
    key.with(VERILATOR_FLAGS).with(format!("{interface:?} {waves}")).get_or_build(|folder| {
        let mut verilator = verilator(design, folder)?;
        verilator.args(VERILATOR_FLAGS.split_whitespace()).args(waves.then_some("--trace"));
        process::run(&mut verilator, folder, "verilator.log").map_err(blame_the_sources)?;

        let mut unit = format!("#define VM_TRACE {}\n", u8::from(waves));
        for name in generated_sources(folder)? {
            unit += &format!("#include \"obj/{name}\"\n");
        }
        unit += &ports::glue(&design.top, &ports::read(folder)?, interface)?;
        fs::write(folder.join("model.cc"), unit + "#include \"instance.cc\"\n").at(folder)?;

        let mut cxx = compiler(&runtime)?;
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

fn compiler(runtime: &Path) -> Result<Command> {
    let include = Path::new(&Tool::VERILATOR.ask(&["--getenv", "VERILATOR_ROOT"])?).join("include");
    let mut cxx = Tool::CXX.command()?;
    cxx.args(CXX_FLAGS.split(' '));
    for folder in [runtime, &include, &include.join("vltstd")] {
        cxx.arg("-I").arg(folder);
    }
    Ok(cxx)
}
