//! A file as the sliding-window coder's letters, a byte each.

use std::io;
use std::ops::RangeInclusive;

use renorm_golden::window::{Config, Decoder, Encoder, Window};

use super::Coder;
use super::common::{self, Coding, Field, Format, Payload, Sink};
use crate::model::Restorer;
use crate::{OpSource, Result};

pub const FORMAT: Format = Format {
    name: "window",
    fields: &[Field { name: "TOTAL_BITS", mask: 0x7f }, Field { name: "IMAGINARY", mask: 0x80 }],
    coder: |parameter| {
        let total_bits =
            parameter("TOTAL_BITS").filter(|bits| Coder::WINDOW_TOTAL_BITS.contains(bits))?;
        let windows = [Window::Real, Window::Imaginary(Default::default())];
        let kind = *windows.get(parameter("IMAGINARY")? as usize)?;
        Some(Coder::Window(Config::new(256, total_bits).ok()?.with_window(kind)))
    },
};

impl Coder {
    /// The values of the sliding-window cores' `TOTAL_BITS`.
    pub const WINDOW_TOTAL_BITS: RangeInclusive<u32> = 10..=16;
}

impl Coding for Config {
    fn format(&self) -> &'static Format {
        &FORMAT
    }

    fn values(&self) -> Vec<u32> {
        vec![self.total_bits(), (self.window() != Window::Real).into()]
    }

    fn encode(&self, source: &mut dyn OpSource, write: Sink) -> Result<()> {
        common::encode_words(Encoder::new(*self), source, write)
    }

    fn decode(&self, payload: Payload, restorer: &mut dyn Restorer) -> io::Result<bool> {
        common::decode_words(Decoder::new(payload, *self), restorer)
    }
}
