//! The H.265 CABAC cores as the bench sees them.

mod baselines;
mod beats;
mod corners;
mod coverage;
mod cuts;
mod decoder;
mod encoder;
mod forgeries;
mod hostile;
mod illegal_records;
mod near_edges;
mod near_misses;
mod pace;
mod plain;
mod proofs;
mod random;
mod source;

use renorm_hevc::cores::MOST_SIDE;

use crate::coders::common::descriptor::{Descriptor, Input};
use crate::script::{Core, Legal, Parameter};
pub use beats::{beat, record, substreams};

const MAX_WIDTH: Parameter = Parameter {
    name: "MAX_WIDTH",
    default: 4096,
    legal: Legal::Between(64, MOST_SIDE),
    meaning: "the widest picture, in luma samples",
};

const ESCAPED: Parameter = Parameter {
    name: "ESCAPED",
    default: 1,
    legal: Legal::OneOf(&[0, 1]),
    meaning: "1: the slice data has emulation prevention",
};

pub(super) const CODER: Descriptor = Descriptor {
    cores: &[ENCODER, DECODER],
    builds_on: &["mcoder"],
    input: Input::Clips,
    driver: None,
    bench_rows: &[],
    left_to_bench: |_| Vec::new(),
    baselines: baselines::BASELINES,
    tables: None,
    proofs: proofs::PROOFS,
};

pub const ENCODER: Core = Core {
    name: "hevc-enc",
    coder: "hevc",
    summary: "H.265 CABAC encoder: syntax records in, slice data out",
    top: "rn_hevc_enc",
    symbol: "bin",
    parameters: &[MAX_WIDTH, ESCAPED],
    variants: &[&[("MAX_WIDTH", 8192), ("ESCAPED", 0)]],
    fastest: &[],
    interface: encoder::interface,
    oracle: encoder::oracle,
    corners: corners::all,
    coverage: coverage::of_encoder,
    gaps: None,
};

pub const DECODER: Core = Core {
    name: "hevc-dec",
    summary: "H.265 CABAC decoder: slice data in, syntax records out",
    top: "rn_hevc_dec",
    interface: decoder::interface,
    oracle: decoder::oracle,
    coverage: coverage::of_decoder,
    ..ENCODER
};
