//! Unary, Rice and Exp-Golomb codes: the cores as the bench sees them.

mod corners;
mod coverage;
mod decoder;
mod descriptor;
mod driver;
mod encoder;
mod proofs;
mod symbols;

use crate::coders::common::descriptor::{Descriptor, Input};
use crate::coders::common::{BEAT_BITS, BEAT_BYTES};
use crate::script::Core;
pub use descriptor::{FAMILIES, SIGNS, descriptor};

pub(super) const CODER: Descriptor = Descriptor {
    cores: &[ENCODER, DECODER],
    builds_on: &[],
    input: Input::Bits,
    driver: Some(driver::DRIVER),
    bench_rows: &[],
    left_to_bench: |_| Vec::new(),
    baselines: &[],
    tables: None,
    proofs: proofs::PROOFS,
};

pub const ENCODER: Core = Core {
    name: "vlc-enc",
    coder: "vlc",
    summary: "Unary, Rice and Exp-Golomb encoder, one value per cycle",
    top: "rn_vlc_enc",
    symbol: "value",
    parameters: &[],
    variants: &[],
    fastest: &[],
    interface: encoder::interface,
    oracle: encoder::oracle,
    corners: corners::of_encoder,
    coverage: coverage::of_encoder,
    gaps: None,
};

pub const DECODER: Core = Core {
    name: "vlc-dec",
    summary: "Unary, Rice and Exp-Golomb decoder, one value per cycle",
    top: "rn_vlc_dec",
    interface: decoder::interface,
    oracle: decoder::oracle,
    corners: corners::of_decoder,
    coverage: coverage::of_decoder,
    ..ENCODER
};
