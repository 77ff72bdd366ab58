//! Options that several commands share.

use renorm_sim::{CORES, Config, Core, find_core};

use crate::error::Result;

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
