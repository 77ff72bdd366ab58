//! A user's own Verilog files.

use std::io::Read;
use std::path::{Path, PathBuf};

use renorm_flow::Source;
use renorm_sim::Library;

use crate::assets;
use crate::error::{Error, Result};

/// The most text that a file may come to, with all that it includes.
const MOST_BYTES: usize = 64 << 20;

#[derive(clap::Args)]
pub struct UserRtl {
    /// Verilog files of your own; a module that they define replaces ours of the same name
    #[arg(long, value_name = "FILE", num_args = 1..)]
    pub rtl: Vec<PathBuf>,
    /// Your top module, if it is not named like ours
    #[arg(long, value_name = "MODULE", requires = "rtl")]
    pub top: Option<String>,
}

impl UserRtl {
    pub fn library(&self) -> Result<Library> {
        let mut files = Vec::new();
        for (index, path) in self.rtl.iter().enumerate() {
            let mut text = String::new();
            read_with_includes(path, &mut Vec::new(), &mut text)?;
            files.push(Source { name: format!("user/{index}/{}", plain_name(path)), text });
        }
        Ok(assets::library().with_user_rtl(files, self.top.clone())?)
    }
}

/// The file's name, fit to go into tool scripts.
fn plain_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.replace(|c: char| !c.is_ascii_alphanumeric() && !".-".contains(c), "_")
}

/// Includes are looked for beside the file and in the working folder, and pasted in, so that the
/// cache notices when one changes. `open` holds the files that are being read.
fn read_with_includes(path: &Path, open: &mut Vec<PathBuf>, text: &mut String) -> Result<()> {
    let identity = path.canonicalize().map_err(Error::file(path))?;
    if open.contains(&identity) {
        return Ok(());
    }
    let mut bytes = Vec::new();
    let read = std::fs::File::open(path)
        .and_then(|file| file.take(MOST_BYTES as u64).read_to_end(&mut bytes));
    if read.map_err(Error::file(path))? + text.len() >= MOST_BYTES {
        return Err(Error::Input(format!(
            "{}: the RTL is over {} MiB long",
            path.display(),
            MOST_BYTES >> 20
        )));
    }
    open.push(identity);
    let contents = String::from_utf8_lossy(&bytes);
    for (number, line) in (1..).zip(contents.trim_start_matches('\u{feff}').lines()) {
        let name =
            line.trim_start().strip_prefix("`include").and_then(|rest| rest.split('"').nth(1));
        let places =
            name.into_iter().flat_map(|name| [path.with_file_name(name), PathBuf::from(name)]);
        match places.into_iter().find(|place| place.is_file()) {
            Some(included) => {
                *text += &format!("`line 1 \"{}\" 0\n", plain_name(&included));
                read_with_includes(&included, open, text)?;
                *text += &format!("`line {} \"{}\" 0\n", number + 1, plain_name(path));
            }
            None => text.extend([line, "\n"]),
        }
    }
    open.pop();
    Ok(())
}
