//! Runs Verilator and the C++ compiler. No makefile is involved, so any folder name will do.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use renorm_flow::cache::Key;
use renorm_flow::{Design, IoContext, Port, Tool, process, verilator};

use super::glue;
use super::port_map::Binding;
use crate::Result;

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

/// The warnings are those that may explain a mismatch.
const VERILATOR_FLAGS: &str = "--cc --prefix Vcore --Mdir obj -O3 --assert \
    --x-assign unique --x-initial unique -Wwarn-WIDTH -Wwarn-IMPLICIT -Wwarn-SELRANGE";

const HUGE_SOURCE_BYTES: usize = 150_000;

const CXX_FLAGS: &str = "-std=c++17 -O2 -w -fPIC -fvisibility=hidden -pthread";

/// What a model can do beside simulating, at a cost in speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extra {
    None,
    Waves,
    Coverage,
}

/// The folder of the compiled model. `bind` matches its ports, and `rules` is all that it goes by.
pub fn model(
    design: &Design,
    extra: Extra,
    rules: &str,
    bind: impl Fn(&[Port]) -> Result<Binding>,
) -> Result<PathBuf> {
    let (runtime, waves) = (runtime()?, extra == Extra::Waves);
    let counters = (extra == Extra::Coverage).then(|| counters(&runtime)).transpose()?;
    let data_lists = glue::data_lists(design.origins.as_deref());
    let key = design.hash(Key::new("models")).with(runtime.as_os_str().as_encoded_bytes());
    let key = counters.iter().fold(key, |key, path| key.with(path.as_os_str().as_encoded_bytes()));
    let key = key.with(VERILATOR_FLAGS).with(&data_lists).with(format!("{rules} {waves}"));
    key.get_or_build(|folder| {
        let coverage = counters.iter().flat_map(|_| COVERAGE_FLAGS);
        verilate(design, folder, coverage.chain(waves.then_some("--trace")))?;
        let (ports, members) = glue::ports(folder)?;
        let mut unit = format!("#define VM_TRACE {}\n{data_lists}", u8::from(waves));
        unit += &glue::includes(&generated_sources(folder)?, design.origins.is_some());
        unit += &glue::macros(&bind(&ports)?, &members);
        unit += &glue::root_macro(folder)?;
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
        // Waves triple the code, for one run that ends at the first mismatch.
        cxx.args(waves.then_some("-Og"));
        cxx.args(["-include", "prelude.h", "-shared", "model.cc", "-o", SHARED_LIBRARY]);
        Ok(process::run(cxx.arg(runtime.join("runtime.o")), folder, "c++.log")?)
    })
}

/// The ports of `design`, without compiling it.
pub fn ports(design: &Design) -> Result<Vec<Port>> {
    let key = design.hash(Key::new("ports")).with(Tool::VERILATOR.identity()?);
    Ok(glue::ports(&key.get_or_build(|folder| verilate(design, folder, [].into_iter()))?)?.0)
}

fn verilate<'a>(
    design: &Design,
    folder: &Path,
    flags: impl Iterator<Item = &'a str>,
) -> Result<()> {
    let mut command = verilator::command(design, folder)?;
    command.args(verilator::LENIENT_FLAGS).args(VERILATOR_FLAGS.split_whitespace()).args(flags);
    let outcome = process::attempt(&mut command, folder, verilator::LOG)?;
    Ok(outcome.map_err(|failure| verilator::blame(failure, |text| design.translate(text)))?)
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
