//! The proofs for the M-coder, the range coder and BLADE.

use super::{PORT_RULES, Proof, QUICK, SLOW};

const MCODER_ENCODERS: &[&str] = &["mcoder-enc", "mcoder-engine"];
const NO_STALL: &str = "advance is always high";
const SHORT_STALLS: &str = "advance is never low in two cycles running";
const FIRES_WHEN_PENDING: &str = "fire comes only while pending";
const HALF_AT_MOST: &str = "the LPS has a probability of at most one half";

const MCODER_PORTS: Proof =
    Proof { cores: &["mcoder-enc"], property: PORT_RULES, harness: "rn_formal_mcoder_enc", ..SLOW };
const RANGE_PORTS: Proof =
    Proof { cores: &["range-enc"], property: PORT_RULES, harness: "rn_formal_range_enc", ..SLOW };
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
const RANK: Proof = Proof {
    cores: &["blade-enc", "blade-dec"],
    property: "unrank gives back every word from its weight and rank",
    assumptions: &[NO_STALL],
    harness: "rn_formal_rank",
    ..SLOW
};

pub static PROOFS: &[Proof] = &[
    Proof {
        name: "mcoder-enc-ports",
        parameters: &[("CONTEXTS", 2), ("LANES", 1)],
        search_depth: 20,
        ..MCODER_PORTS
    },
    Proof {
        name: "mcoder-enc-wide-ports",
        parameters: &[("CONTEXTS", 2), ("LANES", 2)],
        search_depth: 28,
        ..MCODER_PORTS
    },
    Proof {
        name: "mcoder-engine-ports",
        cores: &["mcoder-engine"],
        parameters: &[("CONTEXTS", 0), ("LANES", 4)],
        search_depth: 28,
        ..MCODER_PORTS
    },
    Proof {
        name: "mcoder-dec-ports",
        cores: &["mcoder-dec"],
        property: PORT_RULES,
        harness: "rn_formal_mcoder_dec",
        parameters: &[("CONTEXTS", 2)],
        ..QUICK
    },
    Proof {
        name: "range-enc-ports",
        parameters: &[("CONTEXTS", 2), ("STREAMS", 1)],
        search_depth: 20,
        quick: true,
        ..RANGE_PORTS
    },
    Proof {
        name: "range-enc-streams-ports",
        parameters: &[("CONTEXTS", 2), ("STREAMS", 2)],
        search_depth: 40,
        ..RANGE_PORTS
    },
    Proof {
        name: "range-dec-ports",
        cores: &["range-dec"],
        property: PORT_RULES,
        harness: "rn_formal_range_dec",
        parameters: &[("CONTEXTS", 2)],
        ..SLOW
    },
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
        name: "skid-buffer",
        cores: &[
            "mcoder-enc",
            "mcoder-dec",
            "mcoder-engine",
            "range-enc",
            "range-dec",
            "blade-enc",
            "blade-dec",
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
        name: "range-queue-room",
        cores: &["range-enc"],
        property: "the interleaved encoder never pushes into a full queue, whichever bins write a byte",
        harness: "rn_formal_range_queue",
        parameters: &[("CONTEXTS", 2), ("STREAMS", 8)],
        freed: &["dut.g_streams.u_enc.shifted12"],
        depth: 26,
        search_depth: 56,
        ..SLOW
    },
    Proof {
        name: "mcoder-carry",
        cores: MCODER_ENCODERS,
        property: "as many words come out as go in, unless overflow is flagged",
        assumptions: &["a last word is not marked as pending"],
        harness: "rn_formal_carry",
        parameters: &[("PENDING_BITS", 2)],
        search_depth: 16,
        ..QUICK
    },
    Proof {
        name: "mcoder-bit-window",
        cores: &["mcoder-dec"],
        property: "the window offers a stream's bits in order, then zeros, and never overflows",
        assumptions: &["bits are taken only while ready, and at most six unless the stream ends"],
        harness: "rn_formal_bit_window",
        ..QUICK
    },
    Proof {
        name: "range-byte-in",
        cores: &["range-dec"],
        property: "a stream's bytes are offered once and in order, then zeros that are flagged",
        assumptions: &["take and finish come only while ready"],
        harness: "rn_formal_byte_in",
        ..QUICK
    },
    Proof {
        name: "range-byte-out",
        cores: &["range-enc"],
        property: "each byte shifted out, and the four closing bytes, enter the skid buffer once and in order",
        assumptions: &["four empty steps follow an end, and low holds during them"],
        harness: "rn_formal_byte_out",
        ..QUICK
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
        cores: &["blade-dec"],
        property: "the window shows a stream's bits in order, then zeros, and never overflows",
        assumptions: &[
            "1 to 32 bits are consumed, and only while valid; finish comes with consume",
        ],
        harness: "rn_formal_blade_window",
        ..QUICK
    },
    Proof {
        name: "mcoder-range",
        cores: MCODER_ENCODERS,
        property: "256 <= range <= 510 with one lane",
        harness: "rn_formal_mcoder_range",
        ..QUICK
    },
    Proof {
        name: "mcoder-interval",
        cores: &["mcoder-dec"],
        property: "256 <= range <= 510 and offset < range, for any payload",
        harness: "rn_formal_mcoder_interval",
        parameters: &[("BYPASS", 4)],
        ..QUICK
    },
    Proof {
        name: "range-enc-interval",
        cores: &["range-enc"],
        property: "range >= 256 and low + range <= 2^32 with one stream",
        assumptions: &[HALF_AT_MOST, "the arithmetic fact that r * w <= r * 2^14 for w <= 2^14"],
        harness: "rn_formal_enc_interval",
        depth: 1,
        search_depth: 6,
        ..QUICK
    },
    Proof {
        name: "range-streams-interval",
        cores: &["range-enc"],
        property: "range >= 256 and low + range <= 2^32 for each TID, from its first restart",
        assumptions: &[HALF_AT_MOST, "a TID comes at most every eight cycles"],
        harness: "rn_formal_streams_interval",
        parameters: &[("STREAMS", 2)],
        depth: 15,
        search_depth: 26,
        ..SLOW
    },
    Proof {
        name: "range-dec-interval",
        cores: &["range-dec"],
        property: "range >= 256 and low + range <= 2^32, for any payload",
        assumptions: &[HALF_AT_MOST],
        harness: "rn_formal_dec_interval",
        depth: 1,
        search_depth: 6,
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
    Proof {
        name: "blade-rank-12",
        parameters: &[("BLOCK", 12)],
        depth: 14,
        search_depth: 16,
        ..RANK
    },
];
