//! The golden coders, applied to whole files: one module for each.

mod blade;
mod common;
mod mcoder;
mod range;
pub mod v2v;
pub mod vlc;
mod window;

use std::io::{self, Read};

use renorm_golden as golden;

use crate::model::Restorer;
use crate::{Data, OpSource, Result};
pub use common::Sink;
use common::{Coding, Format};

/// A coder, with all that decides its payload.
#[derive(Clone)]
pub enum Coder {
    MCoder,
    Range(golden::range::Window),
    Blade(golden::blade::Code),
    Window(golden::window::Config),
    Vlc,
    V2v,
}

/// A coder's place here is its number in a container, so a new one goes last.
const FORMATS: &[Format] =
    &[mcoder::FORMAT, range::FORMAT, blade::FORMAT, window::FORMAT, vlc::FORMAT, v2v::FORMAT];

impl Coder {
    /// In the order of their numbers in a container.
    pub const NAMES: [&str; FORMATS.len()] = {
        let (mut names, mut number) = ([""; FORMATS.len()], 0);
        while number < names.len() {
            names[number] = FORMATS[number].name;
            number += 1;
        }
        names
    };

    fn coding(&self) -> &dyn Coding {
        match self {
            Self::MCoder => &mcoder::MCoder,
            Self::Range(window) => window,
            Self::Blade(code) => code,
            Self::Window(config) => config,
            Self::Vlc => &vlc::Vlc,
            Self::V2v => &v2v::V2v,
        }
    }

    /// `parameter` gives the value of a Verilog parameter.
    pub fn new(name: &str, parameter: impl Fn(&str) -> Option<u32>) -> Option<Self> {
        (FORMATS.iter().find(|format| format.name == name)?.coder)(&parameter)
    }

    pub fn name(&self) -> &'static str {
        self.coding().format().name
    }

    /// The parameters that the payload depends on.
    pub fn settings(&self) -> Vec<(&'static str, u32)> {
        let names = self.coding().format().fields.iter().map(|field| field.name);
        names.zip(self.coding().values()).collect()
    }

    /// Its place in [`Self::NAMES`].
    pub(crate) fn number(&self) -> usize {
        Self::NAMES.iter().take_while(|&&name| name != self.name()).count()
    }

    /// The settings as a container holds them.
    pub(crate) fn parameter_byte(&self) -> u8 {
        let fields = self.coding().format().fields.iter().zip(self.coding().values());
        fields.map(|(field, value)| (value as u8) << field.mask.trailing_zeros()).sum()
    }

    pub(crate) fn of_parameter_byte(number: usize, byte: u8) -> Option<Self> {
        let format = FORMATS.get(number)?;
        (format.coder)(&|parameter| {
            let mask = format.fields.iter().find(|field| field.name == parameter)?.mask;
            Some(((byte & mask) >> mask.trailing_zeros()).into())
        })
    }

    /// Codes all of `source`, and hands the payload to `write` piece by piece.
    pub fn encode(&self, source: &mut dyn OpSource, write: Sink) -> Result<()> {
        self.coding().encode(source, write)
    }

    /// Decodes one stream into `restorer`. `false` if the payload does not hold all its bins.
    pub fn decode(&self, payload: &Data, restorer: &mut dyn Restorer) -> io::Result<bool> {
        let mut failure = Ok(());
        let mut bytes = payload
            .reader()
            .bytes()
            .map_while(|byte| byte.map_err(|error| failure = Err(error)).ok());
        let complete = self.coding().decode(&mut bytes, restorer)?;
        failure.map(|()| complete)
    }
}
