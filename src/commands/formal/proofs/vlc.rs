//! The proofs for `vlc`.

use super::{PORT_RULES, Proof, QUICK, SLOW};

pub static PROOFS: &[Proof] = &[
    Proof {
        name: "vlc-enc-ports",
        cores: &["vlc-enc"],
        property: PORT_RULES,
        harness: "rn_formal_vlc_enc",
        search_depth: 16,
        ..QUICK
    },
    Proof {
        name: "vlc-dec-ports",
        cores: &["vlc-dec"],
        property: PORT_RULES,
        harness: "rn_formal_vlc_dec",
        ..QUICK
    },
    Proof {
        name: "vlc-round-trip",
        cores: &["vlc-enc", "vlc-dec"],
        property: "under every code, any value's codeword decodes to that value and length, whatever follows it; an overflow is seen as one",
        assumptions: &["advance is always high"],
        harness: "rn_formal_vlc_round_trip",
        parameters: &[("START", 4)],
        depth: 10,
        ..SLOW
    },
    Proof {
        name: "bit-packer",
        cores: &["vlc-enc", "v2v-enc", "v2v-dec"],
        property: "the beats that enter the skid buffer are the strings joined, with the right tkeep, tlast and flags",
        assumptions: &[
            "strings fit their lengths of 0 to 32",
            "advance is never low in two cycles running",
        ],
        harness: "rn_formal_bit_packer",
        depth: 8,
        ..SLOW
    },
];
