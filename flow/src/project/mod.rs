//! A user's project, read as it is.
//!
//! Verilator's preprocessor reads the files where they lie. What it gives stands alone, so every
//! tool gets the same text, and a cache key over that text covers all that was read.

mod data_files;
mod dialect;
mod file_list;
mod preprocess;
mod request;
mod vhdl;

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::{Origins, Result, Source, verilog};
pub(crate) use data_files::stays_below;
pub use file_list::split_at_plus;
use preprocess::Unit;
pub use request::{Project, View};
pub use vhdl::NETLIST as VHDL_NETLIST;
use vhdl::Vhdl;

/// What a project comes to.
#[derive(Clone, Debug, Default)]
pub struct Snapshot {
    /// The Verilog, and those VHDL entities that it instantiates.
    pub sources: Vec<Source>,
    /// `None` if the sources are not from a user's files.
    pub origins: Option<Arc<Origins>>,
    /// Every module and entity.
    pub modules: BTreeSet<String>,
    /// Those that no other of them instantiates, libraries apart.
    pub roots: BTreeSet<String>,
    /// What the preprocessor and GHDL warn of.
    pub warnings: Vec<String>,
    vhdl: Option<Vhdl>,
}

impl Snapshot {
    /// For Verilog that needs no preprocessor.
    pub fn of_sources(sources: Vec<Source>) -> Self {
        let modules = sources.iter().flat_map(|source| verilog::modules(&source.text));
        Self { modules: modules.map(str::to_owned).collect(), sources, ..Self::default() }
    }

    /// `top` is the module that is to be the top, if it is one of the user's.
    pub fn read(project: &Project, view: View, top: Option<&str>) -> Result<Self> {
        let (units, mut origins, mut warnings) = preprocess::run(project, view, top)?;
        let mut units = packages_first(units);
        dialect::settle(&mut units)?;
        data_files::find(&mut units, &mut origins, project, view);
        let vhdl = Vhdl::read(project)?;

        let instances = units.iter().flat_map(|unit| verilog::instantiated(&unit.text));
        let instances: BTreeSet<String> = instances.map(str::to_owned).collect();
        let named = units.iter().filter(|unit| !unit.is_library);
        let named = named.flat_map(|unit| verilog::modules(&unit.text));
        let roots = named.filter(|&name| !instances.contains(name)).map(str::to_owned).collect();

        let sources = units.into_iter().enumerate().map(|(index, unit)| {
            let is_new = !unit.is_plain || verilog::has_new_keyword(&unit.text);
            let ending = if is_new { "sv" } else { "v" };
            Source { name: format!("user/{index}.{ending}"), text: unit.text }
        });
        let mut snapshot = Self { roots, ..Self::of_sources(sources.collect()) };
        if let Some(vhdl) = &vhdl {
            for entity in &vhdl.entities {
                let mut names = instances.iter().filter(|name| name.eq_ignore_ascii_case(entity));
                let name = names.next().or(entity.starts_with("rn_").then_some(entity));
                if let Some(name) = name.filter(|&name| Some(&**name) != top) {
                    let (source, remarks) = vhdl.convert(name, &[], &snapshot.modules)?;
                    snapshot.add(source);
                    warnings.extend(remarks);
                }
            }
            let roots = vhdl.roots().filter(|&name| !snapshot.defines(name));
            snapshot.roots.extend(roots.map(str::to_owned).collect::<Vec<_>>());
        }
        Ok(Self { origins: Some(Arc::new(origins)), warnings, vhdl, ..snapshot })
    }

    /// With `top` as a module, for those of `values` that are its generics, if it is a VHDL entity.
    pub fn with_top(&self, top: &str, values: &[(String, u32)]) -> Result<Self> {
        let mut snapshot = self.clone();
        let is_entity = |vhdl: &&Vhdl| vhdl.has_entity(top) && !self.modules.contains(top);
        if let Some(vhdl) = self.vhdl.as_ref().filter(is_entity) {
            let (source, warnings) = vhdl.convert(top, values, &self.modules)?;
            snapshot.add(source);
            snapshot.warnings.extend(warnings);
        }
        Ok(snapshot)
    }

    /// Whether there is such a module or entity.
    pub fn has(&self, name: &str) -> bool {
        self.modules.contains(name) || self.vhdl.as_ref().is_some_and(|vhdl| vhdl.has_entity(name))
    }

    fn defines(&self, entity: &str) -> bool {
        self.modules.iter().any(|module| module.eq_ignore_ascii_case(entity))
    }

    fn add(&mut self, text: String) {
        self.modules.extend(verilog::modules(&text).map(str::to_owned));
        self.sources.push(Source { name: format!("user/{}.v", self.sources.len()), text });
    }
}

/// A package must be read before its users, whatever order a `*.sv` has put the files in.
fn packages_first(mut waiting: Vec<Unit>) -> Vec<Unit> {
    let packages = |unit: &Unit| -> Vec<String> {
        let defined = verilog::definitions(&unit.text, &["package"]);
        defined.into_iter().map(|(name, _)| name.to_owned()).collect()
    };
    let mut defined: Vec<Vec<String>> = waiting.iter().map(packages).collect();
    let (mut ordered, mut moves) = (Vec::new(), 0);
    while let Some(first) = waiting.first() {
        let tokens = || verilog::tokens(&first.text);
        let scopes = tokens().zip(tokens().skip(1)).filter(|(_, next)| next.text == ":");
        let used: BTreeSet<&str> = scopes.map(|(token, _)| token.text).collect();
        let is_needed = |&at: &usize| defined[at].iter().any(|name| used.contains(&**name));
        // Packages that use each other cannot be put in order; the tool will say so.
        match (1..waiting.len()).find(is_needed).filter(|_| moves < waiting.len()) {
            Some(at) => {
                waiting[..=at].rotate_right(1);
                defined[..=at].rotate_right(1);
                moves += 1;
            }
            None => {
                ordered.push(waiting.remove(0));
                defined.remove(0);
                moves = 0;
            }
        }
    }
    ordered
}
