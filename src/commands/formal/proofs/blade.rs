//! The proofs for BLADE.

use super::{PORT_RULES, Proof, QUICK, SLOW, STEPWISE};

const SHORT_STALLS: &str = "advance is never low in two cycles running";

const RANK: Proof = Proof {
    cores: &["blade-enc", "blade-dec"],
    property: "unrank gives back every word from its weight and rank",
    harness: "rn_formal_rank",
    ..STEPWISE
};

pub static PROOFS: &[Proof] = &[
    Proof {
        name: "blade-enc-ports",
        cores: &["blade-enc"],
        property: PORT_RULES,
        harness: "rn_formal_blade_enc",
        parameters: &[("BLOCK", 8)],
        search_depth: 20,
        ..SLOW
    },
    Proof {
        name: "blade-dec-ports",
        cores: &["blade-dec"],
        property: PORT_RULES,
        harness: "rn_formal_blade_dec",
        parameters: &[("BLOCK", 8)],
        search_depth: 18,
        ..SLOW
    },
    Proof {
        name: "blade-packer",
        cores: &["blade-enc"],
        property: "the beats that enter the skid buffer are the codewords joined, with the right tkeep and tlast",
        assumptions: &[
            "codewords fit their lengths of 1 to 32, and a stream's first is below 32",
            SHORT_STALLS,
        ],
        harness: "rn_formal_packer",
        parameters: &[("CODE_BITS", 16)],
        depth: 8,
        ..SLOW
    },
    Proof {
        name: "blade-window",
        cores: &["blade-dec", "window-dec"],
        property: "the window shows a stream's bits in order, then zeros, and never overflows",
        assumptions: &[
            "1 to 32 bits are consumed, and only while valid; finish comes with consume",
        ],
        harness: "rn_formal_blade_window",
        ..QUICK
    },
    Proof {
        name: "blade-rank-8",
        parameters: &[("BLOCK", 8)],
        search_depth: 11,
        quick: true,
        ..RANK
    },
    Proof { name: "blade-rank-12", parameters: &[("BLOCK", 12)], search_depth: 15, ..RANK },
    Proof { name: "blade-rank-16", parameters: &[("BLOCK", 16)], search_depth: 19, ..RANK },
    Proof { name: "blade-rank-20", parameters: &[("BLOCK", 20)], search_depth: 23, ..RANK },
];
