//! A file as bins for the range coder.

use std::io;

use renorm_golden::range::{Decoder, Encoder, Window};

use super::Coder;
use super::common::{self, Coding, Field, Format, Payload, Sink};
use crate::model::Restorer;
use crate::{OpSource, Result};

pub const FORMAT: Format = Format {
    name: "range",
    fields: &[Field { name: "WINDOW", mask: 0xff }],
    coder: |parameter| Window::new(parameter("WINDOW")?).map(Coder::Range),
};

impl Coding for Window {
    fn format(&self) -> &'static Format {
        &FORMAT
    }

    fn values(&self) -> Vec<u32> {
        vec![self.get()]
    }

    fn encode(&self, source: &mut dyn OpSource, write: Sink) -> Result<()> {
        common::encode_bins(Encoder::new(*self), source, write)
    }

    fn decode(&self, payload: Payload, restorer: &mut dyn Restorer) -> io::Result<bool> {
        common::decode_bins(Decoder::new(payload, *self), restorer)
    }
}
