//! The proofs for BLADE.

use crate::coders::common::proof::{PORT_RULES, Proof, SLOW, STEPWISE};
use crate::coders::common::proofs as shared;

const RANK: Proof = Proof {
    cores: &["blade-enc", "blade-dec"],
    property: "unrank gives back every word from its weight and rank",
    harness: "rn_formal_rank",
    ..STEPWISE
};

pub const PROOFS: &[Proof] = &[
    Proof { cores: &["blade-enc", "blade-dec"], ..shared::SKID_BUFFER },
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
        name: "blade-enc-lanes-ports",
        cores: &["blade-enc"],
        property: "with several lanes m_axis keeps the AXI4-Stream rules, and the queue never fills",
        harness: "rn_formal_blade_wide_enc",
        freed: &["dut.g_wide.u_enc.lens", "dut.g_wide.u_enc.beat_data"],
        depth: 34,
        search_depth: 40,
        ..SLOW
    },
    Proof { cores: &["blade-enc", "blade-dec"], ..shared::FIFO },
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
        name: "blade-dec-streams-ports",
        cores: &["blade-dec"],
        property: "with several streams m_axis keeps the AXI4-Stream rules, and the queue never fills",
        harness: "rn_formal_streams_dec",
        parameters: &[("BLOCK", 20)],
        freed: &[
            "g.dut.g_streams.u_dec.coded_word",
            "g.dut.g_streams.u_dec.invert8",
            "g.dut.g_streams.u_dec.drops9",
            "g.dut.g_streams.u_dec.truncated9",
            "g.dut.g_streams.u_dec.u_turns.able_q",
        ],
        depth: 40,
        search_depth: 42,
        ..SLOW
    },
    Proof { cores: &["blade-enc"], ..shared::EAGER_PACKER },
    Proof { cores: &["blade-dec"], ..shared::BIT_WINDOW },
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
