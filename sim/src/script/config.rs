//! A core, and a core with its parameters set.

use renorm_formats::Coder;

use super::case::Stimulus;
use super::events::Oracle;
use super::feed::Feed;
use super::interface::Interface;
use super::parameter::{Parameter, Settings};
use super::plan::Plan;
use crate::{Error, Result};

/// A core as the bench sees it.
#[derive(Clone, Copy, Debug)]
pub struct Core {
    pub name: &'static str,
    pub coder: &'static str,
    pub summary: &'static str,
    /// The top module. Its sources are found from there.
    pub top: &'static str,
    /// What a symbol is called in messages.
    pub symbol: &'static str,
    pub parameters: &'static [Parameter],
    /// Settings beside the default that lint and the tests cover.
    pub variants: &'static [Settings],
    /// The best measured settings for one stream, where they differ from the defaults.
    pub fastest: Settings,
    pub(crate) interface: fn(&Config) -> Interface,
    pub(crate) oracle: fn(&Config, Feed) -> Box<dyn Oracle>,
    pub(crate) corners: fn(&Config) -> Vec<Stimulus>,
    pub(crate) coverage: fn(&Config) -> Plan,
    /// Stimulus for the points of that plan which the other built-in ones leave to chance.
    pub(crate) gaps: Option<fn(&Config) -> Stimulus>,
}

impl Core {
    pub fn parameter(&self, name: &str) -> Option<&Parameter> {
        self.parameters.iter().find(|parameter| parameter.name == name)
    }

    /// The core with `settings`, and the defaults for the rest.
    pub fn configure<N: AsRef<str>>(&'static self, settings: &[(N, u32)]) -> Result<Config> {
        let mut values: Vec<u32> = self.parameters.iter().map(|p| p.default).collect();
        for (name, value) in settings {
            let name = name.as_ref();
            let Some(index) = self.parameters.iter().position(|p| p.name == name) else {
                let known: Vec<&str> = self.parameters.iter().map(|p| p.name).collect();
                let (core, known) = (self.name, known.join(", "));
                let known = if known.is_empty() { "none" } else { &known };
                return Err(Error::Usage(format!(
                    "{core} has no parameter {name}; it has {known}"
                )));
            };
            let legal = self.parameters[index].legal;
            if !legal.allows(*value) {
                return Err(Error::Usage(format!(
                    "{name} of {} must be {legal}, not {value}",
                    self.name
                )));
            }
            values[index] = *value;
        }
        Ok(Config { core: self, values })
    }

    /// The default configuration, then each variant.
    pub fn covered_configs(&'static self) -> Result<Vec<Config>> {
        [&[][..]].iter().chain(self.variants).map(|settings| self.configure(settings)).collect()
    }
}

#[derive(Clone, Debug)]
pub struct Config {
    pub core: &'static Core,
    values: Vec<u32>,
}

impl Config {
    pub fn values(&self) -> impl Iterator<Item = (&'static str, u32)> {
        self.core.parameters.iter().map(|parameter| parameter.name).zip(self.values.iter().copied())
    }

    /// The values that differ from the defaults.
    pub fn changed_values(&self) -> impl Iterator<Item = (&'static str, u32)> {
        self.values()
            .zip(self.core.parameters)
            .filter(|(set, p)| set.1 != p.default)
            .map(|(set, _)| set)
    }

    pub fn get(&self, name: &str) -> Option<u32> {
        self.values().find(|&(known, _)| known == name).map(|(_, value)| value)
    }

    /// A parameter that the registry gives this core.
    pub(crate) fn value(&self, name: &str) -> u32 {
        self.get(name).unwrap_or_else(|| panic!("{} has no parameter {name}", self.core.name))
    }

    /// Context numbers in this core's input must be below this.
    pub fn contexts(&self) -> u32 {
        self.get("CONTEXTS").unwrap_or(renorm_formats::trace::CONTEXTS.into())
    }

    /// The golden coder that gives this core's payload.
    pub fn coder(&self) -> Result<Coder> {
        let coder = Coder::new(self.core.coder, |name| self.get(name));
        coder.ok_or_else(|| Error::Usage(format!("{self} does not code files")))
    }

    pub(crate) fn interface(&self) -> Interface {
        (self.core.interface)(self)
    }
}

/// The core's name, and the parameters that are not at their defaults.
impl std::fmt::Display for Config {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}", self.core.name)?;
        self.changed_values().try_for_each(|(name, value)| write!(f, " {name}={value}"))
    }
}
