//! The proofs for the buffers and context stores that cores share.

use super::{Proof, QUICK};

const FIRES_WHEN_PENDING: &str = "fire comes only while pending";

const CONTEXT_STORE: Proof = Proof {
    property: "the store with its forwarding reads as a plain array",
    harness: "rn_formal_context_store",
    ..QUICK
};
const LOOKAHEAD_STORE: Proof = Proof {
    property: "the operation that the outcomes choose gets the context that a plain array holds",
    assumptions: &[FIRES_WHEN_PENDING],
    harness: "rn_formal_lookahead_store",
    search_depth: 14,
    ..QUICK
};

pub static PROOFS: &[Proof] = &[
    Proof {
        name: "skid-buffer",
        cores: &[
            "mcoder-enc",
            "mcoder-dec",
            "mcoder-engine",
            "range-enc",
            "range-dec",
            "blade-enc",
            "blade-dec",
            "window-enc",
            "window-dec",
            "vlc-enc",
            "vlc-dec",
            "v2v-enc",
            "v2v-dec",
        ],
        property: "every beat comes out once and in order, under the AXI4-Stream rules",
        harness: "rn_formal_skid_buffer",
        parameters: &[("WIDTH", 8)],
        ..QUICK
    },
    Proof {
        name: "fifo",
        cores: &["range-enc"],
        property: "every word comes out once and in order",
        assumptions: &["no word is pushed into a full RAM"],
        harness: "rn_formal_fifo",
        parameters: &[("WIDTH", 2), ("ADDR_BITS", 5)],
        ..QUICK
    },
    Proof {
        name: "context-store",
        cores: &["mcoder-enc"],
        parameters: &[("CONTEXTS", 8), ("WIDTH", 7), ("TAG_BITS", 0)],
        ..CONTEXT_STORE
    },
    Proof {
        name: "context-store-epochs",
        cores: &["range-enc"],
        assumptions: &[
            "updates carry the epoch, which changes only after three steps without an access",
        ],
        parameters: &[("CONTEXTS", 8), ("WIDTH", 7), ("TAG_BITS", 2)],
        ..CONTEXT_STORE
    },
    Proof {
        name: "lookahead-store",
        cores: &["mcoder-dec"],
        parameters: &[("CONTEXTS", 4), ("WIDTH", 7), ("LATE_CLEAR", 0)],
        ..LOOKAHEAD_STORE
    },
    Proof {
        name: "lookahead-store-late-clear",
        cores: &["range-dec"],
        assumptions: &[
            FIRES_WHEN_PENDING,
            "the user replaces the context that is taken together with a clear",
        ],
        parameters: &[("CONTEXTS", 4), ("WIDTH", 7), ("LATE_CLEAR", 1)],
        ..LOOKAHEAD_STORE
    },
    Proof {
        name: "xor-store",
        cores: &["mcoder-enc"],
        property: "the store for two lanes reads as a plain array, except in the step of a change",
        assumptions: &["a wipe names one word in both lanes"],
        harness: "rn_formal_xor_store",
        parameters: &[("CONTEXTS", 4), ("WIDTH", 7)],
        ..QUICK
    },
];
