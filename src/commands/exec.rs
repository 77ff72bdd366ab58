//! `renorm exec`.

use std::ffi::OsString;
use std::os::unix::process::CommandExt;

use renorm_flow::setup;

use crate::error::{Error, Result};

#[derive(clap::Args)]
#[command(after_help = "\
The PATH gains verilator, yosys, nextpnr-ecp5, nextpnr-ice40, ecppack, icepack and fusesoc.

Example:
  renorm exec fusesoc --cores-root . run --target lint renorm:renorm:cores")]
pub struct Args {
    /// The program and its arguments
    #[arg(
        value_name = "COMMAND",
        required = true,
        trailing_var_arg = true,
        allow_hyphen_values = true
    )]
    command: Vec<OsString>,
}

pub fn run(Args { command }: &Args) -> Result<()> {
    let error = setup::command_with_tools(&command[0])?.args(&command[1..]).exec();
    Err(Error::Tool(format!(
        "{}: {error}; `renorm setup` installs the tools",
        command[0].display()
    )))
}
