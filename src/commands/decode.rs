//! `renorm decode`.

use std::path::PathBuf;

use renorm_formats::container::Container;
use renorm_sim::{Model, engine, find_core};

use crate::error::{Error, Result};
use crate::options::Engine;
use crate::output::Output;
use crate::{assets, input};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  renorm decode --engine rtl book.rn book.txt")]
pub struct Args {
    #[arg(long, value_enum, default_value_t = Engine::Golden)]
    engine: Engine,
    /// A container, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// A file, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
}

pub fn run(args: &Args) -> Result<()> {
    let container = Container::open(&input::open(&args.input)?)?;
    let Container { coder, payload, .. } = &container;
    let mut output = Output::create(&args.output)?;
    container.restore::<Error>(&output.name.clone(), &mut output, |restorer| {
        match args.engine {
            Engine::Golden => Ok(coder.decode(payload, restorer)),
            Engine::Rtl => {
                let config = find_core(&format!("{}-dec", coder.name()))?
                    .configure(coder.setting().as_slice())?;
                Ok(engine::decode(&Model::build(&assets::library(), &config)?, payload, restorer)?)
            }
        }
    })?;
    output.commit()
}
