//! A user's input file, which may be read more than once.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use renorm_formats::{OpSource, trace};
use renorm_sim::stimulus::Stimulus;
use tempfile::{NamedTempFile, TempPath};

use crate::error::{Error, Result};

#[derive(Clone)]
pub struct Input {
    /// For messages.
    pub name: String,
    path: PathBuf,
    /// A copy of standard input or another pipe.
    _spool: Option<Arc<TempPath>>,
}

impl Input {
    /// `-` is standard input.
    pub fn new(path: &Path) -> Result<Self> {
        let is_stdin = path == Path::new("-");
        let name = if is_stdin { "standard input".to_owned() } else { path.display().to_string() };
        let mut pipe: Box<dyn Read> = if is_stdin {
            Box::new(io::stdin())
        } else {
            let file = File::open(path).map_err(Error::file(path))?;
            if file.metadata().map_err(Error::file(path))?.is_file() {
                return Ok(Self { name, path: path.to_owned(), _spool: None });
            }
            Box::new(file)
        };
        let mut spool = NamedTempFile::new().map_err(Error::file(std::env::temp_dir()))?;
        io::copy(&mut pipe, &mut spool).map_err(Error::file(&name))?;
        let spool = spool.into_temp_path();
        Ok(Self { name, path: spool.to_path_buf(), _spool: Some(Arc::new(spool)) })
    }

    pub fn open(&self) -> renorm_formats::Result<File> {
        File::open(&self.path).map_err(renorm_formats::Error::io(&self.name))
    }

    fn trace(&self) -> renorm_formats::Result<trace::Reader> {
        trace::Reader::new(&self.name, Box::new(self.open()?))
    }

    /// Checks the whole input before any of it is used. Context numbers must be below `contexts`.
    pub fn survey(&self, contexts: u32) -> Result<(Stimulus, trace::Survey)> {
        let survey = trace::survey(self.trace()?, contexts)?;
        let input = self.clone();
        let open = move |_| Ok(Box::new(input.trace()?) as Box<dyn OpSource>);
        Ok((Stimulus::new(&self.name, survey.bins, open), survey))
    }
}
