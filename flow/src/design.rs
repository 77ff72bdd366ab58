//! A design as the tools see it: files, a top module, parameters and ports.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::cache::Key;
use crate::{Error, IoContext, Result};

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

/// A file of the user's that the preprocessor has read.
#[derive(Clone, Debug)]
pub struct UserFile {
    /// As the user would write it.
    pub path: PathBuf,
    /// What the tools call it: the same, but for characters that they cannot take.
    pub alias: String,
    pub text: String,
    /// Its place among the files that were named one by one.
    pub position: Option<usize>,
}

/// Where a user's sources came from.
#[derive(Clone, Debug, Default)]
pub struct Origins {
    pub files: Vec<UserFile>,
    /// For `$readmemh`: the file that a name in the sources stands for.
    pub data: Vec<(String, PathBuf)>,
    /// Where to look for one whose name is computed. Empty if the sources read no file.
    pub data_folders: Vec<PathBuf>,
}

impl Origins {
    /// A tool's `message`, with the user's own paths.
    pub fn translate(&self, message: &str) -> String {
        let renamed = self.files.iter().filter(|file| file.path != Path::new(&file.alias));
        renamed.fold(message.to_owned(), |message, file| {
            message.replace(&format!("{}:", file.alias), &format!("{}:", file.path.display()))
        })
    }

    /// Copies the files for `$readmemh` into `folder`.
    pub fn write_data(&self, folder: &Path) -> Result<()> {
        self.data.iter().try_for_each(|(name, path)| copy(path, &folder.join(name)))
    }
}

pub(crate) fn copy(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to.parent().unwrap_or(to)).at(to)?;
    let copied = fs::read(from).map_err(|e| Error::Input(format!("{}: {e}", from.display())))?;
    fs::write(to, copied).at(to)
}

#[derive(Clone, Debug, Default)]
pub struct Design {
    pub top: String,
    pub sources: Vec<Source>,
    pub parameters: Vec<(String, u32)>,
    /// Every port but the clock and the trace port.
    pub ports: Vec<Port>,
    /// What the top module calls the clock and those ports, where that differs.
    pub renamed: Vec<(String, String)>,
    /// If some sources are the user's.
    pub origins: Option<Arc<Origins>>,
}

impl Design {
    /// Adds all that describes the design to a cache key.
    pub fn hash(&self, key: Key) -> Key {
        let key = key.with(&self.top).with(format!("{:?} {:?}", self.parameters, self.ports));
        self.sources.iter().fold(key, |key, source| key.with(&source.name).with(&source.text))
    }

    /// A tool's `message`, with the user's own paths.
    pub fn translate(&self, message: &str) -> String {
        self.origins.as_ref().map_or_else(|| message.to_owned(), |o| o.translate(message))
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
