//! Writes a trace.

use std::io::{self, BufWriter, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use renorm_golden::Op;

use super::CONTEXTS;

const EXPECT_BYTES_PER_LINE: usize = 32;

pub struct Writer<W: Write>(BufWriter<Sink<W>>);

enum Sink<W: Write> {
    Plain(W),
    Gzip(Box<GzEncoder<W>>),
}

impl<W: Write> Writer<W> {
    pub fn plain(output: W) -> Self {
        Self(BufWriter::new(Sink::Plain(output)))
    }

    pub fn gzip(output: W) -> Self {
        Self(BufWriter::new(Sink::Gzip(Box::new(GzEncoder::new(output, Compression::default())))))
    }

    pub fn comment(&mut self, text: &str) -> io::Result<()> {
        text.split(['\n', '\r']).try_for_each(|line| writeln!(self.0, "# {line}"))
    }

    /// A trace has no record for a clear, which is written as a `set` of every context.
    pub fn op(&mut self, op: Op) -> io::Result<()> {
        if let Some(context) = op.context().filter(|&context| context >= CONTEXTS) {
            return Err(io::Error::other(format!("a trace cannot name context {context}")));
        }
        match op {
            Op::Decision { context, bin } => writeln!(self.0, "d {context} {}", u8::from(bin)),
            Op::Bypass(bin) => writeln!(self.0, "b {}", u8::from(bin)),
            Op::Terminate(bin) => writeln!(self.0, "t {}", u8::from(bin)),
            Op::End => writeln!(self.0, "t 1"),
            Op::Load { context, value } => {
                writeln!(self.0, "set {context} {} {}", value.state(), u8::from(value.mps()))
            }
            Op::Clear => {
                (0..CONTEXTS).try_for_each(|context| writeln!(self.0, "set {context} 0 0"))
            }
        }
    }

    /// The bytes of the stream just ended.
    pub fn expect(&mut self, payload: &[u8]) -> io::Result<()> {
        let mut lines = payload.chunks(EXPECT_BYTES_PER_LINE);
        lines.try_for_each(|bytes| writeln!(self.0, "expect {}", hex::encode(bytes)))
    }

    pub fn finish(self) -> io::Result<W> {
        match self.0.into_inner()? {
            Sink::Plain(output) => Ok(output),
            Sink::Gzip(encoder) => encoder.finish(),
        }
    }
}

impl<W: Write> Write for Sink<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Plain(output) => output.write(bytes),
            Self::Gzip(encoder) => encoder.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Plain(output) => output.flush(),
            Self::Gzip(encoder) => encoder.flush(),
        }
    }
}
