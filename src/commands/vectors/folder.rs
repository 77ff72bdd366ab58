//! A bundle's folder, which appears whole or not at all.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use tempfile::TempDir;

use crate::error::{Error, Result};

pub const MANIFEST: &str = "manifest.json";
pub const FORMAT: &str = "renorm-vectors";

pub struct Folder {
    target: PathBuf,
    draft: TempDir,
    /// The files of the bundle that this one replaces.
    replaced: Vec<String>,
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
        let names =
            old.iter().filter_map(|old| old["files"].as_object()).flat_map(|files| files.keys());
        let replaced = names.filter(|name| !name.contains('/')).cloned().collect();
        // On the same file system as the target, so that renaming works.
        let absolute = std::path::absolute(target).map_err(Error::file(target))?;
        let nearest = absolute.ancestors().find(|folder| folder.is_dir()).unwrap_or(&absolute);
        let draft = TempDir::with_prefix_in(".renorm", nearest)
            .map_err(|error| Error::file(target)(error.kind().into()))?;
        Ok(Self { target: target.to_owned(), draft, replaced })
    }

    /// `name` is relative to the folder.
    pub fn file(&self, name: &str) -> Result<Member> {
        let (path, shown) = (self.draft.path().join(name), self.target.join(name));
        let file =
            fs::create_dir_all(path.parent().unwrap_or(&path)).and_then(|()| File::create(&path));
        let writer = BufWriter::new(file.map_err(Error::file(&shown))?);
        Ok(Member {
            name: name.to_owned(),
            shown,
            writer,
            hash: Sha256::new(),
            bytes: 0,
            writes: 0,
        })
    }

    pub fn commit(self) -> Result<()> {
        for name in &self.replaced {
            // Whether it is still there makes no difference.
            let _ = fs::remove_file(self.target.join(name));
        }
        move_into(self.draft.path(), &self.target).map_err(Error::file(&self.target))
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

/// A file of the bundle.
pub struct Member {
    name: String,
    shown: PathBuf,
    writer: BufWriter<File>,
    hash: Sha256,
    bytes: u64,
    pub writes: u64,
}

impl Member {
    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.hash.update(bytes);
        self.bytes += bytes.len() as u64;
        self.writes += 1;
        self.writer.write_all(bytes).map_err(Error::file(&self.shown))
    }

    /// Its name and its entry in the manifest.
    pub fn finish(mut self) -> Result<(String, Value)> {
        self.writer.flush().map_err(Error::file(&self.shown))?;
        Ok((self.name, json!({"bytes": self.bytes, "sha256": hex::encode(self.hash.finalize())})))
    }
}
