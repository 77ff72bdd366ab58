//! `renorm encode`.

use std::io::Write;
use std::path::PathBuf;

use renorm_golden::mcoder::{Contexts, Encoder};
use renorm_sim::bench::{self, Observer, Run, Stall};
use renorm_sim::{Beat, Model};

use crate::assets;
use crate::error::{Error, Result};
use crate::input::Input;
use crate::options::Params;
use crate::output::Output;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  renorm encode --coder mcoder --raw slice.bins slice.raw")]
pub struct Args {
    #[arg(long, value_parser = ["mcoder"])]
    coder: String,
    #[command(flatten)]
    params: Params,
    #[arg(long, value_enum, default_value_t = Engine::Golden)]
    engine: Engine,
    /// Write the bare payload: of a trace, its streams joined
    #[arg(long, required = true)]
    raw: bool,
    /// A trace, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// A file, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Engine {
    /// The Rust model
    Golden,
    /// The Verilog core under Verilator
    Rtl,
}

pub fn run(args: &Args) -> Result<()> {
    let config = args.params.configure(&format!("{}-enc", args.coder))?;
    let (stimulus, _) = Input::new(&args.input)?.survey(config.contexts())?;
    let mut output = Output::create(&args.output)?;
    match args.engine {
        Engine::Golden => {
            let (mut source, mut ops) = (stimulus.open(0)?, Vec::new());
            let (mut encoder, mut contexts) = (Encoder::new(), Contexts::new());
            while source.read(&mut ops).map(|()| !ops.is_empty())? {
                ops.drain(..).for_each(|op| encoder.apply(&mut contexts, op));
                output.write_all(&encoder.take_bytes()).map_err(Error::file(&output.name))?;
            }
        }
        Engine::Rtl => {
            let model = Model::build(&assets::library(), &config)?;
            let run = Run { stimulus: &stimulus, seed: 0, stall: Stall::NEVER };
            if let Some(mismatch) = bench::run(&model, run, &mut output)?.mismatch {
                return Err(Error::Mismatch(mismatch.describe(config.core.symbol)));
            }
        }
    }
    output.commit()
}

impl Observer for Output {
    fn output(&mut self, beat: &Beat) -> renorm_sim::Result<()> {
        let written = beat.bytes().try_for_each(|byte| self.write_all(&[byte]));
        Ok(written.map_err(renorm_formats::Error::io(&self.name))?)
    }
}
