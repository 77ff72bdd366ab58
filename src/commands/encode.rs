//! `renorm encode`.

use std::io::Write;
use std::path::PathBuf;

use renorm_formats::{Coder, container};
use renorm_sim::stimulus::Stimulus;
use renorm_sim::{Config, Model, engine};

use crate::assets;
use crate::error::{Error, Result};
use crate::input::{self, ModelChoice};
use crate::options::{Engine, Params};
use crate::output::Output;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  renorm encode --coder range book.txt book.rn
  renorm encode --coder blade --param BLOCK=12 --engine rtl page.pbm page.rn
  renorm encode --coder window --param IMAGINARY=1 book.txt book.rn
  renorm encode --coder mcoder --raw slice.bins slice.raw")]
pub struct Args {
    #[arg(long, value_parser = Coder::NAMES)]
    coder: String,
    #[command(flatten)]
    model: ModelChoice,
    #[command(flatten)]
    params: Params,
    #[arg(long, value_enum, default_value_t = Engine::Golden)]
    engine: Engine,
    /// Write the bare payload in place of a container; of a trace, its streams joined
    #[arg(long)]
    raw: bool,
    /// A file, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// A file, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
}

pub fn run(args: &Args) -> Result<()> {
    let config = args.params.configure(&format!("{}-enc", args.coder))?;
    let coder = config.coder()?;
    let file = input::open(&args.input)?;
    let mut output = Output::create(&args.output)?;
    let name = output.name.clone();
    if args.raw {
        encode(
            args.engine,
            &config,
            &args.model.prepare(&file, &config)?.stimulus,
            &name,
            &mut output,
        )?;
    } else {
        let (model, stimulus) = args.model.for_file(&file, &config)?;
        let mut container = container::Writer::new(&name, &mut output, &coder, model, &file)?;
        encode(args.engine, &config, &stimulus, &name, &mut container)?;
        container.finish().map_err(Error::file(name))?;
    }
    output.commit()
}

fn encode(
    engine: Engine,
    config: &Config,
    stimulus: &Stimulus,
    name: &str,
    output: &mut impl Write,
) -> Result<()> {
    let mut write = |bytes: &[u8]| output.write_all(bytes).map_err(renorm_formats::Error::io(name));
    match engine {
        Engine::Golden => config.coder()?.encode(stimulus.open(0)?.as_mut(), &mut write)?,
        Engine::Rtl => {
            engine::encode(&Model::build(&assets::library(), config)?, stimulus, &mut write)?
        }
    }
    Ok(())
}
