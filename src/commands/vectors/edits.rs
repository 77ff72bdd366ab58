//! What becomes of a user's edits when a bundle is written again.
//!
//! An edited source says what is being checked, so it stays in force or nothing is written. Edited
//! vectors belong to the old stimulus, and are set aside.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use serde_json::Value;
use sha2::{Digest, Sha256};

use super::top;
use crate::error::{Error, Result};

enum Step {
    /// The old bundle's file, as it was written, and not in the new one.
    Remove(PathBuf),
    /// The user's file stays, and the draft of ours goes.
    Keep {
        file: PathBuf,
        draft: PathBuf,
    },
    /// The draft has been made from the user's file.
    Carry(PathBuf),
    SetAside(PathBuf),
}

pub struct Edits(Vec<Step>);

fn hash(path: &Path) -> io::Result<Value> {
    let mut hash = Sha256::new();
    io::copy(&mut File::open(path)?, &mut hash)?;
    Ok(hex::encode(hash.finalize()).into())
}

impl Edits {
    /// `old` and `new` are the manifests of `target` and `draft`. Only the draft is changed.
    pub fn find(target: &Path, draft: &Path, old: &Value, new: &Value) -> Result<Self> {
        let names = |manifest: &Value| -> Vec<String> {
            manifest["files"]
                .as_object()
                .into_iter()
                .flat_map(|files| files.keys().cloned())
                .collect()
        };
        let mut steps = Vec::new();
        for name in names(new).iter().filter(|name| target.join(name).exists()) {
            let (file, draft) = (target.join(name), draft.join(name));
            let [before, after] = [old, new].map(|manifest| &manifest["files"][name]["sha256"]);
            if [before, after].contains(&&hash(&file).map_err(Error::file(&file))?) {
                continue;
            }
            let is_data = [".hex", ".cycles", ".bin", ".csv"].iter().any(|end| name.ends_with(end));
            steps.push(if is_data {
                Step::SetAside(file)
            } else if before == after {
                Step::Keep { file, draft }
            } else if name == "top.v"
                && carry_top(&file, &draft, old, new).map_err(Error::file(&file))?
            {
                Step::Carry(file)
            } else {
                return Err(Error::Input(format!(
                    "{}: you have edited it, and this bundle needs another; move it away or choose \
                     another --out, and make your edit again. Nothing was written",
                    file.display()
                )));
            });
        }
        for name in
            names(old).iter().filter(|name| !name.contains('/') && new["files"][name].is_null())
        {
            let file = target.join(name);
            let is_as_written = hash(&file).is_ok_and(|hash| hash == old["files"][name]["sha256"]);
            steps.extend(is_as_written.then_some(Step::Remove(file)));
        }
        Ok(Self(steps))
    }

    /// Makes way for the draft. Gives a line for each edit.
    pub fn save(self) -> Result<Vec<String>> {
        let mut notes = Vec::new();
        for step in self.0 {
            match step {
                Step::Remove(file) => fs::remove_file(&file).map_err(Error::file(file))?,
                Step::Keep { file, draft } => {
                    fs::remove_file(draft).map_err(Error::file(&file))?;
                    notes.push(format!("{}: your edits are kept", file.display()));
                }
                Step::Carry(file) => {
                    notes.push(format!(
                        "{}: your edits are kept, with the new counts of beats",
                        file.display()
                    ));
                }
                Step::SetAside(file) => {
                    let numbered = |number| format!("{}.edited-{number}", file.display());
                    let free = (1u64..).map(numbered).find(|name| !Path::new(name).exists());
                    let free = free.unwrap_or_default();
                    fs::rename(&file, &free).map_err(Error::file(&file))?;
                    notes.push(format!("{}: your edited version is now {free}", file.display()));
                }
            }
        }
        Ok(notes)
    }
}

/// If our `top.v` has changed only in its counts of beats, puts those into the user's.
fn carry_top(file: &Path, draft: &Path, old: &Value, new: &Value) -> io::Result<bool> {
    let as_before = top::with_beats(&fs::read(draft)?, &old["streams"]);
    if as_before
        .is_none_or(|text| old["files"]["top.v"]["sha256"] != hex::encode(Sha256::digest(text)))
    {
        return Ok(false);
    }
    let carried = top::with_beats(&fs::read(file)?, &new["streams"]);
    carried.map_or(Ok(false), |text| fs::write(draft, text).map(|()| true))
}
