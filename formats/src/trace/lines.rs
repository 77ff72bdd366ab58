//! Lines of text, however the file was saved.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

/// The longest line, in bytes. An `expect` line may hold a whole slice.
pub const MAX_LINE: usize = 16 << 20;

/// The most text that a gzip file may expand to: about 600 million bins.
pub const MAX_EXPANDED: u64 = 4 << 30;

/// Fails where its reader would go past a limit.
struct Limited<R>(io::Take<R>);

impl<R: Read> Read for Limited<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        match self.0.limit() {
            0 => Err(io::Error::other(format!("it expands to over {} GiB", MAX_EXPANDED >> 30))),
            _ => Ok(count),
        }
    }
}

pub struct Lines {
    text: BufReader<Box<dyn Read>>,
    after_carriage_return: bool,
}

impl Lines {
    /// Undoes gzip and UTF-16, and drops a byte-order mark.
    pub fn new(file: Box<dyn Read>) -> io::Result<Self> {
        let (magic, file) = peek(file)?;
        let file = if magic == [0x1f, 0x8b] {
            Box::new(Limited(MultiGzDecoder::new(file).take(MAX_EXPANDED + 1)))
        } else {
            file
        };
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limit_is_an_error_and_not_an_early_end() {
        let read = |limit: u64| Limited(b"four".take(limit + 1)).read_to_end(&mut Vec::new()).ok();
        assert_eq!((read(4), read(3)), (Some(4), None));
    }
}
