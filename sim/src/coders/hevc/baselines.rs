//! Other designs that `bench` quotes.

use crate::coders::common::descriptor::Baseline;

pub const BASELINES: &[Baseline] = &[Baseline {
    core: "hevc-enc",
    name: "xk265 with store",
    rate: 26.0 * 4.99,
    luts: Some(42_891),
    caveat: "its engine and store alone, with no binarizer; 26 MHz placed but not routed, at its \
             engine's best 4.99 bins a cycle",
}];
