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
    /// Refuse a container that states a longer file; a few bytes can expand to very many
    #[arg(long, value_name = "BYTES", default_value_t = 64 << 30)]
    max_size: u64,
    /// A container, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// A file, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
}

pub fn run(args: &Args) -> Result<()> {
    let container = Container::open(&input::open(&args.input)?)?;
    let Container { coder, payload, length, .. } = &container;
    if *length > args.max_size {
        let (name, limit) = (payload.name(), args.max_size);
        return Err(Error::Input(format!(
            "{name}: it states a file of {length} bytes, which is over --max-size {limit}"
        )));
    }
    let mut output = Output::create(&args.output)?;
    container.restore::<Error>(&output.name.clone(), &mut output, |restorer| {
        match args.engine {
            Engine::Golden => Ok(coder.decode(payload, restorer)),
            Engine::Rtl => {
                let config =
                    find_core(&format!("{}-dec", coder.name()))?.configure(&coder.settings())?;
                Ok(engine::decode(&Model::build(&assets::library(), &config)?, payload, restorer)?)
            }
        }
    })?;
    output.commit()
}
