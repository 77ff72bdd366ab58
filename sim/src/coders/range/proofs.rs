//! The proofs for the range coder.

use crate::coders::common::proof::{PORT_RULES, Proof, QUICK, SLOW};
use crate::coders::common::proofs as shared;

const HALF_AT_MOST: &str = "the LPS has a probability of at most one half";
const PRODUCT_FITS: &str = "the arithmetic fact that r * w <= r * 2^14 for w <= 2^14";

const RANGE_PORTS: Proof =
    Proof { cores: &["range-enc"], property: PORT_RULES, harness: "rn_formal_range_enc", ..SLOW };

const DECODER_PORTS: Proof = Proof {
    name: "range-dec-ports",
    cores: &["range-dec"],
    harness: "rn_formal_range_dec",
    parameters: &[("CONTEXTS", 2)],
    ..RANGE_PORTS
};

const ENCODER_INTERVAL: Proof = Proof {
    name: "range-enc-interval",
    cores: &["range-enc"],
    property: "range >= 256 and low + range <= 2^32 with one stream",
    assumptions: &[HALF_AT_MOST, PRODUCT_FITS],
    harness: "rn_formal_enc_interval",
    depth: 1,
    search_depth: 6,
    ..QUICK
};

pub const PROOFS: &[Proof] = &[
    Proof {
        cores: &["range-enc", "range-dec", "range-bytes-enc", "range-bytes-dec"],
        ..shared::SKID_BUFFER
    },
    Proof { cores: &["range-enc", "range-dec"], ..shared::FIFO },
    Proof { cores: &["range-enc"], ..shared::CONTEXT_STORE_EPOCHS },
    Proof { cores: &["range-dec"], ..shared::LOOKAHEAD_STORE_LATE_CLEAR },
    Proof { cores: &["range-dec"], ..shared::LOOKAHEAD_STORE_FOUR_COPIES },
    Proof {
        name: "range-enc-ports",
        parameters: &[("CONTEXTS", 2), ("STREAMS", 1)],
        search_depth: 20,
        quick: true,
        ..RANGE_PORTS
    },
    Proof {
        name: "range-enc-ahead-ports",
        parameters: &[("CONTEXTS", 2), ("STREAMS", 1), ("AHEAD", 1)],
        search_depth: 20,
        ..RANGE_PORTS
    },
    Proof {
        name: "range-enc-streams-ports",
        parameters: &[("CONTEXTS", 2), ("STREAMS", 2)],
        search_depth: 40,
        ..RANGE_PORTS
    },
    DECODER_PORTS,
    Proof {
        name: "range-dec-ahead-ports",
        parameters: &[("CONTEXTS", 2), ("AHEAD", 1)],
        ..DECODER_PORTS
    },
    Proof {
        name: "range-dec-streams-ports",
        cores: &["range-dec"],
        property: "with several streams m_axis keeps the AXI4-Stream rules, and the queue never fills",
        harness: "rn_formal_streams_dec",
        parameters: &[("BLOCK", 0)],
        freed: &[
            "g.dut.g_streams.u_dec.bin11",
            "g.dut.g_streams.u_dec.drops12",
            "g.dut.g_streams.u_dec.truncated12",
            "g.dut.g_streams.u_dec.known",
            "g.dut.g_streams.u_dec.sweep_due",
            "g.dut.g_streams.u_dec.sweep_busy",
            "g.dut.g_streams.u_dec.u_turns.able_q",
        ],
        depth: 20,
        search_depth: 22,
        ..SLOW
    },
    // The store is too deep for Yosys. With the decoder cut free, a cover need not wait for its sweep.
    Proof {
        name: "range-bytes-enc-ports",
        cores: &["range-bytes-enc"],
        harness: "rn_formal_range_bytes_enc",
        freed: &["dut.weight", "dut.is_lps"],
        search_depth: 24,
        ..RANGE_PORTS
    },
    Proof {
        name: "range-bytes-dec-ports",
        cores: &["range-bytes-dec"],
        harness: "rn_formal_range_bytes_dec",
        freed: &["dut.request_ready", "dut.response_valid", "dut.response", "dut.truncated"],
        search_depth: 16,
        ..RANGE_PORTS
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
        name: "range-byte-in",
        cores: &["range-dec"],
        property: "a stream's bytes are offered once and in order, then zeros that are flagged",
        assumptions: &[
            "take comes with start, and otherwise take and finish come only while ready",
        ],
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
    ENCODER_INTERVAL,
    Proof {
        name: "range-enc-ahead-interval",
        property: "the same with AHEAD, and a cut takes one cycle in which the interval stays",
        assumptions: &[HALF_AT_MOST, PRODUCT_FITS, "no step comes during a cut"],
        parameters: &[("AHEAD", 1)],
        quick: false,
        ..ENCODER_INTERVAL
    },
    Proof {
        name: "range-streams-interval",
        cores: &["range-enc"],
        property: "range >= 256 and low + range <= 2^32 for each TID, from its first restart",
        assumptions: &[
            HALF_AT_MOST,
            "a TID codes a bin only eight cycles or more after its last step",
        ],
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
        assumptions: &[HALF_AT_MOST, "start comes only before a stream runs"],
        harness: "rn_formal_dec_interval",
        depth: 1,
        search_depth: 6,
        ..QUICK
    },
];
