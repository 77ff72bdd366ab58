//! Has Verilator's preprocessor read a project's Verilog.

use std::collections::{BTreeSet, HashMap};
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use super::request::{Entry, MOST_MIB, Project, View, absolute};
use crate::process::{self, Failure};
use crate::{Error, IoContext, Origins, Result, Tool, UserFile, interrupt, verilator, verilog};

const OUTPUT: &str = "preprocessed.txt";
const SYNTHESIS_FLAGS: &str =
    "--pp-comments -UVERILATOR -Uverilator -Uverilator3 -USYSTEMVERILOG -DSYNTHESIS=1 -DYOSYS=1";

/// A file with all that it includes.
pub struct Unit {
    pub text: String,
    /// It is not named like SystemVerilog.
    pub is_plain: bool,
    pub is_library: bool,
}

/// Also gives the preprocessor's warnings.
pub fn run(
    project: &Project,
    view: View,
    top: Option<&str>,
) -> Result<(Vec<Unit>, Origins, Vec<String>)> {
    let mut project = project.clone();
    let is_for_verilator = |file: &Entry| file.has_ending(&["vlt"]);
    project.files.retain(|f| !f.is_vhdl() && (view == View::Simulation || !is_for_verilator(f)));
    loop {
        let scratch = interrupt::scratch()?;
        let mut names = Names { project: &project, origins: Origins::default(), known: [].into() };
        if let Err(failure) = start(&project, view, scratch.path())? {
            match folder_of_missing_include(&failure, &project) {
                Some(folder) => project.include_folders.push(folder),
                None => return Err(verilator::blame(failure, |text| names.shorten(text))),
            }
            continue;
        }
        let units = names.split(&scratch.path().join(OUTPUT))?;
        let wanted = library_files(&project, &units, top);
        let log = process::read(scratch.path().join(verilator::LOG)).unwrap_or_default();
        let (warnings, origins) = (verilator::warnings(&names.shorten(&log)), names.origins);
        let count = project.files.len();
        wanted.iter().try_for_each(|path| project.add_file(path, true, None))?;
        if project.files.len() == count {
            return Ok((units, origins, warnings));
        }
    }
}

/// It runs in an empty folder, so that only the folders that it is given are searched.
fn start(project: &Project, view: View, folder: &Path) -> Result<std::result::Result<(), Failure>> {
    if project.files.is_empty() {
        return fs::write(folder.join(OUTPUT), "").at(folder).map(Ok);
    }
    let mut verilator = Tool::VERILATOR.command()?;
    verilator.args(["-E", "--relative-includes", "-Wall", "-Wno-fatal"]);
    verilator.args(SYNTHESIS_FLAGS.split(' ').filter(|_| view == View::Synthesis));
    verilator.args(project.defines.iter().map(|define| format!("-D{define}")));
    for include_folder in project.include_folders.iter().chain(&project.library_folders) {
        verilator.arg(OsString::from_iter(["-I".as_ref(), absolute(include_folder).as_os_str()]));
    }
    for (index, file) in project.files.iter().enumerate() {
        // An empty file before each shows where it starts.
        fs::write(folder.join(marker(index)), "\n").at(folder)?;
        verilator.arg(marker(index)).arg(absolute(&file.path));
    }
    process::produce(&mut verilator, folder, OUTPUT, verilator::LOG)
}

fn marker(index: usize) -> String {
    format!("renorm-starts-{index}.v")
}

/// A further folder is searched only if need be, as it could hide a file beside its includer.
fn folder_of_missing_include(failure: &Failure, project: &Project) -> Option<PathBuf> {
    let (_, name) = failure.text.split_once("Cannot find include file: ")?;
    let name = name.lines().next()?.trim_matches('\'');
    let is_it = |f: &PathBuf| f.join(name).is_file() && !project.include_folders.contains(f);
    project.folders().into_iter().find(is_it)
}

/// The files in the `-y` folders for modules that are used and not defined.
fn library_files(project: &Project, units: &[Unit], top: Option<&str>) -> Vec<PathBuf> {
    let texts = || units.iter().map(|unit| &*unit.text);
    let defined: BTreeSet<&str> = texts().flat_map(verilog::modules).collect();
    let used: BTreeSet<&str> = texts().flat_map(verilog::instantiated).chain(top).collect();
    let endings = project.library_endings.iter().map(String::as_str).chain([".v", ".sv"]);
    let file_of = |name: &&str| {
        let folders = project.library_folders.iter();
        let names = endings.clone().map(|ending| format!("{name}{ending}"));
        folders.flat_map(|f| names.clone().map(move |name| f.join(name))).find(|p| p.is_file())
    };
    used.difference(&defined).filter_map(file_of).collect()
}

/// Turns the preprocessor's absolute paths back into the user's.
struct Names<'a> {
    project: &'a Project,
    origins: Origins,
    /// Each path that the preprocessor has given, and its alias.
    known: HashMap<String, String>,
}

impl Names<'_> {
    fn split(&mut self, output: &Path) -> Result<Vec<Unit>> {
        if output.metadata().at(output)?.len() >= (4 * MOST_MIB) << 20 {
            let cause = format!("the RTL is over {} MiB long with its includes", 4 * MOST_MIB);
            return Err(Error::Input(cause));
        }
        let (mut units, mut is_marker) = (Vec::<Unit>::new(), false);
        for line in process::read(output)?.lines() {
            let directive = verilog::line_directive(line);
            if let Some((_, path, _)) = directive {
                is_marker = path.starts_with("renorm-starts-");
                if path == marker(units.len()) {
                    let file = &self.project.files[units.len()];
                    let is_plain = !file.has_ending(&["sv", "svh"]);
                    units.push(Unit { text: String::new(), is_plain, is_library: file.is_library });
                }
            }
            let Some(unit) = units.last_mut().filter(|_| !is_marker) else { continue };
            match directive {
                Some((number, path, level)) => {
                    unit.text += &format!("`line {number} \"{}\" {level}\n", self.alias(path));
                }
                None => unit.text.extend([line, "\n"]),
            }
        }
        Ok(units)
    }

    fn alias(&mut self, found: &str) -> &str {
        if !self.known.contains_key(found) {
            let named = self.project.files.iter().find(|f| absolute(&f.path) == Path::new(found));
            let path = named.map_or_else(|| self.shorten(found).into(), |file| file.path.clone());
            let is_safe = |c: char| c.is_ascii_alphanumeric() || "./-+".contains(c);
            let mut alias = path.to_string_lossy().replace(|c| !is_safe(c), "_");
            while self.origins.files.iter().any(|file| file.alias == alias && file.path != path) {
                alias.insert(0, '_');
            }
            self.known.insert(found.to_owned(), alias.clone());
            // A `line of the user's own may name anything.
            let text = path.is_file().then(|| process::read(&path).ok()).flatten();
            let (text, position) = (text.unwrap_or_default(), named.and_then(|file| file.position));
            self.origins.files.push(UserFile { path, alias, text, position });
        }
        &self.known[found]
    }

    /// `text` with each of the project's folders as the user wrote it.
    fn shorten(&self, text: &str) -> String {
        let with_slash = |folder: &Path| folder.join("").display().to_string();
        let mut spellings = Vec::new();
        for folder in self.project.folders() {
            let whole = [Some(absolute(&folder)), absolute(&folder).canonicalize().ok()];
            spellings.extend(whole.iter().flatten().map(|w| (with_slash(w), with_slash(&folder))));
        }
        spellings.sort_by_key(|(whole, _)| std::cmp::Reverse(whole.len()));
        let (mut short, mut rest) = (String::new(), text);
        while let Some(first) = rest.chars().next() {
            let starts_path = short.is_empty() || short.ends_with([' ', '\n']);
            let found = spellings.iter().find(|(whole, _)| starts_path && rest.starts_with(whole));
            short += found.map_or(&rest[..first.len_utf8()], |(_, own)| own);
            rest = &rest[found.map_or(first.len_utf8(), |(whole, _)| whole.len())..];
        }
        short
    }
}
