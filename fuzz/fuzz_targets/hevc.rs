//! The H.265 parser does not panic, and the bins of whatever it accepts code to the stream's own
//! bytes.

#![no_main]

use renorm_formats::Data;
use renorm_formats::trace::{CONTEXTS, Clip, is_clip, survey};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = Data::of_bytes("clip", bytes);
    is_clip(&file);
    if let Ok(survey) = survey(Clip::of_data(&file), CONTEXTS.into()) {
        assert!(survey.wrong_expectation.is_none() && survey.expected_bytes > 0, "{survey:?}");
    }
});
