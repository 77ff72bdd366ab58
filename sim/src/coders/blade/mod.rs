//! BLADE's cores as the bench sees them.

mod corners;
mod coverage;
mod decoder;
mod encoder;
mod proofs;
mod roms;
mod streams_decoder;
mod tables;
mod wide_encoder;

use renorm_golden::blade::{BLOCK_SIZES, Code, Sample};

pub use super::common::word_driver::decode;
use crate::coders::common::descriptor::{Descriptor, Input};
use crate::coders::common::file::Driver;
use crate::coders::common::{BEAT_BITS, BEAT_BYTES, LONGEST_REQUEST, STREAMS, streams};
use crate::script::{Config, Core, Legal, Parameter, Settings};
pub use corners::every_word;

pub const BLOCK: Parameter = Parameter {
    name: "BLOCK",
    default: 16,
    legal: Legal::OneOf(&BLOCK_SIZES),
    meaning: "bits in a block",
};

const LANES: Parameter = Parameter {
    name: "LANES",
    default: 1,
    legal: Legal::OneOf(&[1, 2, 4]),
    meaning: "blocks in an input beat",
};

const AHEAD: Parameter = Parameter {
    name: "AHEAD",
    default: 0,
    legal: Legal::Between(0, 1),
    meaning: "with one stream: 1 reads a beat further ahead, for a higher clock",
};

const VARIANTS: &[Settings] = &[&[("BLOCK", 8)], &[("BLOCK", 12)], &[("BLOCK", 20)]];

pub(super) const CODER: Descriptor = Descriptor {
    cores: &[ENCODER, DECODER],
    builds_on: &[],
    input: Input::Bits,
    driver: Some(Driver {
        framer: None,
        decode: |model, payload, file| {
            file.by_words(model, payload, model.config.value(BLOCK.name))
        },
    }),
    bench_rows: &[(DECODER.name, &[("STREAMS", 16)])],
    left_to_bench: |config| Vec::from_iter((streams(config) > 1).then_some("payload scheduler")),
    baselines: &[],
    tables: Some(tables::TABLES),
    proofs: proofs::PROOFS,
};

pub const ENCODER: Core = Core {
    name: "blade-enc",
    coder: "blade",
    summary: "Adaptive block encoder, one to four blocks per cycle",
    top: "rn_blade_enc",
    symbol: "bit",
    parameters: &[BLOCK, LANES],
    variants: &[
        VARIANTS[0],
        VARIANTS[1],
        VARIANTS[2],
        &[("LANES", 4)],
        &[("LANES", 2), ("BLOCK", 20)],
    ],
    fastest: &[("LANES", 4)],
    interface: encoder::interface,
    oracle: |config, feed| match lanes(config) {
        1 => encoder::oracle(config, feed),
        _ => wide_encoder::oracle(config, feed),
    },
    corners: corners::all,
    coverage: coverage::of_encoder,
    gaps: None,
};

pub const DECODER: Core = Core {
    name: "blade-dec",
    coder: "blade",
    summary: "Adaptive block decoder, one block per cycle",
    top: "rn_blade_dec",
    symbol: "bit",
    parameters: &[BLOCK, STREAMS, AHEAD],
    variants: &[
        VARIANTS[0],
        VARIANTS[1],
        VARIANTS[2],
        &[("STREAMS", 16)],
        &[("STREAMS", 2), ("BLOCK", 20)],
        &[("AHEAD", 1)],
        &[("AHEAD", 1), ("BLOCK", 8)],
    ],
    fastest: &[("AHEAD", 1)],
    interface: |config| match streams(config) {
        1 => decoder::interface(config),
        _ => streams_decoder::interface(config),
    },
    oracle: |config, feed| match streams(config) {
        1 => decoder::oracle(config, feed),
        _ => streams_decoder::oracle(config, feed),
    },
    corners: corners::all,
    coverage: coverage::of_decoder,
    gaps: None,
};

/// The trace fields that both cores have.
const TRACED: [(&str, u32); 3] = [("t / BLOCK", 2), ("s", 6), ("len", 6)];

#[inline]
fn traced(block_bits: u32, Sample { t, s }: Sample, len: u32) -> u32 {
    len << 8 | s << 2 | (u32::from(t > 0) + u32::from(t > block_bits))
}

fn code(config: &Config) -> Code {
    Code::new(config.value("BLOCK")).expect("the registry allows only golden's block sizes")
}

/// The width of the TDATA that carries a block.
fn block_data_bits(config: &Config) -> u32 {
    config.value("BLOCK").next_multiple_of(8)
}

fn lanes(config: &Config) -> u32 {
    config.get(LANES.name).unwrap_or(1)
}

/// The width of the TDATA that carries the payload.
fn payload_bits(config: &Config) -> u64 {
    BEAT_BITS * u64::from(lanes(config))
}
