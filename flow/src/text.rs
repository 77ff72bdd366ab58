//! Small text files that people write, on any system.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

use crate::{Error, Result};

/// The file's text, with `\n` for every line end. It may be UTF-8 or UTF-16, with or without a
/// byte-order mark.
pub fn read(path: &Path, most_mib: u64) -> Result<String> {
    let fault = |cause: String| Error::Input(format!("{}: {cause}", path.display()));
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(most_mib << 20).read_to_end(&mut bytes));
    if read.map_err(|error| fault(error.to_string()))? as u64 == most_mib << 20 {
        return Err(fault(format!("it must be under {most_mib} MiB long")));
    }
    let unmarked = match bytes[..] {
        [0, 1..=0x7f, ..] => UTF_16BE,
        [1..=0x7f, 0, ..] => UTF_16LE,
        _ => UTF_8,
    };
    Ok(unmarked.decode(&bytes).0.replace("\r\n", "\n").replace('\r', "\n"))
}
