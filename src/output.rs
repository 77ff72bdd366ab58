//! Output that appears whole or not at all.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::fs::{File, Permissions};
use std::io::{self, BufWriter, Seek, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use renorm_flow::interrupt;
use renorm_sim::{Config, Subject};
use serde::Serialize;
use serde_json::{Map, Value};
use tempfile::NamedTempFile;

use crate::error::{Error, Result};

/// Writes a line to standard output, which may be a closed pipe or a full disk.
pub fn print(text: impl Display) -> Result<()> {
    writeln!(io::stdout(), "{text}").map_err(Error::file("standard output"))
}

pub fn print_json(value: &impl Serialize) -> Result<()> {
    print(serde_json::to_string_pretty(value).map_err(|error| Error::Input(error.to_string()))?)
}

/// The values of all parameters, by name.
pub fn params_json(config: &Config) -> Map<String, Value> {
    config.values().map(|(name, value)| (name.to_owned(), value.into())).collect()
}

/// Writes a line to standard error, where a failure has nobody to be told to.
pub fn note(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}

/// The keys that say whose design it is.
pub fn subject_json(subject: &Subject) -> Map<String, Value> {
    let modules = subject.user_modules.iter().cloned().collect();
    let values = [subject.top.clone().into(), subject.owner.name().into(), modules];
    ["top", "owner", "user_modules"].map(str::to_owned).into_iter().zip(values).collect()
}

/// Like [`note`], for what may come up again with each core.
pub fn note_once(text: String) {
    static SAID: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    if SAID.lock().unwrap_or_else(PoisonError::into_inner).insert(text.clone()) {
        note(text);
    }
}

/// A file that gets its name on [`Output::commit`]. `-` is standard output.
pub struct Output {
    /// For messages.
    pub name: String,
    target: Target,
    draft: BufWriter<NamedTempFile>,
}

enum Target {
    File(PathBuf),
    /// A pipe or device, which must not be renamed over.
    Stream(Box<dyn Write + Send>),
}

impl Output {
    pub fn create(path: &Path) -> Result<Self> {
        let is_stdout = path == Path::new("-");
        let name =
            if is_stdout { "standard output".to_owned() } else { path.display().to_string() };
        let target = if is_stdout {
            Target::Stream(Box::new(io::stdout()))
        } else if path.metadata().is_ok_and(|existing| !existing.is_file()) {
            Target::Stream(Box::new(File::create(path).map_err(Error::file(path))?))
        } else {
            let resolved = path.canonicalize().or_else(|_| std::path::absolute(path));
            Target::File(resolved.map_err(Error::file(path))?)
        };
        let (mut builder, mut guard) = (tempfile::Builder::new(), interrupt::guard());
        let draft = match &target {
            Target::Stream(_) => builder.tempfile(),
            Target::File(path) => builder
                .permissions(
                    path.metadata().map_or(Permissions::from_mode(0o666), |old| old.permissions()),
                )
                .tempfile_in(path.parent().unwrap_or(path)),
        };
        // The draft's random name would only confuse.
        let draft = draft.map_err(|error| Error::file(&name)(error.kind().into()))?;
        guard.remove_on_signal(draft.path());
        Ok(Self { name, target, draft: BufWriter::with_capacity(1 << 16, draft) })
    }

    /// For a writer that needs a file name.
    pub fn draft_path(&self) -> &Path {
        self.draft.get_ref().path()
    }

    pub fn commit(self) -> Result<()> {
        let Self { name, target, draft } = self;
        let commit = || -> io::Result<()> {
            let mut draft = draft.into_inner()?;
            match target {
                Target::File(path) => Ok(draft.persist(path).map(drop)?),
                Target::Stream(mut stream) => {
                    draft.rewind()?;
                    io::copy(&mut draft, &mut stream)?;
                    stream.flush()
                }
            }
        };
        commit().map_err(Error::file(name))
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.draft.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.draft.flush()
    }
}
