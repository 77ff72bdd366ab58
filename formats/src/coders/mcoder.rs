//! A file as bins for the M-coder, ended by a terminate bin.

use std::io;

use renorm_golden::mcoder::{Decoder, Encoder};

use super::Coder;
use super::common::{self, Coding, Format, Payload, Sink};
use crate::model::Restorer;
use crate::{OpSource, Result};

pub const FORMAT: Format = Format { name: "mcoder", fields: &[], coder: |_| Some(Coder::MCoder) };

pub struct MCoder;

impl Coding for MCoder {
    fn format(&self) -> &'static Format {
        &FORMAT
    }

    fn encode(&self, source: &mut dyn OpSource, write: Sink) -> Result<()> {
        common::encode_bins(Encoder::new(), source, write)
    }

    fn decode(&self, payload: Payload, restorer: &mut dyn Restorer) -> io::Result<bool> {
        common::decode_bins(Decoder::new(payload), restorer)
    }
}
