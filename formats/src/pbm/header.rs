//! The header of a PBM image.

use std::io;

use super::malformed;

const MAX_WIDTH: u64 = 1 << 20;
const MAX_HEIGHT: u64 = u32::MAX as u64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Header {
    /// P1 rather than P4.
    pub plain: bool,
    pub width: u64,
    pub height: u64,
}

pub fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == 0x0b
}

pub fn ends_line(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

impl Header {
    pub fn pixels(&self) -> u64 {
        self.width * self.height
    }

    /// Takes bytes from `next` up to the one white space that ends the header, and no further: a
    /// raster may well start with a byte that looks like white space.
    pub fn parse(mut next: impl FnMut() -> io::Result<Option<u8>>) -> io::Result<Self> {
        let plain = match [next()?, next()?] {
            [Some(b'P'), Some(kind @ (b'1' | b'4'))] => kind == b'1',
            _ => return Err(malformed("a PBM image starts with P1 or P4")),
        };
        // As in Netpbm, a comment counts as the line ending that closes it.
        let mut character = || {
            let mut in_comment = false;
            loop {
                let byte = next()?.ok_or_else(|| malformed("the image ends in its header"))?;
                in_comment = byte == b'#' || (in_comment && !ends_line(byte));
                if !in_comment {
                    return Ok(byte);
                }
            }
        };
        let width = number(&mut character, "width", MAX_WIDTH)?;
        Ok(Self { plain, width, height: number(&mut character, "height", MAX_HEIGHT)? })
    }
}

fn number(mut character: impl FnMut() -> io::Result<u8>, name: &str, max: u64) -> io::Result<u64> {
    let mut value = None;
    loop {
        match (character()?, value) {
            (digit @ b'0'..=b'9', _) => {
                value = Some(10 * value.unwrap_or(0) + u64::from(digit - b'0'))
            }
            (byte, None) if is_space(byte) => {}
            (byte, Some(value)) if is_space(byte) => return Ok(value),
            (byte, _) => {
                return Err(malformed(format!(
                    "unexpected `{}` in the {name}",
                    byte.escape_ascii()
                )));
            }
        }
        if value > Some(max) {
            return Err(malformed(format!("the {name} is over the limit of {max}")));
        }
    }
}
