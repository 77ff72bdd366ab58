//! A bundle's folder, which appears whole or not at all.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use renorm_flow::interrupt;
use serde_json::Value;
use tempfile::TempDir;

use super::edits::Edits;
use super::member::Member;
use crate::error::{Error, Result};

pub const MANIFEST: &str = "manifest.json";
pub const FORMAT: &str = "renorm-vectors";

pub struct Folder {
    target: PathBuf,
    draft: TempDir,
    /// The manifest of the bundle that this one replaces, or null.
    old: Value,
}

impl Folder {
    pub fn create(target: &Path) -> Result<Self> {
        let is_used =
            fs::read_dir(target).map_or(target.exists(), |mut entries| entries.next().is_some());
        let old = fs::read(target.join(MANIFEST))
            .ok()
            .and_then(|text| serde_json::from_slice::<Value>(&text).ok());
        let old = old.filter(|manifest| manifest["format"] == FORMAT);
        if is_used && old.is_none() {
            return Err(Error::Input(format!(
                "{}: it exists, and is neither an empty folder nor a bundle",
                target.display()
            )));
        }
        // On the same file system as the target, so that renaming works.
        let absolute = std::path::absolute(target).map_err(Error::file(target))?;
        let nearest = absolute.ancestors().find(|folder| folder.is_dir()).unwrap_or(&absolute);
        let mut guard = interrupt::guard();
        let draft = TempDir::with_prefix_in(".renorm", nearest)
            .map_err(|error| Error::file(target)(error.kind().into()))?;
        guard.remove_on_signal(draft.path());
        Ok(Self { target: target.to_owned(), draft, old: old.unwrap_or_default() })
    }

    /// `name` is relative to the folder.
    pub fn file(&self, name: &str) -> Result<Member> {
        let (path, shown) = (self.draft.path().join(name), self.target.join(name));
        let _guard = interrupt::guard();
        let file =
            fs::create_dir_all(path.parent().unwrap_or(&path)).and_then(|()| File::create(&path));
        let file = file.map_err(Error::file(&shown))?;
        Member::new(name, shown, file)
    }

    /// Gives what the user should know about their edits.
    pub fn commit(self, manifest: &Value) -> Result<Vec<String>> {
        let edits = Edits::find(&self.target, self.draft.path(), &self.old, manifest)?;
        let _guard = interrupt::guard();
        let notes = edits.save()?;
        move_into(self.draft.path(), &self.target).map_err(Error::file(&self.target))?;
        Ok(notes)
    }
}

fn move_into(from: &Path, to: &Path) -> std::io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() { move_into(&from, &to)? } else { fs::rename(from, to)? }
    }
    Ok(())
}
