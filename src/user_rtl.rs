//! The options that name a user's own design.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::PathBuf;

use renorm_flow::project::{Project, Snapshot, View, split_at_plus};
use renorm_sim::{Library, PortMap};

use crate::assets;
use crate::error::{Error, Result};
use crate::output::note;

const NAMES_SHOWN: usize = 8;

#[derive(clap::Args)]
#[group(skip)]
pub struct Files {
    /// Verilog, SystemVerilog or VHDL files of your own; a module that they define replaces ours of
    /// the same name
    #[arg(long, value_name = "FILE", num_args = 1..)]
    rtl: Vec<PathBuf>,
    /// A file list, as simulators take it; lists are read before --rtl
    #[arg(short = 'f', value_name = "LIST")]
    lists: Vec<PathBuf>,
    /// A folder to search for included files
    #[arg(short = 'I', value_name = "DIR")]
    include_folders: Vec<PathBuf>,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    defines: Vec<String>,
}

impl Files {
    pub fn are_given(&self) -> bool {
        !self.rtl.is_empty() || !self.lists.is_empty()
    }

    pub fn library(&self, view: View, top: Option<&str>) -> Result<Library> {
        if !self.are_given() {
            if top.is_some() || !self.include_folders.is_empty() || !self.defines.is_empty() {
                return Err(Error::Input(
                    "--top, -I and -D need your files: give --rtl or -f".into(),
                ));
            }
            return Ok(assets::library());
        }
        let mut project = Project::default();
        self.include_folders.iter().try_for_each(|folder| project.add_include_folder(folder))?;
        self.lists.iter().try_for_each(|list| project.add_list(list))?;
        self.rtl.iter().enumerate().try_for_each(|(position, path)| project.add(path, position))?;
        // Last, so that they override those of the lists.
        self.defines.iter().try_for_each(|define| project.add_define(define))?;
        project.notes.iter().for_each(|text| note(format!("renorm: {text}")));
        let snapshot = Snapshot::read(&project, view, top)?;
        Ok(assets::library().with_project(snapshot, top.map(str::to_owned))?)
    }

    /// Refuses a design that holds none of the user's modules, and names those that it leaves out.
    pub fn require_use(&self, library: &Library, used: &BTreeSet<String>) -> Result<()> {
        let is_unused = |root: &&String| !used.iter().any(|name| name.eq_ignore_ascii_case(root));
        let unused: Vec<&str> =
            library.user().roots.iter().filter(is_unused).map(|n| &**n).collect();
        let mut names = unused[..unused.len().min(NAMES_SHOWN)].join(", ");
        names += if unused.len() > NAMES_SHOWN { " and more" } else { "" };
        if used.is_empty() && self.are_given() {
            let (found, top) = match unused[..] {
                [] => (String::new(), "MODULE"),
                [only] if !only.starts_with("rn_") => (format!(" ({names})"), only),
                _ => (format!(" ({names})"), "MODULE"),
            };
            return Err(Error::Input(format!(
                "none of your modules{found} ends up in the design, which would be ours alone.\n\
                 A module replaces ours only if it has the same name and the parameters choose it; \
                 for a core of your own, give `verify`, `lint` or `synth` --top {top}"
            )));
        }
        if !unused.is_empty() {
            note(format!("renorm: not in the design, and so not checked: {names}"));
        }
        Ok(())
    }
}

#[derive(clap::Args)]
pub struct UserRtl {
    #[command(flatten)]
    pub files: Files,
    /// Your top module or entity, if it is not named like ours
    #[arg(long, value_name = "MODULE")]
    pub top: Option<String>,
    /// Your name for one of our ports (clk=ck) or for a prefix (s_axis_=in_); rst_n=NAME is an
    /// active-low reset
    #[arg(long, value_name = "OURS=THEIRS", value_parser = parse_rule)]
    pub map: Vec<(String, String)>,
}

fn parse_rule(text: &str) -> std::result::Result<(String, String), String> {
    let rule = text.split_once('=').map(|(ours, theirs)| (ours.trim(), theirs.trim()));
    let (ours, theirs) = rule.filter(|rule| !rule.0.is_empty()).ok_or("write it as OURS=THEIRS")?;
    Ok((ours.to_ascii_lowercase(), theirs.to_owned()))
}

impl UserRtl {
    pub fn port_map(&self) -> PortMap {
        PortMap(self.map.clone())
    }

    pub fn library(&self, view: View) -> Result<Library> {
        if !self.map.is_empty() && !self.files.are_given() {
            return Err(Error::Input("--map needs your files or a waveform".into()));
        }
        Ok(self.files.library(view, self.top.as_deref())?.with_port_map(self.port_map()))
    }

    /// The options again, each with its value.
    pub fn options(&self) -> Vec<(&'static str, String)> {
        let Files { rtl, lists, include_folders, defines } = &self.files;
        let paths = [("-f", lists), ("--rtl", rtl), ("-I", include_folders)].into_iter();
        let paths = paths
            .flat_map(|(name, paths)| paths.iter().map(move |p| (name, p.display().to_string())));
        let defines = defines.iter().map(|define| ("-D", define.clone()));
        let rules = self.map.iter().map(|(ours, theirs)| ("--map", format!("{ours}={theirs}")));
        paths
            .chain(defines)
            .chain(self.top.clone().map(|top| ("--top", top)))
            .chain(rules)
            .collect()
    }
}

/// The command line with `+define+` and `+incdir+`, as simulators take them, turned into -D and -I.
pub fn without_plus_options(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut arguments: Vec<OsString> = arguments.collect();
    if !arguments.get(1).is_some_and(|name| {
        ["verify", "lint", "synth", "formal"].map(Some).contains(&name.to_str())
    }) {
        return arguments;
    }
    let rest =
        arguments.split_off(arguments.iter().position(|a| a == "--").unwrap_or(arguments.len()));
    let mut options = Vec::new();
    arguments.retain(|argument| {
        let items = |prefix, flag| Some((flag, argument.to_str()?.strip_prefix(prefix)?));
        let Some((flag, items)) = items("+define+", "-D").or(items("+incdir+", "-I")) else {
            return true;
        };
        options.extend(split_at_plus(items).into_iter().map(|item| format!("{flag}{item}").into()));
        false
    });
    [arguments, options, rest].concat()
}
