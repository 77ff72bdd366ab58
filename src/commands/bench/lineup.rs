//! What is measured, and what it is compared with.

use renorm_sim::{Config, Core};
use serde::Serialize;

use crate::error::Result;

/// Rows beside each core's default and fastest configuration.
const EXTRA_ROWS: &[(&str, &[(&str, u32)])] = &[
    ("mcoder-enc", &[("LANES", 2)]),
    ("mcoder-enc", &[("LANES", 4)]),
    ("range-enc", &[("STREAMS", 8)]),
    ("window-enc", &[("IMAGINARY", 1)]),
    ("window-dec", &[("IMAGINARY", 1)]),
];

/// Another design's figures. `renorm bench` quotes them and does not measure them again.
#[derive(Serialize)]
pub struct Baseline {
    pub core: &'static str,
    pub name: &'static str,
    /// Millions of symbols a second; the upper end where there is doubt.
    pub rate: f64,
    pub luts: Option<u64>,
    /// How its measurement differs from ours.
    pub caveat: &'static str,
}

/// A core's first baseline is the one that its ratio refers to.
const BASELINES: &[Baseline] = &[
    Baseline {
        core: "mcoder-engine",
        name: "xk265 engine",
        rate: 257.0,
        luts: Some(10_245),
        caveat: "same device and flow, but another input: its own test vector, at best",
    },
    Baseline {
        core: "mcoder-enc",
        name: "xk265 with store",
        rate: 26.0 * 4.99,
        luts: Some(42_891),
        caveat: "same device, 26 MHz placed but not routed; assumes its engine's best 4.99 bins \
                 a cycle, from another input",
    },
    Baseline {
        core: "range-enc",
        name: "Belyaev et al.",
        rate: 93.4,
        luts: None,
        caveat: "another device: Virtex-5, before placement, from the authors' synthesis log; \
                 assumes one bin a cycle",
    },
    Baseline {
        core: "range-enc",
        name: "FPGA-LZMA range coder",
        rate: 96.0,
        luts: Some(1_326),
        caveat: "same device and flow, but not simulated; assumes one bin a cycle, though it \
                 stalls on each byte",
    },
];

pub fn baselines(core: &Core) -> impl Iterator<Item = &'static Baseline> {
    BASELINES.iter().filter(|baseline| baseline.core == core.name)
}

/// The distinct configurations of `core` to measure, the default first.
pub fn configs(core: &'static Core) -> Result<Vec<Config>> {
    let extras = EXTRA_ROWS.iter().filter(|(name, settings)| {
        *name == core.name && settings.iter().all(|(name, _)| core.parameter(name).is_some())
    });
    let mut configs: Vec<Config> = Vec::new();
    for settings in [&[][..]].into_iter().chain(extras.map(|row| row.1)).chain([core.fastest]) {
        let config = core.configure(settings)?;
        if !configs.iter().any(|known| known.values().eq(config.values())) {
            configs.push(config);
        }
    }
    Ok(configs)
}
