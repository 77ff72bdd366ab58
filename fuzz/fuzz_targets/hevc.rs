//! The H.265 parser does not panic, and the bins of whatever it accepts code to the stream's own
//! bytes. Neither do the golden models of the H.265 cores, and they agree on what is legal.

#![no_main]

use renorm_formats::Data;
use renorm_formats::trace::{CONTEXTS, Clip, is_clip, survey};
use renorm_hevc::cores::{Decoder, Encoder};
use renorm_hevc::records::End;

const MAX_WIDTH: u32 = 4096;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = Data::of_bytes("clip", bytes);
    is_clip(&file);
    if let Ok(survey) = survey(Clip::of_data(&file), CONTEXTS.into()) {
        assert!(survey.wrong_expectation.is_none() && survey.expected_bytes > 0, "{survey:?}");
    }

    let mut clip = Clip::of_data(&file);
    let (mut decoder, mut encoder) = (Decoder::new(MAX_WIDTH), Encoder::new(MAX_WIDTH));
    while let Ok(Some(segment)) = clip.next_segment(MAX_WIDTH) {
        let frame: Vec<_> = decoder.records(&segment).into_iter().map(Some).collect();
        let is_whole = frame.last() == Some(&Some(End::default().into()));
        assert_eq!(encoder.encode(&frame).is_flagged, !is_whole);
    }
});
