//! Other designs that `bench` quotes.

use crate::coders::common::descriptor::Baseline;

pub const BASELINES: &[Baseline] = &[Baseline {
    core: "hevc-enc",
    name: "xk265 engine",
    rate: 242.0,
    luts: Some(10_245),
    caveat: "openasic-org/xk265 at 832e564: its arithmetic engine alone, with no contexts and no \
             binarizer, on four traces",
}];
