//! PBM images, split into pixels and a frame: all the rest that it takes to restore the file.
//!
//! The frame is the header, then for P1 the raster's text with every pixel written as 0, for P4 the
//! padding bits of each row that has some, and then whatever follows the raster.

mod header;

use std::io::{self, BufRead, Read, Write};

pub use header::Header;

/// What is wrong with an image is an error of this kind.
pub const MALFORMED: io::ErrorKind = io::ErrorKind::InvalidData;

fn malformed(cause: impl Into<String>) -> io::Error {
    io::Error::new(MALFORMED, cause.into())
}

/// Reads an image or a frame, row by row.
pub struct Scanner<R> {
    pub header: Header,
    input: R,
    offset: u64,
    rows_done: u64,
}

impl<R: BufRead> Scanner<R> {
    pub fn new(input: R) -> Self {
        Self { header: Header::default(), input, offset: 0, rows_done: 0 }
    }

    /// How many bytes have been read.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    pub fn has_rows_left(&self) -> bool {
        self.header.width > 0 && self.rows_done < self.header.height
    }

    /// Reads the header and copies it to `copy`.
    pub fn start(&mut self, copy: &mut impl Write) -> io::Result<()> {
        self.header = Header::parse(|| {
            let byte = self.next_byte()?;
            copy.write_all(byte.as_slice())?;
            Ok(byte)
        })?;
        Ok(())
    }

    /// Splits the image's next row into `pixels` and its part of the `frame`.
    pub fn split_row(&mut self, pixels: &mut Vec<bool>, frame: &mut impl Write) -> io::Result<()> {
        pixels.clear();
        if self.header.plain {
            self.copy_plain_row(frame, |pixel| {
                pixels.push(pixel);
                false
            })?;
        } else {
            for first in (0..self.header.width).step_by(8) {
                let (byte, count) = (self.raster_byte()?, (self.header.width - first).min(8));
                pixels.extend((0..count).map(|bit| byte << bit & 0x80 != 0));
                if count < 8 {
                    frame.write_all(&[byte & 0xff >> count])?;
                }
            }
        }
        self.rows_done += 1;
        Ok(())
    }

    /// Joins the frame's next row with `pixels`.
    pub fn join_row(&mut self, pixels: &[bool], image: &mut impl Write) -> io::Result<()> {
        if self.header.plain {
            let mut pixels = pixels.iter();
            self.copy_plain_row(image, |_| pixels.next() == Some(&true))?;
        } else {
            for group in pixels.chunks(8) {
                let padding = if group.len() < 8 { self.raster_byte()? } else { 0 };
                let bits = group.iter().zip(0..).map(|(&pixel, bit)| u8::from(pixel) << (7 - bit));
                image.write_all(&[bits.fold(padding, |byte, bit| byte | bit)])?;
            }
        }
        self.rows_done += 1;
        Ok(())
    }

    /// Copies what follows the raster.
    pub fn finish(&mut self, copy: &mut impl Write) -> io::Result<()> {
        io::copy(&mut self.input, copy).map(drop)
    }

    fn copy_plain_row(
        &mut self,
        copy: &mut impl Write,
        mut replace: impl FnMut(bool) -> bool,
    ) -> io::Result<()> {
        let (mut pixels, mut in_comment) = (0, false);
        while pixels < self.header.width {
            let mut byte = self.raster_byte()?;
            in_comment = byte == b'#' || (in_comment && !header::ends_line(byte));
            if !in_comment && !header::is_space(byte) {
                if !matches!(byte, b'0' | b'1') {
                    return Err(malformed(format!(
                        "a pixel must be 0 or 1, not `{}`",
                        byte.escape_ascii()
                    )));
                }
                byte = b'0' + u8::from(replace(byte == b'1'));
                pixels += 1;
            }
            copy.write_all(&[byte])?;
        }
        Ok(())
    }

    fn raster_byte(&mut self) -> io::Result<u8> {
        let (row, rows) = (self.rows_done + 1, self.header.height);
        self.next_byte()?.ok_or_else(|| malformed(format!("the image ends in row {row} of {rows}")))
    }

    fn next_byte(&mut self) -> io::Result<Option<u8>> {
        let byte = self.input.by_ref().bytes().next().transpose()?;
        self.offset += u64::from(byte.is_some());
        Ok(byte)
    }
}
