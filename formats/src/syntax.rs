//! The syntax stream of the H.265 cores as text: one record a line. See docs/formats.md.

use std::io::{self, BufWriter, Write};

use renorm_hevc::records::Record;

use crate::sink::Sink;

const VERSION_LINE: &str = "renorm-syntax 1";

pub struct Writer<W: Write>(BufWriter<Sink<W>>);

impl<W: Write> Writer<W> {
    pub fn new(output: W, is_gzip: bool) -> io::Result<Self> {
        let sink = if is_gzip { Sink::gzip(output, u64::MAX) } else { Sink::Plain(output) };
        let mut text = sink.buffered();
        writeln!(text, "{VERSION_LINE}")?;
        Ok(Self(text))
    }

    pub fn records(&mut self, records: &[Record]) -> io::Result<()> {
        records.iter().try_for_each(|record| writeln!(self.0, "{record}"))
    }

    pub fn finish(self) -> io::Result<W> {
        self.0.into_inner()?.finish()
    }
}
