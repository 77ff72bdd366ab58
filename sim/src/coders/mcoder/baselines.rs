//! Other designs that `bench` quotes.

use crate::coders::common::descriptor::Baseline;

pub const BASELINES: &[Baseline] = &[
    Baseline {
        core: "mcoder-engine",
        name: "xk265 engine",
        rate: 257.0,
        luts: Some(10_245),
        caveat: "same device and flow, but another input: its own test vector, at best",
    },
    Baseline {
        core: "mcoder-enc",
        name: "xk265 with store",
        rate: 26.0 * 4.99,
        luts: Some(42_891),
        caveat: "same device, 26 MHz placed but not routed; assumes its engine's best 4.99 bins \
                 a cycle, from another input",
    },
];
