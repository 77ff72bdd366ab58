//! Runs a tool with its output in a log file.

use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use crate::{Error, IoContext, Result, interrupt};

const EXCERPT_LINES: usize = 12;

/// Starts `command` with nothing to read.
pub fn spawn(command: &mut Command) -> io::Result<Child> {
    let _guard = interrupt::guard();
    command.stdin(Stdio::null()).spawn()
}

/// Runs `command` in `folder`, logging to the file `log` there.
pub fn run(command: &mut Command, folder: &Path, log: &str) -> Result<()> {
    attempt(command, folder, log)?.map_err(Error::from)
}

/// Like [`run`], but ends the tool after `limit`. Returns whether it finished by itself.
pub fn run_within(
    command: &mut Command,
    folder: &Path,
    log: &str,
    limit: Duration,
) -> Result<bool> {
    let (log, program) = (folder.join(log), Path::new(command.get_program()).to_owned());
    let file = File::create(&log).at(&log)?;
    command.current_dir(folder).stdout(file.try_clone().at(&log)?).stderr(file);
    let (mut child, start) = (spawn(command).at(&program)?, Instant::now());
    while start.elapsed() < limit {
        if let Some(status) = child.try_wait().at(&program)? {
            return Ok(judge(status, &program, &log)?.map(|()| true)?);
        }
        std::thread::sleep(Duration::from_millis(20));
    }
    interrupt::end_tool(child.id() as i32);
    child.wait().at(&program)?;
    Ok(false)
}

/// A run that did not succeed.
pub struct Failure {
    /// All that the tool printed.
    pub text: String,
    error: Error,
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        failure.error
    }
}

/// Like [`run`], for a caller that looks into a failure.
pub fn attempt(
    command: &mut Command,
    folder: &Path,
    log: &str,
) -> Result<std::result::Result<(), Failure>> {
    let log = folder.join(log);
    let file = File::create(&log).at(&log)?;
    finish(command.current_dir(folder).stdout(file.try_clone().at(&log)?).stderr(file), &log)
}

/// Like [`attempt`], with standard output apart in the file `product`.
pub fn produce(
    command: &mut Command,
    folder: &Path,
    product: &str,
    log: &str,
) -> Result<std::result::Result<(), Failure>> {
    let [product, log] = [product, log].map(|name| folder.join(name));
    let [stdout, stderr] = [&product, &log].map(|path| File::create(path).at(path));
    finish(command.current_dir(folder).stdout(stdout?).stderr(stderr?), &log)
}

/// What a tool wrote to `path`.
pub fn read(path: impl AsRef<Path>) -> Result<String> {
    Ok(String::from_utf8_lossy(&fs::read(&path).at(&path)?).into_owned())
}

fn finish(command: &mut Command, log: &Path) -> Result<std::result::Result<(), Failure>> {
    let program = Path::new(command.get_program()).to_owned();
    let status: ExitStatus = spawn(command).and_then(|mut child| child.wait()).at(&program)?;
    judge(status, &program, log)
}

fn judge(
    status: ExitStatus,
    program: &Path,
    log: &Path,
) -> Result<std::result::Result<(), Failure>> {
    interrupt::give_way();
    if status.success() {
        return Ok(Ok(()));
    }
    let text = read(log)?;
    let program = program.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let excerpt = excerpt(&text, &status.to_string());
    Ok(Err(Failure { text, error: Error::Failed { program, excerpt, log: log.to_owned() } }))
}

/// The lines from the first error or fatal warning on, or else the last ones.
pub(crate) fn excerpt(log: &str, status: &str) -> String {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tool_that_runs_too_long_is_ended_and_one_that_fails_is_an_error() {
        let folder = tempfile::tempdir().unwrap();
        let run = |script: &str, seconds| {
            let limit = Duration::from_secs(seconds);
            run_within(Command::new("sh").args(["-c", script]), folder.path(), "log", limit)
        };
        assert!(run("true", 600).unwrap());
        assert!(run("exit 1", 600).is_err());
        assert!(!run("sleep 600", 0).unwrap());
    }
}
