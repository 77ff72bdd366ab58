//! Verilated models: built on demand, cached, and loaded into this process.

mod build;
mod ffi;
mod ports;

use std::path::{Path, PathBuf};

use renorm_flow::{Design, Port};

use crate::{Config, Error, Library, Result};
use build::Extra;
pub use ffi::{Channel, Pins};

/// A compiled design.
#[derive(Clone, Debug)]
pub struct Model {
    pub config: Config,
    /// See [`Library::is_foreign`].
    pub foreign: bool,
    /// It must follow the timing model.
    pub timed: bool,
    /// In place of the run's seed, for the values at power-up. It selects the fault among mutants.
    pub power_up_seed: Option<u64>,
    extra: Extra,
    library: PathBuf,
    ports: Vec<Port>,
}

impl Model {
    pub fn build(library: &Library, config: &Config) -> Result<Self> {
        Self::compile(library, config, Extra::None)
    }

    /// A slower model that can record every signal.
    pub fn build_with_waves(library: &Library, config: &Config) -> Result<Self> {
        Self::compile(library, config, Extra::Waves)
    }

    /// A slower model that counts the lines it runs and the bits that toggle.
    pub fn build_with_coverage(library: &Library, config: &Config) -> Result<Self> {
        Self::compile(library, config, Extra::Coverage)
    }

    /// Fails unless `verilator --lint-only -Wall` is silent, with the trace port on and off.
    pub fn lint(library: &Library, config: &Config) -> Result<()> {
        [false, true].into_iter().try_for_each(|trace| build::lint(&library.design(config, trace)))
    }

    pub fn lint_design(design: &Design) -> Result<()> {
        build::lint(design)
    }

    fn compile(library: &Library, config: &Config, extra: Extra) -> Result<Self> {
        let folder =
            build::model(&library.design_to_simulate(config)?, &config.interface(), extra)?;
        Ok(Self {
            config: config.clone(),
            foreign: library.is_foreign(config),
            timed: library.is_timed(config),
            power_up_seed: None,
            extra,
            library: folder.join(build::SHARED_LIBRARY),
            ports: ports::read(&folder)?,
        })
    }

    pub(crate) fn has_port(&self, name: &str) -> bool {
        self.ports.iter().any(|port| port.name == name)
    }

    /// An instance whose registers and memories hold values drawn from `seed`.
    pub(crate) fn power_up(&self, seed: u64) -> Result<Device> {
        // Verilator takes a positive seed; zero would mean an unrepeatable one.
        let seed = (self.power_up_seed.unwrap_or(seed) % i32::MAX as u64) as i32 + 1;
        let library = self.library.as_os_str().as_encoded_bytes();
        let instance = ffi::bridge::instantiate(library, seed, self.extra == Extra::Coverage);
        let instance = instance.map_err(|error| Error::Load(error.what().to_owned()))?;
        Ok(Device { instance, pins: Pins::default() })
    }
}

/// A running instance of a model.
pub struct Device {
    instance: cxx::UniquePtr<ffi::bridge::Instance>,
    pub pins: Pins,
}

impl Device {
    /// Applies the inputs, samples the outputs, and gives one rising edge.
    #[inline]
    pub fn tick(&mut self) -> Result<()> {
        let ticked = self.instance.pin_mut().tick(&mut self.pins);
        ticked.map_err(|error| Error::Design(error.what().to_owned()))
    }

    /// Applies the inputs of each cycle on `tape` in a C++ loop. Returns in how many the output was
    /// valid.
    pub fn replay(&mut self, tape: &[Pins]) -> Result<u64> {
        ffi::bridge::replay(self.instance.pin_mut(), tape)
            .map_err(|error| Error::Design(error.what().to_owned()))
    }

    /// One cycle of reset.
    pub fn reset(&mut self) -> Result<()> {
        (self.pins.input.valid, self.pins.request.valid, self.pins.rst) = (0, 0, 1);
        let ticked = self.tick();
        self.pins.rst = 0;
        ticked
    }

    /// Writes the coverage counters in Verilator's format.
    pub fn write_counts(&mut self, path: &Path) -> Result<()> {
        ffi::bridge::write_counts(self.instance.pin_mut(), path.as_os_str().as_encoded_bytes())
            .map_err(|error| Error::Load(error.what().to_owned()))
    }

    /// Writes a VCD from now until the device is dropped. Cycle n is sampled at time 10n.
    pub fn record_waves(&mut self, path: &Path) -> Result<()> {
        ffi::bridge::record_waves(self.instance.pin_mut(), path.as_os_str().as_encoded_bytes())
            .map_err(|error| Error::Load(error.what().to_owned()))
    }
}
