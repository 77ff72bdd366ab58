//! Tests that cannot run say so.

use std::io::Write;
use std::process::{Command, Stdio};

/// Whether a program of `scripts/install-test-tools` is there. In CI it must be.
pub fn has_program(program: &str) -> bool {
    let is_there = Command::new(program).arg("-help").stdin(Stdio::null()).output().is_ok();
    assert!(is_there || std::env::var_os("CI").is_none(), "{program} is missing");
    if !is_there {
        say_skipped(&format!("{program} is missing; see scripts/install-test-tools"));
    }
    is_there
}

/// Written directly, since the test runner swallows what `eprintln!` prints.
pub fn say_skipped(reason: &str) {
    std::io::stderr().write_all(format!("skipped: {reason}\n").as_bytes()).unwrap();
}
