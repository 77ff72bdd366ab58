//! Checks the sizes that an FST file states. The library trusts them, and a wrong one would have it
//! go round in circles or ask for more memory than there is.

use std::io::{self, Read};

use renorm_formats::Data;

/// No compression in FST packs tighter than this, in one round.
const MOST_RATIO: u64 = 1100;

pub fn check(file: &Data) -> io::Result<()> {
    let mut offset = 0;
    while offset < file.length() {
        let mut rest = file.part(offset..file.length());
        let (kind, length) = (byte(&mut rest)?, number(&mut rest)?);
        let is_whole = length >= 8 && length - 8 <= rest.length();
        if !is_whole || !is_plausible(kind, rest.part(0..length - 8)).unwrap_or(false) {
            return Err(io::Error::other(format!("the block at byte {offset} is cut or damaged")));
        }
        offset += 1 + length;
    }
    Ok(())
}

fn is_plausible(kind: u8, mut body: Data) -> io::Result<bool> {
    let length = body.length();
    let most = length.saturating_mul(MOST_RATIO);
    Ok(match kind {
        // Value changes.
        1 | 5 | 8 => {
            let from_end = |back: u64| body.part(length.saturating_sub(back)..length);
            let mut times = from_end(24);
            let (unpacked, packed, count) =
                (number(&mut times)?, number(&mut times)?, number(&mut times)?);
            let index = number(&mut from_end(packed.saturating_add(32)))?;
            let mut frame = body.part(length.min(24)..length);
            let [frame_bytes, frame_packed, _] = [(); 3].map(|()| varint(&mut frame));
            let (frame_packed, left) = (frame_packed?, frame.length());
            let signals = varint(&mut frame.part(frame_packed.min(left)..left))?;
            [packed, index, frame_packed].iter().all(|&size| size <= length)
                && count <= unpacked
                && unpacked.max(frame_bytes?) <= most
                && signals <= 1 << 28
        }
        // The times at which dumping was off.
        2 => varint(&mut body)? <= length,
        // The signals' widths.
        3 => number(&mut body)?.max(number(&mut body)?) <= most,
        // The hierarchy, packed once or twice.
        4 | 6 => number(&mut body)? <= most,
        7 => {
            let (unpacked, halfway) = (number(&mut body)?, varint(&mut body)?);
            halfway <= most && unpacked <= halfway.saturating_mul(MOST_RATIO)
        }
        _ => true,
    })
}

fn byte(data: &mut Data) -> io::Result<u8> {
    let mut bytes = [0];
    data.read_exact(&mut bytes).map(|()| bytes[0])
}

fn number(data: &mut Data) -> io::Result<u64> {
    let mut bytes = [0; 8];
    data.read_exact(&mut bytes).map(|()| u64::from_be_bytes(bytes))
}

/// Seven bits a byte, the lowest first.
fn varint(data: &mut Data) -> io::Result<u64> {
    let mut value = 0;
    for shift in (0..63).step_by(7) {
        let byte = byte(data)?;
        value |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Ok(value);
        }
    }
    Err(io::ErrorKind::InvalidData.into())
}
