//! `renorm import`.

use std::io;
use std::path::PathBuf;

use renorm_formats::trace::{Clip, Writer};
use renorm_hevc::Batch;

use crate::error::{Error, Result};
use crate::input;
use crate::output::{Output, note};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  renorm import clip.hevc clip.bins.gz
  ffmpeg -i film.mp4 -c:v copy -f hevc - | renorm import - film.bins

verify, vectors, compare and bench also take the stream itself:
  renorm verify mcoder-enc mcoder-dec --input clip.hevc")]
pub struct Args {
    /// An Annex B H.265 stream, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The trace, compressed if its name ends in .gz, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// Skip the slices of a damaged stream that cannot be parsed, and take the whole ones
    #[arg(long)]
    keep_going: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let file = input::open(&args.input)?;
    if let Some(advice) = input::other_video(&file) {
        return Err(Error::Input(advice));
    }
    let output = Output::create(&args.output)?;
    let name = output.name.clone();
    let is_gzip = args.output.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz"));
    let mut trace = if is_gzip { Writer::gzip(output) } else { Writer::plain(output) };

    let mut clip = Clip::of_data(&file).keep_going(args.keep_going);
    trace.comment("The slice data of an H.265 stream").map_err(Error::file(&name))?;
    while let Some(batch) = clip.next_batch()? {
        write(batch, &mut trace).map_err(Error::file(&name))?;
    }
    trace.finish().map_err(Error::file(&name))?.commit()?;
    input::note_remarks(&file, &clip.summary());
    note(format!("{}: {}", file.name(), clip.summary()));
    Ok(())
}

fn write(Batch { ops, ends }: &Batch, trace: &mut Writer<Output>) -> io::Result<()> {
    let mut written = 0;
    for (end, bytes) in ends {
        trace.ops(&ops[written..*end])?;
        trace.expect(bytes)?;
        written = *end;
    }
    trace.ops(&ops[written..])
}
