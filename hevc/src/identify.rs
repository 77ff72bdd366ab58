//! Tells video formats apart by how a file begins.

/// How much of a file [`identify`] can use.
pub const IDENTIFYING_BYTES: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// An Annex B H.265 stream.
    Hevc,
    /// It may hold H.265. The text completes "it is".
    Container(&'static str),
    /// Video that must be encoded anew.
    OtherCodec(&'static str),
    /// A relative for which there is no general recipe.
    Other(&'static str),
}

pub fn identify(start: &[u8]) -> Option<Format> {
    use Format::{Container, Other, OtherCodec};
    let has =
        |offset: usize, magic: &[u8]| start.get(offset..).is_some_and(|s| s.starts_with(magic));
    let has_any = |offset, magics: &[&[u8]]| magics.iter().any(|magic| has(offset, magic));
    // Video has control characters early on, where a text with the same letters has none.
    let is_binary = start.iter().take(400).any(|&byte| byte < 8);
    let has_packets = |first: usize, size: usize| (0..3).all(|n| has(first + n * size, b"\x47"));
    Some(match () {
        () if has(0, b"YUV4MPEG2 W") => OtherCodec("raw video (Y4M)"),
        () if !is_binary => return None,
        () if has_any(4, &[b"ftyphei", b"ftypmif1"]) => Other("a HEIF image"),
        () if has(4, b"ftypavi") => Other("an AVIF image"),
        () if has_any(4, &[b"ftypqt", b"moov", b"mdat", b"wide"]) => Container("a QuickTime file"),
        () if has_any(4, &[b"ftyp", b"styp", b"moof"]) => Container("an MP4 file"),
        () if has(0, b"\x1a\x45\xdf\xa3") => Container("a Matroska (MKV or WebM) file"),
        () if has(0, b"RIFF") && has(8, b"AVI ") => Container("an AVI file"),
        () if has(0, b"FLV\x01") => Container("an FLV file"),
        () if has(0, b"\x06\x0e\x2b\x34\x02\x05") => Container("an MXF file"),
        () if has(0, b"\x30\x26\xb2\x75\x8e\x66") => Container("an ASF (WMV) file"),
        () if has(0, b"\0\0\x01\xba") => Container("an MPEG program stream"),
        () if has(0, b"DKIF") && has(8, b"AV01") => OtherCodec("AV1 in an IVF file"),
        () if has(0, b"DKIF") && has(8, b"VP") => OtherCodec("VP8 or VP9 in an IVF file"),
        () if has(0, b"DKIF") => Container("an IVF file"),
        () if has(0, b"\x12\0\x0a") => OtherCodec("an AV1 stream"),
        () => match byte_stream(start) {
            Some(format) => format,
            None if has_packets(0, 188) || has_packets(4, 192) => {
                Container("an MPEG transport stream")
            }
            None if has(0, b"\0\0") && is_vps(start.get(4..)?) => {
                Other("H.265 with lengths in place of start codes")
            }
            None => return None,
        },
    })
}

/// The formats with start codes. Slices say little, so a clip that starts with some is known by the
/// parameter sets after them.
fn byte_stream(start: &[u8]) -> Option<Format> {
    let zeros = start.iter().position(|&byte| byte != 0)?;
    if zeros < 2 || start[zeros] != 1 {
        return None;
    }
    let codes = start.windows(3).enumerate().filter(|(_, bytes)| *bytes == [0, 0, 1]);
    let mut units = codes.map(|(offset, _)| &start[offset + 3..]);
    let first = match units.clone().next()? {
        [0x40 | 0x42 | 0x44 | 0x46 | 0x4e, 1, ..] => Some(Format::Hevc),
        [0, 0x61 | 0x69 | 0x71 | 0x79 | 0xa1 | 0xb9, ..] => {
            Some(Format::OtherCodec("an H.266 (VVC) stream"))
        }
        [0xb3, ..] => Some(Format::OtherCodec("an MPEG-1 or MPEG-2 video stream")),
        [0xb0, ..] => Some(Format::OtherCodec("an MPEG-4 Visual or AVS stream")),
        _ => None,
    };
    first.or_else(|| {
        units.find_map(|unit| match unit {
            _ if is_vps(unit) => Some(Format::Hevc),
            // A sequence parameter set, by its profile and the reserved bits after it.
            [0x27 | 0x47 | 0x67, 44 | 66 | 77 | 88 | 100 | 110 | 122 | 244, flags, ..]
                if flags & 3 == 0 =>
            {
                Some(Format::OtherCodec("an H.264 stream"))
            }
            _ => None,
        })
    })
}

fn is_vps(unit: &[u8]) -> bool {
    matches!(unit, [0x40, 1, _, _, 0xff, 0xff, ..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lookalikes_are_no_video() {
        let icon = b"\0\0\x01\0\x01\0\x10\x10\0\0\x01\0\x20\0\x68\x04\0\0";
        for file in [&b""[..], &[0; 99], &[b'G'; 999], b"The wide world", b"DKIF means", icon] {
            assert_eq!(identify(file), None, "{}", file.escape_ascii());
        }
    }

    #[test]
    fn formats_that_ffmpeg_does_not_write_are_named() {
        let named: [(&[u8], _); 4] = [
            (b"\0\0\0\x01\0\x79\0\xad", Format::OtherCodec("an H.266 (VVC) stream")),
            (b"\0\0\0\x18ftypheic", Format::Other("a HEIF image")),
            (
                b"\0\0\0\x18\x40\x01\x0c\x01\xff\xff",
                Format::Other("H.265 with lengths in place of start codes"),
            ),
            (b"\0\0\x01\x02\x01\xd0\0\0\x01\x40\x01\x0c\x01\xff\xff", Format::Hevc),
        ];
        for (file, format) in named {
            assert_eq!(identify(file), Some(format));
        }
    }
}
