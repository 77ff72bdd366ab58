//! The registry: a coder is named here once, and every command starts from its descriptor.

pub mod blade;
pub(crate) mod common;
pub mod engine;
pub mod hevc;
mod mcoder;
#[cfg(test)]
mod plan_tests;
mod range;
pub mod v2v;
pub mod vlc;
mod waivers;
pub mod window;

use std::sync::LazyLock;

use crate::script::Core;
use crate::{Error, Result};
pub use common::descriptor::{Baseline, Descriptor, Input};
pub use common::proof::Proof;
pub use common::tables;

pub const CODERS: &[&Descriptor] = &[
    &mcoder::CODER,
    &range::CODER,
    &blade::CODER,
    &window::CODER,
    &vlc::CODER,
    &v2v::CODER,
    &hevc::CODER,
];

/// The cores of all coders.
pub static CORES: &[Core] = &{
    let (mut cores, mut index) = ([CODERS[0].cores[0]; cores_before(CODERS.len())], 0);
    let mut coder = 0;
    while index < cores.len() {
        if index == cores_before(coder + 1) {
            coder += 1;
        }
        cores[index] = CODERS[coder].cores[index - cores_before(coder)];
        index += 1;
    }
    cores
};

const fn cores_before(coder: usize) -> usize {
    if coder == 0 { 0 } else { cores_before(coder - 1) + CODERS[coder - 1].cores.len() }
}

pub fn find_core(name: &str) -> Result<&'static Core> {
    CORES.iter().find(|core| core.name == name).ok_or_else(|| {
        let known: Vec<&str> = CORES.iter().map(|core| core.name).collect();
        Error::Usage(format!("there is no core `{name}`; the cores are {}", known.join(", ")))
    })
}

/// The coder that `core` belongs to.
pub fn of(core: &Core) -> &'static Descriptor {
    let has_core = |coder: &&&Descriptor| coder.cores.iter().any(|own| own.name == core.name);
    CODERS.iter().find(has_core).expect("every core comes from a descriptor")
}

/// Every proof once, with all the cores for which a coder claims it.
pub fn proofs() -> &'static [Proof] {
    static MERGED: LazyLock<Vec<Proof>> = LazyLock::new(|| {
        let claims = || common::proofs::FIRST.iter().chain(CODERS.iter().flat_map(|c| c.proofs));
        let mut merged: Vec<Proof> = Vec::new();
        for &proof in claims() {
            if merged.iter().all(|known| known.name != proof.name) {
                let same = claims().filter(|claim| claim.name == proof.name);
                let cores: Vec<&str> = same.flat_map(|claim| claim.cores).copied().collect();
                merged.push(Proof { cores: cores.leak(), ..proof });
            }
        }
        merged
    });
    &MERGED
}

#[cfg(test)]
mod tests {
    use renorm_formats::Coder;

    use super::*;

    #[test]
    fn a_descriptor_speaks_of_its_own_cores_only() {
        for coder in CODERS {
            assert!(coder.cores.iter().all(|core| core.coder == coder.name()));
            let proved = coder.proofs.iter().flat_map(|proof| proof.cores.iter().copied());
            let measured = coder.bench_rows.iter().map(|row| row.0);
            let compared = coder.baselines.iter().map(|baseline| baseline.core);
            for name in proved.chain(measured).chain(compared) {
                assert_eq!(find_core(name).unwrap().coder, coder.name(), "{name}");
            }
        }
        assert!(proofs().iter().all(|proof| !proof.cores.is_empty()));
    }

    #[test]
    fn every_coder_of_a_container_has_a_descriptor() {
        let of_files = CODERS.iter().filter(|coder| coder.driver.is_some());
        assert_eq!(of_files.map(|coder| coder.name()).collect::<Vec<_>>(), Coder::NAMES);
    }
}
