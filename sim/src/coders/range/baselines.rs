//! Other designs that `bench` quotes.

use crate::coders::common::descriptor::Baseline;

pub const BASELINES: &[Baseline] = &[
    Baseline {
        core: "range-enc",
        name: "Belyaev et al.",
        rate: 93.4,
        luts: None,
        caveat: "another device: Virtex-5, before placement, from the authors' synthesis log; \
                 assumes one bin a cycle",
    },
    Baseline {
        core: "range-enc",
        name: "FPGA-LZMA range coder",
        rate: 96.0,
        luts: Some(1_326),
        caveat: "same device and flow, but not simulated; assumes one bin a cycle, though it \
                 stalls on each byte",
    },
];
