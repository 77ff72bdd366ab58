//! Where written text goes: to an output as it is, or through gzip.

use std::io::{self, BufWriter, Write};

use flate2::Compression;
use flate2::write::GzEncoder;

/// Even this level takes longer than parsing a clip does; see docs/import.md.
const GZIP_LEVEL: u32 = 2;

const BUFFER_BYTES: usize = 1 << 16;

pub enum Sink<W: Write> {
    Plain(W),
    /// `room` is what is left of `limit`.
    Gzip {
        encoder: Box<GzEncoder<W>>,
        limit: u64,
        room: u64,
    },
}

impl<W: Write> Sink<W> {
    /// `limit` is how much text its reader would take.
    pub fn gzip(output: W, limit: u64) -> Self {
        let encoder = Box::new(GzEncoder::new(output, Compression::new(GZIP_LEVEL)));
        Self::Gzip { encoder, limit, room: limit }
    }

    pub fn buffered(self) -> BufWriter<Self> {
        BufWriter::with_capacity(BUFFER_BYTES, self)
    }

    pub fn finish(self) -> io::Result<W> {
        match self {
            Self::Plain(output) => Ok(output),
            Self::Gzip { encoder, .. } => encoder.finish(),
        }
    }
}

impl<W: Write> Write for Sink<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Plain(output) => output.write(bytes),
            Self::Gzip { room, limit, .. } if bytes.len() as u64 > *room => {
                Err(io::Error::other(format!(
                    "a gzip trace holds at most {} GiB of text; write a plain one",
                    *limit >> 30
                )))
            }
            Self::Gzip { encoder, room, .. } => {
                encoder.write(bytes).inspect(|&count| *room -= count as u64)
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Plain(output) => output.flush(),
            Self::Gzip { encoder, .. } => encoder.flush(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_more_is_compressed_than_can_be_read_back() {
        let mut sink = Sink::gzip(Vec::new(), 8);
        let results = [(); 3].map(|()| sink.write_all(b"b 1\n").is_ok());
        assert_eq!(results, [true, true, false]);
    }
}
