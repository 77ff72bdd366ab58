//! The two sets of runs that a fault has to get through.

use renorm_flow::cache::Key;
use renorm_flow::synth::Mutants;
use renorm_sim::bench::{self, Run, Stall};
use renorm_sim::stimulus::{self, Stimulus};
use renorm_sim::{Config, Library, Model};

use crate::error::{Error, Result};

/// The default of `verify` and `vectors`.
const SEED: u64 = 1;
/// Likewise. The run without stalls is timed.
const STALLS: [Stall; 2] = [Stall::NEVER, Stall::Percent(30)];

pub struct Judges {
    model: Model,
    regression: Vec<Stimulus>,
    corner_suite: [Stimulus; 1],
}

impl Judges {
    pub fn new(config: &Config, mutants: &Mutants) -> Result<Self> {
        let library = Library::new(Vec::new())
            .with_user_rtl(mutants.sources.clone(), Some(mutants.top.to_owned()))?
            .with_timing(true);
        let mut model = Model::build(&library, config)?;
        model.foreign = false;
        // Short runs first, as most faults die at once.
        let mut regression = stimulus::built_in(config);
        regression.sort_by_key(|stimulus| stimulus.symbols);
        let corner_suite = [stimulus::exported_corners(config, true).0];
        Ok(Self { model, regression, corner_suite })
    }

    pub fn hash(&self, key: Key) -> Key {
        self.model.hash(key)
    }

    /// A kill means nothing unless the design without a fault passes.
    pub fn try_out(&self) -> Result<()> {
        if self.survives(0)? != [true; 2] {
            let config = &self.model.config;
            return Err(Error::Mismatch(format!(
                "{config}: the netlist fails with no fault selected"
            )));
        }
        Ok(())
    }

    /// Fault 0 is none.
    pub fn model_with(&self, fault: usize) -> Model {
        let mut model = self.model.clone();
        model.power_up_seed = Some(fault as u64);
        model
    }

    /// Whether the regression, and whether the corner suite, passes with fault `number`.
    pub fn survives(&self, number: usize) -> Result<[bool; 2]> {
        let model = self.model_with(number);
        Ok([passes(&model, &self.regression)?, passes(&model, &self.corner_suite)?])
    }
}

fn passes(model: &Model, stimuli: &[Stimulus]) -> Result<bool> {
    for stimulus in stimuli {
        for stall in STALLS {
            if bench::run(model, Run { stimulus, seed: SEED, stall }, &mut ())?.mismatch.is_some() {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
