//! What the user has named: files, folders and macros.

use std::path::{Path, PathBuf};

use crate::{Error, Result};

/// Which tool the files are read for. They may ask with `` `ifdef ``.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Simulation,
    Synthesis,
}

#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub path: PathBuf,
    identity: PathBuf,
    /// Its modules need not be used.
    pub is_library: bool,
    /// Its place among the files that were named one by one.
    pub position: Option<usize>,
}

impl Entry {
    pub fn has_ending(&self, endings: &[&str]) -> bool {
        has_ending(&self.path, endings)
    }

    pub fn is_vhdl(&self) -> bool {
        self.has_ending(&["vhd", "vhdl"])
    }
}

pub(super) fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension().is_some_and(|own| endings.iter().any(|end| own.eq_ignore_ascii_case(end)))
}

#[derive(Clone, Debug, Default)]
pub struct Project {
    pub(super) files: Vec<Entry>,
    pub(super) include_folders: Vec<PathBuf>,
    pub(super) defines: Vec<String>,
    pub(super) library_folders: Vec<PathBuf>,
    pub(super) library_endings: Vec<String>,
    /// Where the file lists are.
    pub(super) list_folders: Vec<PathBuf>,
    /// What in them was passed over.
    pub notes: Vec<String>,
}

pub(super) const MOST_MIB: u64 = 64;

impl Project {
    /// A file that is there already keeps its place.
    pub(super) fn add_file(
        &mut self,
        path: &Path,
        is_library: bool,
        position: Option<usize>,
    ) -> Result<()> {
        let fault = |cause: &str| Error::Input(format!("{}: {cause}", path.display()));
        let metadata = path.metadata().map_err(|error| fault(&error.to_string()))?;
        if !metadata.is_file() {
            return Err(fault("it is not a regular file"));
        }
        if metadata.len() >= MOST_MIB << 20 {
            return Err(fault(&format!("the RTL is over {MOST_MIB} MiB long")));
        }
        let identity = path.canonicalize().map_err(|error| fault(&error.to_string()))?;
        if self.files.iter().all(|file| file.identity != identity) {
            self.files.push(Entry { path: path.to_owned(), identity, is_library, position });
        }
        Ok(())
    }

    pub fn add_include_folder(&mut self, folder: &Path) -> Result<()> {
        if !folder.is_dir() {
            return Err(Error::Input(format!("{}: there is no such folder", folder.display())));
        }
        self.include_folders.push(folder.to_owned());
        Ok(())
    }

    /// `NAME` or `NAME=VALUE`.
    pub fn add_define(&mut self, define: &str) -> Result<()> {
        let name = define.split('=').next().unwrap_or_default();
        let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            && name.chars().all(|c| c.is_ascii_alphanumeric() || "_$".contains(c));
        if !is_name {
            return Err(Error::Input(format!("`{name}` cannot be the name of a macro")));
        }
        self.defines.retain(|earlier| earlier.split('=').next() != Some(name));
        self.defines.push(define.to_owned());
        Ok(())
    }

    /// Where a file that the sources name may be, after the place beside the one that names it.
    pub(super) fn folders(&self) -> Vec<PathBuf> {
        let beside = self.files.iter().filter_map(|file| file.path.parent());
        let named = [&self.include_folders, &self.library_folders, &self.list_folders];
        let mut folders = vec![PathBuf::new()];
        for folder in beside.chain(named.into_iter().flatten().map(PathBuf::as_path)) {
            if !folders.iter().any(|known| known == folder) {
                folders.push(folder.to_owned());
            }
        }
        folders
    }
}

/// The empty path is the working folder.
pub(super) fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.to_owned())
}
