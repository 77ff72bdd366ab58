//! The proofs of the H.265 cores.

use crate::coders::common::proof::{PORT_RULES, Proof, SLOW};
use crate::coders::common::proofs as shared;

pub const PROOFS: &[Proof] = &[
    Proof { cores: &["hevc-enc", "hevc-dec"], ..shared::SKID_BUFFER },
    // The first byte is some 300 cycles from the reset, which is too far for a cover to be searched.
    Proof {
        name: "hevc-enc-ports",
        cores: &["hevc-enc"],
        property: PORT_RULES,
        harness: "rn_formal_hevc_enc",
        freed: &[
            "dut.word_valid",
            "dut.word",
            "dut.word_keep",
            "dut.word_last",
            "dut.ending",
            "dut.pcm_valid",
            "dut.pcm_data",
        ],
        ..SLOW
    },
    Proof {
        name: "hevc-dec-ports",
        cores: &["hevc-dec"],
        property: PORT_RULES,
        harness: "rn_formal_hevc_dec",
        freed: &["dut.finds_q", "dut.finding_q", "dut.finds_remainder_q", "dut.remainder_q"],
        ..SLOW
    },
];
