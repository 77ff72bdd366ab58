//! A design as the tools see it: files, a top module, parameters and ports.

use std::fs;
use std::path::Path;

use crate::cache::Key;
use crate::{IoContext, Result};

/// A Verilog file.
#[derive(Clone, Debug)]
pub struct Source {
    /// A relative path.
    pub name: String,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Input,
    Output,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Port {
    pub name: String,
    pub direction: Direction,
    pub width: u32,
}

#[derive(Clone, Debug)]
pub struct Design {
    pub top: String,
    pub sources: Vec<Source>,
    pub parameters: Vec<(String, u32)>,
    /// Every port but the clock and the trace port.
    pub ports: Vec<Port>,
}

impl Design {
    /// Adds all that describes the design to a cache key.
    pub fn hash(&self, key: Key) -> Key {
        let key = key.with(&self.top).with(format!("{:?} {:?}", self.parameters, self.ports));
        self.sources.iter().fold(key, |key, source| key.with(&source.name).with(&source.text))
    }

    /// Writes the sources below `folder`.
    pub fn write_sources(&self, folder: &Path) -> Result<()> {
        for source in &self.sources {
            let path = folder.join(&source.name);
            let parent = path.parent().unwrap_or(folder);
            fs::create_dir_all(parent).at(parent)?;
            fs::write(&path, &source.text).at(&path)?;
        }
        Ok(())
    }

    /// The names of the files that a tool must be given, in order.
    pub fn file_names(&self) -> impl Iterator<Item = &str> {
        self.sources.iter().map(|source| source.name.as_str())
    }
}
