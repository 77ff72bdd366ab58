//! The `.bins` trace: one operation a line, plain or gzip. See docs/formats.md.

mod clip;
mod lines;
mod plain;
mod reader;
mod survey;
mod writer;

use crate::Data;
pub use clip::{Clip, is_clip, video_format};
pub use reader::{Reader, Record};
pub use survey::{Records, Survey, survey};
pub use writer::Writer;

/// Context numbers in a trace are below this.
pub const CONTEXTS: u16 = 1024;

/// Whether `file` is named like a trace, is a well-formed one, or is a clip that stands for one.
pub fn is_trace(file: &Data) -> bool {
    let name = file.name().to_ascii_lowercase();
    let reads_to_its_end = |mut reader: Reader| {
        std::iter::from_fn(|| reader.next_record().transpose()).all(|record| record.is_ok())
    };
    name.ends_with(".bins")
        || name.ends_with(".bins.gz")
        || is_clip(file)
        || Reader::of_data(file).is_ok_and(reads_to_its_end)
}
