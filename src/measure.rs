//! How a core's rate is measured, by every command that states one.

use renorm_sim::Model;
use renorm_sim::bench::{self, Run, Stall};
use renorm_sim::stimulus::Stimulus;
use serde::Serialize;

use crate::error::{Error, Result};

pub const SEED: u64 = 1;
pub const PLACEMENT_SEEDS: u32 = 3;

#[derive(Serialize)]
pub struct Throughput {
    pub input: String,
    pub symbols: u64,
    pub cycles: u64,
    pub symbols_per_cycle: f64,
}

/// One checked, unstalled run.
pub fn throughput(model: &Model, stimulus: &Stimulus) -> Result<Throughput> {
    let outcome = bench::run(model, Run { stimulus, seed: SEED, stall: Stall::NEVER }, &mut ())?;
    let (config, input) = (&model.config, stimulus.name.clone());
    if let Some(mismatch) = outcome.mismatch {
        let mismatch = mismatch.describe(config.core.symbol);
        return Err(Error::Mismatch(format!("{config} on {input}: {mismatch}")));
    }
    let (symbols, cycles) = (outcome.symbols, outcome.cycles);
    Ok(Throughput { input, symbols, cycles, symbols_per_cycle: symbols as f64 / cycles as f64 })
}
