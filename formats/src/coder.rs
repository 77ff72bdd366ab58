//! The golden coders, applied to whole streams.

use std::io::{self, Read};

use renorm_golden::{Op, blade, mcoder, range};

use crate::model::Restorer;
use crate::{Data, OpSource, Result};

/// A coder, with all that decides its payload.
#[derive(Clone)]
pub enum Coder {
    MCoder,
    Range(range::Window),
    Blade(blade::Code),
}

impl Coder {
    /// In the order of their numbers in a container.
    pub const NAMES: [&str; 3] = ["mcoder", "range", "blade"];

    /// `parameter` gives the value of a Verilog parameter.
    pub fn new(name: &str, parameter: impl Fn(&str) -> Option<u32>) -> Option<Self> {
        match name {
            "mcoder" => Some(Self::MCoder),
            "range" => range::Window::new(parameter("WINDOW")?).map(Self::Range),
            "blade" => blade::Code::new(parameter("BLOCK")?).map(Self::Blade),
            _ => None,
        }
    }

    pub fn name(&self) -> &'static str {
        match self {
            Self::MCoder => "mcoder",
            Self::Range(_) => "range",
            Self::Blade(_) => "blade",
        }
    }

    /// The parameter that the payload depends on.
    pub fn setting(&self) -> Option<(&'static str, u32)> {
        match self {
            Self::MCoder => None,
            Self::Range(window) => Some(("WINDOW", window.get())),
            Self::Blade(code) => Some(("BLOCK", code.block_bits())),
        }
    }

    /// Codes all of `source`, and hands the payload to `write` piece by piece.
    pub fn encode(
        &self,
        source: &mut dyn OpSource,
        write: &mut dyn FnMut(&[u8]) -> Result<()>,
    ) -> Result<()> {
        let mut code = self.batch_encoder();
        let mut ops = Vec::new();
        while source.read(&mut ops).map(|()| !ops.is_empty())? {
            write(&code(&ops))?;
            ops.clear();
        }
        Ok(())
    }

    fn batch_encoder(&self) -> Box<BatchEncoder> {
        match self {
            Self::MCoder => {
                let (mut encoder, mut contexts) = (mcoder::Encoder::new(), mcoder::Contexts::new());
                Box::new(move |ops| {
                    ops.iter().for_each(|&op| encoder.apply(&mut contexts, op));
                    encoder.take_bytes()
                })
            }
            Self::Range(window) => {
                let (mut encoder, mut contexts) =
                    (range::Encoder::new(*window), range::Contexts::new());
                Box::new(move |ops| {
                    ops.iter().for_each(|&op| encoder.apply(&mut contexts, op));
                    encoder.take_bytes()
                })
            }
            Self::Blade(code) => {
                let (mut encoder, size) = (blade::Encoder::new(code.clone()), code.block_bits());
                let (mut word, mut bits) = (0, 0);
                Box::new(move |ops| {
                    for op in ops {
                        if let Some(bin) = op.bin() {
                            (word, bits) = (2 * word + u32::from(bin), bits + 1);
                        }
                        if bits == size || (bits > 0 && op.ends_stream()) {
                            encoder.block(word << (size - bits));
                            (word, bits) = (0, 0);
                        }
                        if op.ends_stream() {
                            encoder.finish();
                        }
                    }
                    encoder.take_bytes()
                })
            }
        }
    }

    /// Decodes one stream into `restorer`. `false` if the payload does not hold all its bins.
    pub fn decode(&self, payload: &Data, restorer: &mut dyn Restorer) -> io::Result<bool> {
        let mut failure = Ok(());
        let bytes = payload
            .reader()
            .bytes()
            .map_while(|byte| byte.map_err(|error| failure = Err(error)).ok());
        let complete = match self {
            Self::MCoder => {
                let (mut decoder, mut contexts) =
                    (mcoder::Decoder::new(bytes), mcoder::Contexts::new());
                while restorer.bins_left() > 0 && !decoder.truncated() {
                    restorer.push(decoder.decision(&mut contexts[restorer.context_after(&[])]))?;
                }
                !decoder.truncated() && !decoder.corrupt() && decoder.terminate()
            }
            Self::Range(window) => {
                let (mut decoder, mut contexts) =
                    (range::Decoder::new(bytes, *window), range::Contexts::new());
                while restorer.bins_left() > 0 && !decoder.truncated() {
                    restorer.push(decoder.decision(&mut contexts[restorer.context_after(&[])]))?;
                }
                !decoder.truncated()
            }
            Self::Blade(code) => {
                let mut decoder = blade::Decoder::new(bytes, code.clone());
                while restorer.bins_left() > 0 && !decoder.truncated() {
                    restorer.push_block(decoder.block(), code.block_bits())?;
                }
                !decoder.truncated()
            }
        };
        failure.map(|()| complete)
    }
}

/// Takes the next operations and gives the bytes that have become final.
type BatchEncoder = dyn FnMut(&[Op]) -> Vec<u8>;
