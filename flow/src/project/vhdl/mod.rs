//! VHDL, which GHDL synthesizes to Verilog for the other tools.

mod repairs;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use regex::Regex;

pub use repairs::NETLIST;

use super::request::{Project, absolute};
use crate::{Error, Result, Tool, interrupt, process};

const LOG: &str = "ghdl.log";
const ANALYSIS_LOG: &str = "analysis.log";
const FLAGS: [&str; 4] = ["-fsynopsys", "-frelaxed", "-Wunused", "-fno-caret-diagnostics"];
/// Some VHDL-93 uses words that VHDL-2008 reserves.
const STANDARDS: [&str; 2] = ["--std=08", "--std=93c"];

#[derive(Clone, Debug)]
pub struct Vhdl {
    files: Vec<PathBuf>,
    /// All files in lower case, without comments.
    text: String,
    pub entities: Vec<String>,
}

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("it is well formed")
}

impl Vhdl {
    /// `None` if the project has no VHDL.
    pub fn read(project: &Project) -> Result<Option<Self>> {
        let files = project.files.iter().filter(|file| file.is_vhdl());
        let files: Vec<PathBuf> = files.map(|file| file.path.clone()).collect();
        let Some(first) = files.first() else { return Ok(None) };
        if let Err(Error::Missing { tool, remedy }) = Tool::GHDL.path() {
            let remedy = format!("{} is VHDL, which needs it; {remedy}", first.display());
            return Err(Error::Missing { tool, remedy });
        }
        let texts: Vec<String> = files.iter().map(process::read).collect::<Result<_>>()?;
        let text = texts.join("\n").to_ascii_lowercase();
        let text = pattern(r"--[^\n]*|(?s:/\*.*?\*/)").replace_all(&text, " ").into_owned();
        let entities = pattern(r"\bentity\s+(\w+)\s+is\b");
        let entities = entities.captures_iter(&text).map(|found| found[1].to_owned()).collect();
        Ok(Some(Self { files, text, entities }))
    }

    pub fn has_entity(&self, name: &str) -> bool {
        self.entities.iter().any(|entity| entity.eq_ignore_ascii_case(name))
    }

    /// The entities that no VHDL instantiates.
    pub fn roots(&self) -> impl Iterator<Item = &str> {
        let instance = pattern(r":\s*(?:entity\s+\w+\.|component\s+)?(\w+)");
        let used = instance.captures_iter(&self.text).filter_map(|found| found.get(1));
        let used: BTreeSet<&str> = used.map(|name| name.as_str()).collect();
        self.entities.iter().map(String::as_str).filter(move |entity| !used.contains(entity))
    }

    /// Verilog for the entity `name` and what is in it, but for the modules in `defined`, and GHDL's
    /// warnings. Those of `values` that the entity has are its generics.
    pub fn convert(
        &self,
        name: &str,
        values: &[(String, u32)],
        defined: &BTreeSet<String>,
    ) -> Result<(String, Vec<String>)> {
        let scratch = interrupt::scratch()?;
        let (folder, generics) = (scratch.path(), self.generics(name, values));
        let run = |standard: &str, language: &str| {
            let mut ghdl = Tool::GHDL.command()?;
            ghdl.args(["--synth", standard, &format!("--out={language}")]).args(FLAGS);
            ghdl.args(&generics).args(self.files.iter().map(|file| absolute(file)));
            process::produce(ghdl.args(["-e", name]), folder, language, LOG)
        };
        let mut first_failure = None;
        for standard in STANDARDS {
            match run(standard, "vhdl")?.and(run(standard, "verilog")?) {
                Ok(()) => {
                    self.analyze(folder, standard)?;
                    return self.collect(folder, name, defined);
                }
                Err(failure) => _ = first_failure.get_or_insert(failure),
            }
        }
        let log = self.translate(&first_failure.map(|failure| failure.text).unwrap_or_default());
        let errors = log.lines().filter(|line| !is_remark(line) && !line.is_empty()).take(12);
        let errors = errors.collect::<Vec<_>>().join("\n");
        Err(Error::Input(format!("GHDL cannot synthesize {name}:\n{errors}")))
    }

    /// Only for the warnings that synthesis does not give.
    fn analyze(&self, folder: &Path, standard: &str) -> Result<()> {
        ["-i", "-s"].into_iter().try_for_each(|action| {
            let mut ghdl = Tool::GHDL.command()?;
            ghdl.args([action, standard]).args(FLAGS).args(self.files.iter().map(|f| absolute(f)));
            process::attempt(&mut ghdl, folder, ANALYSIS_LOG).map(drop)
        })
    }

    fn collect(
        &self,
        folder: &Path,
        name: &str,
        defined: &BTreeSet<String>,
    ) -> Result<(String, Vec<String>)> {
        let read = |file: &str| process::read(folder.join(file)).map(|text| self.translate(&text));
        let verilog = repairs::repair(&read("verilog")?, &read("vhdl")?, name, defined)?;
        let log = read(ANALYSIS_LOG)? + &read(LOG)?;
        Ok((verilog, log.lines().filter(|l| l.contains(":warning:")).map(str::to_owned).collect()))
    }

    fn generics(&self, entity: &str, values: &[(String, u32)]) -> Vec<String> {
        let entity = regex::escape(&entity.to_ascii_lowercase());
        let clause =
            pattern(&format!(r"(?s)\bentity\s+{entity}\s+is\s+generic\b(.*?)\b(port|end)\b"));
        let Some(clause) = clause.captures(&self.text) else { return Vec::new() };
        let option = |(name, value): &(String, u32)| {
            let declaration = format!(r"(?i)\b{}\b[\w\s,]*:\s*(\w+)", regex::escape(name));
            let is_boolean = &pattern(&declaration).captures(&clause[1])?[1] == "boolean";
            let value = if is_boolean { (*value != 0).to_string() } else { value.to_string() };
            Some(format!("-g{name}={value}"))
        };
        values.iter().filter_map(option).collect()
    }

    /// `text` with the files as the user named them.
    fn translate(&self, text: &str) -> String {
        self.files.iter().fold(text.to_owned(), |text, file| {
            text.replace(&*absolute(file).to_string_lossy(), &file.to_string_lossy())
        })
    }
}

fn is_remark(line: &str) -> bool {
    line.contains(":warning:") || line.contains(":note:")
}
