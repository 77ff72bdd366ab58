//! A file as BLADE's blocks.

use std::io;

use renorm_golden::blade::{Code, Decoder, Encoder};

use super::Coder;
use super::common::{self, Coding, Field, Format, Payload, Sink};
use crate::model::Restorer;
use crate::{OpSource, Result};

pub const FORMAT: Format = Format {
    name: "blade",
    fields: &[Field { name: "BLOCK", mask: 0xff }],
    coder: |parameter| Code::new(parameter("BLOCK")?).map(Coder::Blade),
};

impl Coding for Code {
    fn format(&self) -> &'static Format {
        &FORMAT
    }

    fn values(&self) -> Vec<u32> {
        vec![self.block_bits()]
    }

    fn encode(&self, source: &mut dyn OpSource, write: Sink) -> Result<()> {
        common::encode_words(Encoder::new(self.clone()), source, write)
    }

    fn decode(&self, payload: Payload, restorer: &mut dyn Restorer) -> io::Result<bool> {
        common::decode_words(Decoder::new(payload, self.clone()), restorer)
    }
}
