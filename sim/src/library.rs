//! The Verilog files, and which of them a core needs.

use std::path::Path;

use renorm_flow::{Design, Source, synth};

use crate::{Config, Error, Model, Result};

#[derive(Clone, Debug)]
pub struct Library {
    /// One module a file, named after it.
    modules: Vec<Source>,
    user_files: Vec<Source>,
    user_top: Option<String>,
    /// A user's top module is held to our timing model too.
    timing: bool,
    netlists: bool,
}

impl Library {
    pub fn new(modules: Vec<Source>) -> Self {
        Self { modules, user_files: Vec::new(), user_top: None, timing: false, netlists: false }
    }

    /// Adds a user's files. Modules that they define replace ours; `top` replaces the core's.
    pub fn with_user_rtl(self, user_files: Vec<Source>, user_top: Option<String>) -> Result<Self> {
        let library = Self { user_files, user_top, ..self };
        match &library.user_top {
            Some(top) if !library.user_defines(top) && library.module(top).is_none() => {
                Err(Error::Usage(format!("no file given with --rtl defines a module `{top}`")))
            }
            _ => Ok(library),
        }
    }

    /// Adds modules, which take the place of any of ours with the same names.
    pub fn with_modules(mut self, modules: Vec<Source>) -> Self {
        self.modules.splice(..0, modules);
        self
    }

    pub fn with_timing(self, timing: bool) -> Self {
        Self { timing, ..self }
    }

    /// Simulates what synthesis makes of the sources, in place of them.
    pub fn with_netlists(self, netlists: bool) -> Self {
        Self { netlists, ..self }
    }

    pub(crate) fn is_timed(&self, config: &Config) -> bool {
        self.timing || !self.is_foreign(config)
    }

    pub(crate) fn design_to_simulate(&self, config: &Config) -> Result<Design> {
        let design = self.design(config, true);
        Ok(if self.netlists { synth::gate_level(&design)? } else { design })
    }

    /// The design with the trace port off, and with only those optional ports that it has.
    pub fn design_to_measure(&self, config: &Config) -> Result<Design> {
        let mut design = self.design(config, false);
        if self.is_foreign(config) {
            let model = Model::build(self, config)?;
            design.ports.retain(|port| model.has_port(&port.name));
        }
        Ok(design)
    }

    /// One of our modules that is not a core.
    pub fn top_design(&self, top: &str, settings: &[(&str, u32)]) -> Design {
        let sources = self.sources(top);
        let parameters = settings.iter().map(|&(name, value)| (name.to_owned(), value)).collect();
        Design { top: top.to_owned(), sources, parameters, ports: Vec::new() }
    }

    /// Whether the design is not ours, and so is held to the stream contract alone.
    pub fn is_foreign(&self, config: &Config) -> bool {
        self.user_top.as_ref().is_some_and(|top| top != config.core.top)
    }

    /// The design for `config`, with the trace port on or off.
    pub fn design(&self, config: &Config, trace: bool) -> Design {
        let top = self.user_top.as_deref().unwrap_or(config.core.top);
        let sources = self.sources(top);
        // A user's core is given only the parameters that it has.
        let home = sources.iter().find(|source| defines(&source.text, top));
        let declared = |name: &str| home.is_some_and(|home| declares(&home.text, top, name));
        let values =
            config.values().chain([("TRACE", trace.into())]).filter(|(name, _)| declared(name));
        Design {
            top: top.to_owned(),
            parameters: values.map(|(name, value)| (name.to_owned(), value)).collect(),
            ports: config
                .interface()
                .stream_wiring()
                .into_iter()
                .map(|wiring| wiring.port)
                .collect(),
            sources,
        }
    }

    /// The user's files, and those of ours that they or `top` need.
    fn sources(&self, top: &str) -> Vec<Source> {
        let mut sources = self.user_files.clone();
        self.gather(top, &mut sources);
        for name in self.user_files.iter().flat_map(|file| identifiers(&file.text)) {
            self.gather(name, &mut sources);
        }
        sources
    }

    /// Adds our module `name`, and all that it instantiates.
    fn gather(&self, name: &str, sources: &mut Vec<Source>) {
        let Some(module) = self.module(name) else { return };
        if !self.user_defines(name) && sources.iter().all(|source| source.name != module.name) {
            sources.push(module.clone());
            identifiers(&module.text).for_each(|name| self.gather(name, sources));
        }
    }

    fn module(&self, name: &str) -> Option<&Source> {
        let is_it =
            |source: &&Source| Path::new(&source.name).file_stem().is_some_and(|stem| stem == name);
        name.starts_with("rn_").then(|| self.modules.iter().find(is_it))?
    }

    fn user_defines(&self, module: &str) -> bool {
        self.user_files.iter().any(|file| defines(&file.text, module))
    }
}

/// The words of Verilog text outside comments.
fn identifiers(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    let code = std::iter::from_fn(move || {
        let comment =
            rest.match_indices('/').find_map(|(at, _)| match rest.as_bytes().get(at + 1) {
                Some(b'/') => Some((at, "\n")),
                Some(b'*') => Some((at, "*/")),
                _ => None,
            });
        let Some((at, end)) = comment else {
            return Some(std::mem::take(&mut rest)).filter(|code| !code.is_empty());
        };
        let code = &rest[..at];
        rest = rest[at + 2..].split_once(end).map_or("", |(_, after)| after);
        Some(code)
    });
    let is_gap = |c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '$';
    code.flat_map(move |code| code.split(is_gap)).filter(|word| !word.is_empty())
}

/// The words of `module` after its name, if `text` defines it.
fn body<'a>(text: &'a str, module: &str) -> Option<impl Iterator<Item = &'a str>> {
    let mut words = identifiers(text);
    let mut previous = "";
    words.find(|&word| std::mem::replace(&mut previous, word) == "module" && word == module)?;
    Some(words.take_while(|&word| word != "endmodule"))
}

fn defines(text: &str, module: &str) -> bool {
    body(text, module).is_some()
}

/// Whether `name` first appears in `module` among the words of a `parameter` declaration.
fn declares(text: &str, module: &str, name: &str) -> bool {
    const OTHER_ITEMS: [&str; 9] = [
        "localparam",
        "input",
        "output",
        "wire",
        "reg",
        "assign",
        "always",
        "generate",
        "function",
    ];
    let mut in_declaration = false;
    for word in body(text, module).into_iter().flatten() {
        if word == name {
            return in_declaration;
        }
        in_declaration = word == "parameter" || (in_declaration && !OTHER_ITEMS.contains(&word));
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "// module ghost\nmodule /* x */ mine #(parameter A = 1, B = 2) (input clk);
        localparam C = 4 / 2; rn_ram #(.D(1)) u (); endmodule module other; parameter E = 1; endmodule";

    #[test]
    fn finds_modules_outside_comments() {
        assert!(defines(TEXT, "mine") && defines(TEXT, "other"));
        assert!(!defines(TEXT, "ghost") && !defines(TEXT, "rn_ram"));
    }

    #[test]
    fn finds_a_modules_own_parameters() {
        let declared = ["A", "B", "C", "D", "E"].map(|name| declares(TEXT, "mine", name));
        assert_eq!(declared, [true, true, false, false, false]);
    }
}
