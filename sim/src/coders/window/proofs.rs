//! The proofs for the sliding-window coder.

use crate::coders::common::proof::{PORT_RULES, Proof, QUICK, SLOW};
use crate::coders::common::proofs as shared;

/// A real window differs only in where removals come from, and its ring is slow to model.
const SMALL: &[(&str, u32)] = &[("TOTAL_BITS", 10), ("IMAGINARY", 1)];

pub const PROOFS: &[Proof] = &[
    Proof { cores: &["window-enc", "window-dec"], ..shared::SKID_BUFFER },
    Proof { cores: &["window-dec"], ..shared::BIT_WINDOW },
    Proof {
        name: "window-enc-ports",
        cores: &["window-enc"],
        property: PORT_RULES,
        harness: "rn_formal_window_enc",
        parameters: SMALL,
        // The covers need neither wait for the counts to be cleared nor look into the tree.
        freed: &["dut.u_estimator.clearing", "dut.u_estimator.sums"],
        search_depth: 26,
        ..QUICK
    },
    Proof {
        name: "window-dec-ports",
        cores: &["window-dec"],
        property: "m_axis keeps the AXI4-Stream rules, and a byte that was started is ready nine \
                   cycles later, whatever the inputs do",
        harness: "rn_formal_window_dec",
        parameters: SMALL,
        freed: &["dut.clearing", "dut.rows"],
        search_depth: 18,
        ..QUICK
    },
    Proof {
        name: "window-doublings",
        cores: &["window-enc", "window-dec"],
        property: "one step doubles the interval as the paper's two loops do",
        assumptions: &["the interval is at least what a count of one leaves of a quarter"],
        harness: "rn_formal_window_doublings",
        parameters: &[("TOTAL_BITS", 12), ("PRECISION", 18)],
        depth: 1,
        search_depth: 1,
        ..QUICK
    },
    Proof {
        name: "window-enc-interval",
        cores: &["window-enc"],
        property: "the interval holds the middle and a quarter point, and no letter's part is empty",
        assumptions: &["a letter's range is not empty, and lies within the total"],
        harness: "rn_formal_window_interval",
        parameters: &[("TOTAL_BITS", 6), ("PRECISION", 11)],
        depth: 1,
        search_depth: 5,
        ..SLOW
    },
];
