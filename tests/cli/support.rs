use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub use crate::skipping::has_program;
use crate::skipping::say_skipped;

/// A scratch folder, with a space in its name, to run the command in.
pub struct Sandbox {
    folder: TempDir,
    variables: Vec<(String, String)>,
}

pub struct Finished {
    pub status: i32,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self { folder: TempDir::with_prefix("renorm test ").unwrap(), variables: Vec::new() }
    }

    /// As before `renorm setup`, on a machine without a Verilator of its own.
    pub fn without_tools() -> Self {
        Self::new().with_variable("RENORM_HOME", "empty").with_variable("PATH", "/nowhere")
    }

    pub fn with_variable(mut self, name: &str, value: &str) -> Self {
        self.variables.push((name.into(), value.into()));
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    /// Copies the files of one of the repository's folders here.
    pub fn with_files(self, folder: &str) -> Self {
        for entry in repository_file(folder).read_dir().unwrap().map(Result::unwrap) {
            self.write(entry.file_name().to_str().unwrap(), fs::read(entry.path()).unwrap());
        }
        self
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    #[track_caller]
    pub fn edit(&self, name: &str, from: &str, to: &str) {
        assert!(self.text(name).contains(from), "no {from:?} in {name}");
        self.write(name, self.text(name).replace(from, to));
    }

    pub fn rename(&self, from: &str, to: &str) {
        self.write(to, self.read(from));
        fs::remove_file(self.path(from)).unwrap();
    }

    /// Like [`Self::run`], with at most so many KiB of data.
    pub fn run_capped(&self, kib: u32, arguments: &str) -> Finished {
        let script = format!("ulimit -d {kib}; exec \"$0\" {arguments}");
        let renorm = quoted(env!("CARGO_BIN_EXE_renorm").as_ref());
        self.run_program("sh", &format!("-c '{script}' {renorm}"))
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn file_names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.folder.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Runs `renorm` with arguments quoted as for a shell.
    pub fn run(&self, arguments: &str) -> Finished {
        self.pipe(arguments, b"")
    }

    pub fn pipe(&self, arguments: &str, stdin: &[u8]) -> Finished {
        self.spawn(env!("CARGO_BIN_EXE_renorm"), arguments, stdin)
    }

    pub fn run_program(&self, program: &str, arguments: &str) -> Finished {
        self.spawn(program, arguments, b"")
    }

    fn spawn(&self, program: &str, arguments: &str, stdin: &[u8]) -> Finished {
        let mut child = Command::new(program)
            .args(shlex::split(arguments).unwrap())
            .env_remove("MAKEFLAGS")
            .env_remove("MAKELEVEL")
            .envs(self.variables.iter().cloned())
            .current_dir(self.folder.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(stdin).unwrap();
        let output = child.wait_with_output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        let status = output.status.code().unwrap_or_else(|| panic!("{arguments}: {stderr}"));
        Finished { status, stdout: output.stdout, stderr }
    }
}

impl Finished {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}{}", String::from_utf8_lossy(&self.stdout), self.stderr);
        self
    }

    #[track_caller]
    pub fn complains(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} in {:?}", self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.text().contains(text), "no {text:?} in {:?}", self.text());
        self
    }

    pub fn text(&self) -> String {
        String::from_utf8(self.stdout.clone()).unwrap()
    }

    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.stdout).unwrap()
    }
}

pub fn quoted(path: &Path) -> String {
    shlex::try_quote(path.to_str().unwrap()).unwrap().into_owned()
}

pub fn repository_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

/// A folder of outside data, below the one that `RENORM_CORPUS` names.
pub fn corpus(name: &str) -> Option<PathBuf> {
    Some(folder_in("RENORM_CORPUS", &format!("{name}/"))?.join(name))
}

/// The folder that `variable` names. Without one, says that the test is skipped.
pub fn folder_in(variable: &str, contents: &str) -> Option<PathBuf> {
    let folder = std::env::var_os(variable).filter(|folder| !folder.is_empty());
    if folder.is_none() {
        say_skipped(&format!("set {variable} to a folder that holds {contents}"));
    }
    Some(Path::new(&folder?).canonicalize().unwrap())
}
