//! Unary, Rice and Exp-Golomb codes: the cores as the bench sees them.

pub(crate) mod bytes;
mod corners;
mod coverage;
mod decoder;
mod descriptor;
pub(crate) mod driver;
mod encoder;
pub(crate) mod packer;
mod symbols;
pub(crate) mod window;

use crate::config::Core;
pub use descriptor::descriptor;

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

pub(crate) const BEAT_BYTES: usize = 4;
pub(crate) const BEAT_BITS: u64 = 32;
