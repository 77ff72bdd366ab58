//! `renorm import`.

use std::io;
use std::path::PathBuf;

use renorm_formats::syntax;
use renorm_formats::trace::{Clip, Writer};
use renorm_hevc::Batch;
use renorm_hevc::cores::{Decoder, MOST_SIDE};

use crate::error::{Error, Result};
use crate::input;
use crate::output::{Output, note};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  renorm import clip.hevc clip.bins.gz
  renorm import --syntax clip.hevc clip.txt
  ffmpeg -i film.mp4 -c:v copy -f hevc - | renorm import - film.bins

verify, vectors, compare and bench also take the stream itself:
  renorm verify mcoder-enc mcoder-dec --input clip.hevc")]
pub struct Args {
    /// An Annex B H.265 stream, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The text, compressed if its name ends in .gz, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// Write the records of hevc-dec and hevc-enc, and no trace of bins
    #[arg(long)]
    syntax: bool,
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
    let is_gzip = args.output.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz"));
    let mut clip = Clip::of_data(&file).keep_going(args.keep_going);
    let write = if args.syntax { write_syntax } else { write_trace };
    write(&mut clip, output, is_gzip)?.commit()?;
    input::note_remarks(&file, &clip.summary());
    note(format!("{}: {}", file.name(), clip.summary()));
    Ok(())
}

fn write_syntax(clip: &mut Clip, output: Output, is_gzip: bool) -> Result<Output> {
    let name = output.name.clone();
    let mut text = syntax::Writer::new(output, is_gzip).map_err(Error::file(&name))?;
    let mut decoder = Decoder::new(MOST_SIDE);
    while let Some(segment) = clip.next_segment(MOST_SIDE)? {
        text.records(&decoder.records(&segment)).map_err(Error::file(&name))?;
    }
    text.finish().map_err(Error::file(&name))
}

fn write_trace(clip: &mut Clip, output: Output, is_gzip: bool) -> Result<Output> {
    let name = output.name.clone();
    let mut trace = if is_gzip { Writer::gzip(output) } else { Writer::plain(output) };
    trace.comment("The slice data of an H.265 stream").map_err(Error::file(&name))?;
    while let Some(batch) = clip.next_batch()? {
        write_batch(batch, &mut trace).map_err(Error::file(&name))?;
    }
    trace.finish().map_err(Error::file(&name))
}

fn write_batch(Batch { ops, ends }: &Batch, trace: &mut Writer<Output>) -> io::Result<()> {
    let mut written = 0;
    for (end, bytes) in ends {
        trace.ops(&ops[written..*end])?;
        trace.expect(bytes)?;
        written = *end;
    }
    trace.ops(&ops[written..])
}
