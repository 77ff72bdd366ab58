//! Runs a tool with its output in a log file.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};

use crate::{Error, IoContext, Result};

const EXCERPT_LINES: usize = 12;

/// Runs `command` in `folder`, logging to the file `log` there.
pub fn run(command: &mut Command, folder: &Path, log: &str) -> Result<()> {
    let log = folder.join(log);
    let file = File::create(&log).at(&log)?;
    let program = Path::new(command.get_program()).to_owned();
    let status = command
        .current_dir(folder)
        .stdin(Stdio::null())
        .stdout(file.try_clone().at(&log)?)
        .stderr(file)
        .status()
        .at(&program)?;
    if status.success() {
        return Ok(());
    }
    let text = String::from_utf8_lossy(&fs::read(&log).at(&log)?).into_owned();
    let program = program.file_name().unwrap_or_default().to_string_lossy().into_owned();
    Err(Error::Failed { program, excerpt: excerpt(&text, &status.to_string()), log })
}

/// The lines from the first error or fatal warning on, or else the last ones.
fn excerpt(log: &str, status: &str) -> String {
    let lines: Vec<&str> = log.lines().collect();
    let find = |marks: &[&str]| {
        lines.iter().position(|line| {
            marks.iter().any(|mark| line.contains(mark)) && !line.contains("Exiting due")
        })
    };
    let first = find(&["%Error", "ERROR", "error:"]).or_else(|| find(&["%Warning"]));
    let first = first.unwrap_or(lines.len().saturating_sub(EXCERPT_LINES));
    let shown = &lines[first..lines.len().min(first + EXCERPT_LINES)];
    if shown.is_empty() { status.to_owned() } else { shown.join("\n") }
}
