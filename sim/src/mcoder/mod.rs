//! The M-coder's cores as the bench sees them.

mod corners;
mod cuts;
mod decoder;
mod encoder;

use renorm_golden::Op;
use renorm_golden::mcoder::Contexts;

use crate::config::{Core, Legal, Parameter};
use crate::op_word::context_bits;
use crate::registry::CONTEXTS;

const PENDING_BITS: Parameter = Parameter {
    name: "PENDING_BITS",
    default: 32,
    legal: Legal::Between(2, 62),
    meaning: "log2 of the longest run of all-ones output beats that may wait for a carry",
};

const BYPASS: Parameter = Parameter {
    name: "BYPASS",
    default: 1,
    legal: Legal::Between(1, 4),
    meaning: "most bypass bins in one request",
};

pub const ENCODER: Core = Core {
    name: "mcoder-enc",
    coder: "mcoder",
    summary: "H.264/HEVC arithmetic encoder with context store",
    top: "rn_mcoder_enc",
    symbol: "bin",
    parameters: &[CONTEXTS, PENDING_BITS],
    variants: &[&[("CONTEXTS", 5), ("PENDING_BITS", 3)]],
    interface: encoder::interface,
    oracle: encoder::oracle,
    corners: corners::all,
};

pub const DECODER: Core = Core {
    name: "mcoder-dec",
    coder: "mcoder",
    summary: "H.264/HEVC arithmetic decoder with context store, closed loop",
    top: "rn_mcoder_dec",
    symbol: "bin",
    parameters: &[CONTEXTS, BYPASS],
    variants: &[&[("CONTEXTS", 5), ("BYPASS", 4)]],
    interface: decoder::interface,
    oracle: decoder::oracle,
    corners: corners::all,
};

/// Whether the M-coder codes a bin for `op`.
#[inline]
fn is_symbol(op: Op) -> bool {
    op == Op::End || op.bin().is_some()
}

/// The trace port's `{mps, state}` after `op`.
#[inline]
fn traced_context(contexts: &Contexts, op: Option<Op>) -> u32 {
    op.and_then(Op::context).map_or(0, |context| context_bits(contexts[context]))
}
