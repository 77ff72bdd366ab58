//! Legal slice data that is cut short after each of its bytes, for the decoder's hostile stimulus.

use renorm_hevc::cores::{Encoder, MOST_SIDE, Style, escape};
use renorm_hevc::records::{Picture, Record, Slice};

use super::plain::PLAIN;
use super::random;
use crate::script::Rng;

/// A coding tree unit takes a few bits, so that many cuts fall at its last bit or next to it.
const TERSE: Style = Style { split: 20, skip: 90, intra: 0, pcm: 0, coded: 0, dense: 1, bits: 1 };

/// Headers, and the data for them.
pub fn segments() -> Vec<(Vec<Record>, Vec<u8>)> {
    let mut rng = Rng::new(1, "cuts");
    let mut segments = Vec::new();
    for wavefronts in [false, false, true] {
        let picture = Picture { width: 64, height: 64, wavefronts, ..PLAIN };
        let slice = Slice { slice_type: Slice::P, sao: [false; 2], ..random::slice(&mut rng) };
        let whole = random::segments(vec![picture.into()], &mut rng, |_| (slice, u32::MAX, TERSE));
        let frame = Vec::from_iter(whole.concat().into_iter().map(Some));
        let data = Encoder::new(MOST_SIDE).encode(&frame).substreams.concat();
        let cut = |bytes| (vec![picture.into(), slice.into()], escape(&data[..bytes]));
        segments.extend((1..data.len()).map(cut));
    }
    segments
}

#[cfg(test)]
mod tests {
    use renorm_hevc::cores::{Decoder, unescape};

    use super::*;

    #[test]
    fn each_is_truncated_and_nothing_else() {
        let segments = segments();
        assert!(segments.len() > 30, "{}", segments.len());
        for (headers, data) in segments {
            let [picture, Record::Slice(slice)] = &headers[..] else { panic!() };
            let mut decoder = Decoder::new(MOST_SIDE);
            decoder.header(picture);
            let end = decoder.decode(slice, &unescape(&data)).records.pop().unwrap().record;
            assert!(matches!(end, Record::End(end) if end.truncated && !end.corrupt), "{end:?}");
        }
    }
}
