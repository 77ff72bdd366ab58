//! Installs the pinned tools into a Python virtual environment of their own.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::Command;

use sha2::{Digest, Sha256};

use crate::{Result, Tool, cache, home, process};

fn requirements() -> Vec<&'static str> {
    let pins: BTreeSet<&str> = Tool::ALL.iter().filter_map(|tool| tool.requirement()).collect();
    pins.into_iter().collect()
}

/// The environment's folder. Its name follows the pins, so releases do not disturb each other.
pub fn environment() -> Result<PathBuf> {
    let pins = Sha256::digest(requirements().join(" "));
    Ok(home()?.join(format!("tools-{}", hex::encode(&pins[..4]))))
}

/// Installs the tools unless they are there, telling `announce` first.
pub fn install(announce: impl FnOnce(&[&str])) -> Result<PathBuf> {
    let environment = environment()?;
    cache::build_once(&environment, |folder| {
        announce(&requirements());
        process::run(Tool::PYTHON.command()?.args(["-m", "venv"]).arg(folder), folder, "venv.log")?;
        let mut pip = Command::new(folder.join("bin/python"));
        pip.args(["-m", "pip", "install", "--only-binary=:all:"]).args(requirements());
        process::run(&mut pip, folder, "pip.log")
    })?;
    Ok(environment)
}
