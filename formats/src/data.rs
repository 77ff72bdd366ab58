//! A named run of bytes that any number of readers can go through at once.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::ops::Range;
use std::os::unix::fs::FileExt;
use std::path::Path;
use std::sync::Arc;

use crate::{Error, Result};

#[derive(Clone, Debug)]
pub struct Data {
    name: Arc<str>,
    storage: Storage,
    /// Fixed when the file is opened, so that one which grows reads the same in every pass.
    range: Range<u64>,
}

#[derive(Clone, Debug)]
enum Storage {
    File(Arc<File>),
    Memory(Arc<[u8]>),
}

impl Data {
    pub fn open(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(Error::io(&name))?;
        let metadata = file.metadata().map_err(Error::io(&name))?;
        // Some file systems claim a length of zero for files that they make up when read.
        if metadata.is_file() && metadata.len() > 0 {
            return Self::of_file(&name, file);
        }
        Self::of_pipe(&name, file)
    }

    /// Copies `pipe` to a temporary file, as input is read more than once.
    pub fn of_pipe(name: &str, mut pipe: impl Read) -> Result<Self> {
        let folder = std::env::temp_dir().display().to_string();
        let mut spool = tempfile::tempfile().map_err(Error::io(&folder))?;
        io::copy(&mut pipe, &mut spool).map_err(Error::io(name))?;
        Self::of_file(name, spool)
    }

    /// `file` must be a regular file.
    pub fn of_file(name: &str, file: File) -> Result<Self> {
        let length = file.metadata().map_err(Error::io(name))?.len();
        Ok(Self { name: name.into(), storage: Storage::File(Arc::new(file)), range: 0..length })
    }

    pub fn of_bytes(name: &str, bytes: &[u8]) -> Self {
        Self {
            name: name.into(),
            storage: Storage::Memory(bytes.into()),
            range: 0..bytes.len() as u64,
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn length(&self) -> u64 {
        self.range.end - self.range.start
    }

    /// `range` must lie within the data.
    pub fn part(&self, range: Range<u64>) -> Self {
        Self { range: self.range.start + range.start..self.range.start + range.end, ..self.clone() }
    }

    pub fn reader(&self) -> BufReader<Self> {
        BufReader::with_capacity(1 << 16, self.clone())
    }

    /// An error at `offset` in this data.
    pub fn error(&self, offset: u64, cause: impl Into<String>) -> Error {
        Error::Byte {
            file: self.name().to_owned(),
            offset: self.range.start + offset,
            cause: cause.into(),
        }
    }

    /// For `map_err` on reading it.
    pub fn io(&self) -> impl FnOnce(io::Error) -> Error {
        Error::io(self.name())
    }
}

/// Reading takes bytes off the front.
impl Read for Data {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.length().min(buffer.len() as u64) as usize;
        let (buffer, start) = (&mut buffer[..count], self.range.start);
        match &self.storage {
            Storage::File(file) => file.read_exact_at(buffer, start)?,
            Storage::Memory(bytes) => buffer.copy_from_slice(&bytes[start as usize..][..count]),
        }
        self.range.start += count as u64;
        Ok(count)
    }
}
