//! Verilator as a reader of designs. The simulation crate builds models on top of this.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use regex::Regex;

use crate::cache::Key;
use crate::process::{self, Failure};
use crate::{Design, Error, Result, Tool};

pub const LOG: &str = "verilator.log";
/// How a design is read when it is not being linted.
pub const LENIENT_FLAGS: [&str; 6] =
    ["--no-timing", "--timescale", "1ns/1ns", "-Wno-fatal", "-Wno-lint", "-Wno-style"];

/// Writes the sources into `folder` and prepares Verilator to read them.
pub fn command(design: &Design, folder: &Path) -> Result<Command> {
    design.write_sources(folder)?;
    let mut verilator = Tool::VERILATOR.command()?;
    verilator.args(["--top-module", &design.top]).args(design.file_names());
    verilator.args(design.parameters.iter().map(|(name, value)| format!("-G{name}={value}")));
    Ok(verilator)
}

/// Verilog that Verilator rejects is bad input; a crash is the tool's failure.
pub fn blame(failure: Failure, translate: impl Fn(&str) -> String) -> Error {
    let excerpt = process::excerpt(&failure.text, "");
    if excerpt.starts_with("%Error") && !excerpt.contains("Internal Error") {
        Error::Input(format!("Verilator rejects the RTL:\n{}", translate(&excerpt)))
    } else {
        failure.into()
    }
}

/// The modules that are left when the parameters have chosen among the `generate` branches.
pub fn modules(design: &Design) -> Result<BTreeSet<String>> {
    static NAME: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = r#"(?:\{"type":"MODULE"|<module )[^\n]*?origName"?[:=]"([^"]*)""#;
        Regex::new(pattern).expect("it is well formed")
    });
    let key = design.hash(Key::new("hierarchies")).with(Tool::VERILATOR.identity()?);
    let folder = key.get_or_build(|folder| {
        let run = |format: &str| {
            let mut verilator = command(design, folder)?;
            verilator.args(LENIENT_FLAGS).args([format, "--prefix", "tree", "--Mdir", "."]);
            process::attempt(&mut verilator, folder, LOG)
        };
        // Verilator wrote XML before it wrote JSON.
        let outcome = match run("--json-only")? {
            Err(failure) if failure.text.contains("Invalid option") => run("--xml-only")?,
            outcome => outcome,
        };
        outcome.map_err(|failure| blame(failure, |text| design.translate(text)))
    })?;
    let tree = process::read(folder.join("tree.tree.json"))
        .or_else(|_| process::read(folder.join("tree.xml")))?;
    Ok(NAME.captures_iter(&tree).map(|found| source_name(&found[1])).collect())
}

/// Undoes what Verilator does to a name to make it fit for C++.
pub fn source_name(mangled: &str) -> String {
    static CODE: LazyLock<Regex> =
        LazyLock::new(|| Regex::new("__0([0-9a-fA-F]{2})").expect("it is well formed"));
    let character = |code: &regex::Captures| {
        char::from(u8::from_str_radix(&code[1], 16).unwrap_or(b'?')).to_string()
    };
    CODE.replace_all(mangled.strip_prefix("__SYM__").unwrap_or(mangled), character).into_owned()
}

/// Each warning in `log`, with the lines that belong to it.
pub fn warnings(log: &str) -> Vec<String> {
    let (mut found, mut is_open) = (Vec::<String>::new(), false);
    for line in log.lines() {
        if !line.starts_with(' ') {
            is_open = line.starts_with("%Warning");
            found.extend(is_open.then(|| line.to_owned()));
        } else if let Some(warning) = found.last_mut().filter(|_| is_open && !line.contains("... "))
        {
            warning.extend(["\n", line]);
        }
    }
    found
}

/// The file and line that a message of Verilator's starts with.
pub fn place(message: &str) -> Option<(&str, u32)> {
    let mut parts = message.split_once(": ")?.1.splitn(3, ':');
    Some((parts.next()?, parts.next()?.parse().ok()?))
}
