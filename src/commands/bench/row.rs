//! The measurements of one configuration.

use rayon::prelude::*;
use renorm_flow::synth::{self, Figures};
use renorm_sim::bench;
use renorm_sim::coders::{self, Baseline};
use renorm_sim::stimulus::Stimulus;
use renorm_sim::{Config, Library, Model};

use crate::error::Result;
use crate::measure::{PLACEMENT_SEEDS, SEED, Throughput, throughput};

pub struct Row {
    model: Model,
    stimuli: Vec<Stimulus>,
    pub inputs: Vec<Throughput>,
    pub figures: Option<Figures>,
    /// Only for a core's default configuration.
    pub speed: Option<bench::Speed>,
}

impl Row {
    /// Runs each of `stimuli`, of which there is at least one, checked and unstalled.
    pub fn simulate(library: &Library, config: &Config, stimuli: Vec<Stimulus>) -> Result<Self> {
        let model = Model::build(library, config)?;
        let runs = stimuli.par_iter().with_max_len(1).map(|stimulus| throughput(&model, stimulus));
        let inputs = runs.collect::<Result<_>>()?;
        Ok(Self { model, stimuli, inputs, figures: None, speed: None })
    }

    pub fn time_cosimulation(&mut self) -> Result<()> {
        self.speed = Some(bench::speed(&self.model, &self.stimuli[0], SEED)?);
        Ok(())
    }

    pub fn synthesize(&mut self, library: &Library) -> Result<()> {
        self.figures = Some(synth::ecp5(&library.design(self.config(), false), PLACEMENT_SEEDS)?);
        Ok(())
    }

    pub fn config(&self) -> &Config {
        &self.model.config
    }

    /// The geometric mean over the inputs.
    pub fn symbols_per_cycle(&self) -> f64 {
        let logarithms: f64 = self.inputs.iter().map(|run| run.symbols_per_cycle.ln()).sum();
        (logarithms / self.inputs.len() as f64).exp()
    }

    pub fn fmax_mhz(&self) -> Option<f64> {
        Some(self.figures.as_ref()?.fmax_mhz)
    }

    pub fn luts(&self) -> Option<u64> {
        Some(self.figures.as_ref()?.luts)
    }

    /// In [`Self::unit`].
    pub fn rate(&self) -> Option<f64> {
        Some(self.symbols_per_cycle() * self.fmax_mhz()?)
    }

    pub fn unit(&self) -> String {
        format!("M{}/s", self.config().core.symbol)
    }

    pub fn rate_per_1000_luts(&self) -> Option<f64> {
        Some(1000.0 * self.rate()? / self.luts()? as f64)
    }

    pub fn left_to_bench(&self) -> Vec<&'static str> {
        (coders::of(self.config().core).left_to_bench)(self.config())
    }

    pub fn baseline(&self) -> Option<&'static Baseline> {
        let core = self.config().core;
        coders::of(core).baselines_of(core).next()
    }

    pub fn ratio_to_baseline(&self) -> Option<f64> {
        Some(self.rate()? / self.baseline()?.rate)
    }
}
