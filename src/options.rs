//! Options that several commands share.

use std::path::PathBuf;

use renorm_flow::Source;
use renorm_sim::{CORES, Config, Core, Library, find_core};

use crate::assets;
use crate::error::{Error, Result};

#[derive(clap::Args)]
pub struct Params {
    /// Set a Verilog parameter; `renorm list` shows them
    #[arg(long = "param", value_name = "NAME=VALUE", value_parser = parse_setting)]
    pub settings: Vec<(String, u32)>,
}

fn parse_setting(text: &str) -> std::result::Result<(String, u32), String> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE")?;
    let number = value.trim().parse().map_err(|_| format!("`{value}` is not a whole number"))?;
    Ok((name.trim().to_ascii_uppercase(), number))
}

impl Params {
    pub fn configure(&self, core: &str) -> Result<Config> {
        Ok(find_core(core)?.configure(&self.settings)?)
    }

    /// Gives each core the parameters that it has. One that none has is an error.
    pub fn configure_each(&self, cores: &[&'static Core]) -> Result<Vec<Config>> {
        let is_known = |name: &str| cores.iter().any(|core| core.parameter(name).is_some());
        let configure = |core: &&'static Core| {
            let applies =
                |(name, _): &&(String, u32)| core.parameter(name).is_some() || !is_known(name);
            Ok(core.configure(&self.settings.iter().filter(applies).cloned().collect::<Vec<_>>())?)
        };
        cores.iter().map(configure).collect()
    }
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Engine {
    /// The Rust model
    Golden,
    /// The Verilog core under Verilator
    Rtl,
}

/// The cores called `names`, or all.
pub fn cores(names: &[String]) -> Result<Vec<&'static Core>> {
    if names.is_empty() {
        return Ok(CORES.iter().collect());
    }
    names.iter().map(|name| Ok(find_core(name)?)).collect()
}

#[derive(clap::Args)]
pub struct UserRtl {
    /// Verilog files of your own; a module that they define replaces ours of the same name
    #[arg(long, value_name = "FILE", num_args = 1..)]
    pub rtl: Vec<PathBuf>,
    /// Your top module, if it is not named like ours
    #[arg(long, value_name = "MODULE", requires = "rtl")]
    pub top: Option<String>,
}

impl UserRtl {
    pub fn library(&self) -> Result<Library> {
        let mut files = Vec::new();
        for (index, path) in self.rtl.iter().enumerate() {
            let text = std::fs::read(path).map_err(Error::file(path))?;
            // The name goes into tool scripts.
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let name = name.replace(|c: char| !c.is_ascii_alphanumeric() && !".-".contains(c), "_");
            let text = String::from_utf8_lossy(&text).into_owned();
            files.push(Source { name: format!("user/{index}/{name}"), text });
        }
        Ok(assets::library().with_user_rtl(files, self.top.clone())?)
    }
}
