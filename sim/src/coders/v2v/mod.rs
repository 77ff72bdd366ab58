//! Variable-to-variable codes: the cores as the bench sees them.

mod corners;
mod coverage;
mod driver;
mod oracle;
mod packets;
mod proofs;
mod random;
mod slot;
mod tables;

use crate::coders::common::BEAT_BYTES;
use crate::coders::common::descriptor::{Descriptor, Input};
use crate::script::{Config, Core, Field, Interface, Layout, Legal, Parameter};
pub use slot::table_beat;

pub const ENTRIES: Parameter = Parameter {
    name: "ENTRIES",
    default: 16,
    legal: Legal::OneOf(&[16, 32, 64]),
    meaning: "the most entries of a table",
};

pub(super) const CODER: Descriptor = Descriptor {
    cores: &[ENCODER, DECODER],
    builds_on: &[],
    input: Input::Bits,
    driver: Some(driver::DRIVER),
    bench_rows: &[],
    left_to_bench: |_| Vec::new(),
    baselines: &[],
    tables: Some(tables::TABLES),
    proofs: proofs::PROOFS,
};

pub const ENCODER: Core = Core {
    name: "v2v-enc",
    coder: "v2v",
    summary: "Variable-to-variable encoder with a loadable table, one word per cycle",
    top: "rn_v2v_enc",
    symbol: "bit",
    parameters: &[ENTRIES],
    variants: &[&[("ENTRIES", 64)]],
    fastest: &[],
    interface,
    oracle: oracle::oracle,
    corners: corners::all,
    coverage: coverage::plan,
    gaps: None,
};

pub const DECODER: Core = Core {
    name: "v2v-dec",
    summary: "Variable-to-variable decoder with a loadable table, one word per cycle",
    top: "rn_v2v_dec",
    variants: &[&[("ENTRIES", 32)]],
    ..ENCODER
};

fn decodes(config: &Config) -> bool {
    config.core.name == DECODER.name
}

fn interface(config: &Config) -> Interface {
    let bytes = Layout::bytes(BEAT_BYTES as u32);
    Interface {
        input: Layout { user: 1, ..bytes },
        request: decodes(config).then_some(Layout::data(32)),
        closed_loop: false,
        output: Layout { user: if decodes(config) { 2 } else { 1 }, ..bytes },
        trace: Field::packed([("written", 4), ("read", 4), ("entry", 6)]),
    }
}
