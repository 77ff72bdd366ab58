//! The M-coder's cores as the bench sees them.

mod baselines;
mod corners;
mod coverage;
mod cuts;
mod decoder;
mod encoder;
mod encoder_timing;
mod gaps;
mod lanes;
mod proofs;
mod states;

use renorm_golden::Op;

use crate::coders::common::descriptor::{Descriptor, Input};
use crate::coders::common::file::Driver;
use crate::coders::common::{CONTEXTS, PENDING_BITS};
use crate::script::{Config, Core, Legal, Parameter, Settings};

const LANES: Parameter = Parameter {
    name: "LANES",
    default: 1,
    legal: Legal::OneOf(&[1, 2, 4, 6, 8]),
    meaning: "operations in one beat",
};

const STEPS: Parameter = Parameter {
    name: "STEPS",
    default: 2,
    legal: Legal::Between(1, 4),
    meaning: "with several lanes: how many before a beat's first LPS are done in one cycle",
};

const AHEAD: Parameter = Parameter {
    name: "AHEAD",
    default: 0,
    legal: Legal::Between(0, 4),
    meaning: "with several lanes: how many beats after one with an LPS need no steps",
};

const BYPASS: Parameter = Parameter {
    name: "BYPASS",
    default: 1,
    legal: Legal::Between(1, 4),
    meaning: "most bypass bins in one request",
};

const FASTEST_ENCODER: Settings = &[("LANES", 6), ("STEPS", 2), ("AHEAD", 4)];
const FASTEST_ENGINE: Settings = &[("STEPS", 1), ("AHEAD", 2)];

pub(super) const CODER: Descriptor = Descriptor {
    cores: &[ENCODER, DECODER, ENGINE, DECODER_ENGINE],
    builds_on: &[],
    input: Input::Traces,
    driver: Some(Driver {
        framer: None,
        decode: |model, payload, file| file.by_bins(model, payload, Op::Terminate(true)),
    }),
    bench_rows: &[(ENCODER.name, &[("LANES", 2)]), (ENCODER.name, &[("LANES", 4)])],
    left_to_bench,
    baselines: baselines::BASELINES,
    tables: None,
    proofs: proofs::PROOFS,
};

pub const ENCODER: Core = Core {
    name: "mcoder-enc",
    coder: "mcoder",
    summary: "H.264/HEVC arithmetic encoder with context store",
    top: "rn_mcoder_enc",
    symbol: "bin",
    parameters: &[CONTEXTS, LANES, STEPS, PENDING_BITS, AHEAD],
    variants: &[
        &[("CONTEXTS", 5), ("PENDING_BITS", 3)],
        &[("LANES", 2), ("STEPS", 1), ("CONTEXTS", 5), ("PENDING_BITS", 3)],
        &[("LANES", 4)],
        &[("LANES", 6), ("STEPS", 3)],
        FASTEST_ENCODER,
    ],
    fastest: FASTEST_ENCODER,
    interface: encoder::interface,
    oracle: encoder::oracle,
    corners: corners::all,
    coverage: coverage::of_encoder,
    gaps: Some(gaps::of_encoder),
};

pub const ENGINE: Core = Core {
    name: "mcoder-engine",
    summary: "H.264/HEVC arithmetic encoder for bins that bring their states",
    top: "rn_mcoder_engine",
    parameters: &[Parameter { default: 8, ..LANES }, STEPS, PENDING_BITS, AHEAD],
    variants: &[
        &[("LANES", 1)],
        &[("LANES", 4), ("STEPS", 4), ("PENDING_BITS", 2)],
        FASTEST_ENGINE,
    ],
    fastest: FASTEST_ENGINE,
    ..ENCODER
};

pub const DECODER: Core = Core {
    name: "mcoder-dec",
    coder: "mcoder",
    summary: "H.264/HEVC arithmetic decoder with context store and look-ahead",
    top: "rn_mcoder_dec",
    symbol: "bin",
    parameters: &[CONTEXTS, BYPASS],
    variants: &[&[("BYPASS", 2)], &[("CONTEXTS", 5), ("BYPASS", 4)]],
    fastest: &[("BYPASS", 2)],
    interface: decoder::interface,
    oracle: decoder::oracle,
    corners: corners::all,
    coverage: coverage::of_decoder,
    gaps: None,
};

pub const DECODER_ENGINE: Core = Core {
    name: "mcoder-dec-engine",
    summary: "H.264/HEVC arithmetic decoder for requests that bring their states",
    top: "rn_mcoder_dec_engine",
    parameters: &[BYPASS],
    variants: &[&[("BYPASS", 2)], &[("BYPASS", 4)]],
    ..DECODER
};

fn left_to_bench(config: &Config) -> Vec<&'static str> {
    let interface = config.interface();
    let source = match interface.request {
        None => "binarizer",
        Some(_) if interface.closed_loop => "look-ahead parser",
        Some(_) => "parser",
    };
    let store = (!states::has_store(config)).then_some("context store");
    let packer = config.get(LANES.name).filter(|&lanes| lanes > 1).map(|_| "lane packer");
    [Some(source), store, packer].into_iter().flatten().collect()
}
