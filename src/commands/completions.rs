//! `renorm completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use crate::Cli;
use crate::error::Result;
use crate::output::print;

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  renorm completions bash > ~/.local/share/bash-completion/completions/renorm"
)]
pub struct Args {
    shell: Shell,
}

pub fn run(args: &Args) -> Result<()> {
    // The generator panics when it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "renorm", &mut script);
    print(String::from_utf8_lossy(&script).trim_end())
}
