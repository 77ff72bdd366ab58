//! Other designs that `bench` quotes.

use crate::coders::common::descriptor::Baseline;

pub const BASELINES: &[Baseline] = &[Baseline {
    core: "mcoder-engine",
    name: "xk265 engine",
    rate: 242.0,
    luts: Some(10_245),
    caveat: "openasic-org/xk265 at 832e564, with the same device, flow and four traces",
}];
