//! The `.bins` trace: one operation a line, plain or gzip. See docs/formats.md.

mod lines;
mod reader;
mod survey;
mod writer;

use std::path::Path;

pub use reader::{Reader, Record};
pub use survey::{Survey, survey};
pub use writer::Writer;

/// Context numbers in a trace are below this.
pub const CONTEXTS: u16 = 1024;

/// Whether `path` is named like a trace.
pub fn is_trace_name(path: &Path) -> bool {
    let name = path.as_os_str().to_string_lossy().to_ascii_lowercase();
    name.ends_with(".bins") || name.ends_with(".bins.gz")
}
