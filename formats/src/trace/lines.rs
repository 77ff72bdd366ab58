//! Lines of text, however the file was saved.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

/// The longest line, in bytes. An `expect` line may hold a whole slice.
pub const MAX_LINE: usize = 16 << 20;

pub struct Lines {
    text: BufReader<Box<dyn Read>>,
    after_carriage_return: bool,
}

impl Lines {
    /// Undoes gzip and UTF-16, and drops a byte-order mark.
    pub fn new(file: Box<dyn Read>) -> io::Result<Self> {
        let (magic, file) = peek(file)?;
        let file = if magic == [0x1f, 0x8b] { Box::new(MultiGzDecoder::new(file)) } else { file };
        // A trace starts with an ASCII character, so a zero byte gives away unmarked UTF-16.
        let (start, file) = peek(file)?;
        let mark: &[u8] = match start[..] {
            [1..=0x7f, 0] => &[0xff, 0xfe],
            [0, 1..=0x7f] => &[0xfe, 0xff],
            _ => &[],
        };
        let text = DecodeReaderBytesBuilder::new()
            .utf8_passthru(true)
            .strip_bom(true)
            .build(mark.chain(file));
        Ok(Self {
            text: BufReader::with_capacity(1 << 16, Box::new(text)),
            after_carriage_return: false,
        })
    }

    /// Text that has been fetched already, from the start of a line. It may be empty.
    #[inline]
    pub fn buffered(&self) -> &[u8] {
        if self.after_carriage_return { &[] } else { self.text.buffer() }
    }

    /// Skips `length` bytes of [`Self::buffered`], which must be whole lines that end in LF.
    #[inline]
    pub fn skip(&mut self, length: usize) {
        self.text.consume(length);
    }

    /// Reads the next line, which LF, CRLF, CR or the end of the file ends. `false` if there is none.
    pub fn read(&mut self, line: &mut Vec<u8>) -> io::Result<bool> {
        line.clear();
        loop {
            let buffer = self.text.fill_buf()?;
            if buffer.is_empty() {
                return Ok(!line.is_empty());
            }
            if std::mem::take(&mut self.after_carriage_return) && buffer[0] == b'\n' {
                self.text.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let length = end.unwrap_or(buffer.len());
            if line.len() + length > MAX_LINE {
                return Err(io::Error::other(format!(
                    "the line is over {} MiB long",
                    MAX_LINE >> 20
                )));
            }
            line.extend_from_slice(&buffer[..length]);
            self.after_carriage_return = buffer.get(length) == Some(&b'\r');
            self.text.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                return Ok(true);
            }
        }
    }
}

/// The first two bytes, and a reader that still yields them.
fn peek(mut file: Box<dyn Read>) -> io::Result<(Vec<u8>, Box<dyn Read>)> {
    let mut start = Vec::new();
    file.by_ref().take(2).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(file))))
}
