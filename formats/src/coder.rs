//! The golden coders, applied to whole streams.

use std::io::{self, Read};
use std::ops::RangeInclusive;

use renorm_golden::{Op, blade, mcoder, range, window};

use crate::blocks::Blocks;
use crate::model::Restorer;
use crate::symbols::{v2v, vlc};
use crate::{Data, OpSource, Result};

/// A coder, with all that decides its payload.
#[derive(Clone)]
pub enum Coder {
    MCoder,
    Range(range::Window),
    Blade(blade::Code),
    Window(window::Config),
    Vlc,
    V2v,
}

/// A Verilog parameter that a payload depends on, and its bits in a container's parameter byte.
type Field = (&'static str, u8);

/// The fields of each of [`Coder::NAMES`].
const FIELDS: [&[Field]; Coder::NAMES.len()] = [
    &[],
    &[("WINDOW", 0xff)],
    &[("BLOCK", 0xff)],
    &[("TOTAL_BITS", 0x7f), ("IMAGINARY", 0x80)],
    &[],
    &[],
];

impl Coder {
    /// In the order of their numbers in a container.
    pub const NAMES: [&str; 6] = ["mcoder", "range", "blade", "window", "vlc", "v2v"];

    /// The values of the sliding-window cores' `TOTAL_BITS`.
    pub const WINDOW_TOTAL_BITS: RangeInclusive<u32> = 10..=16;

    /// `parameter` gives the value of a Verilog parameter.
    pub fn new(name: &str, parameter: impl Fn(&str) -> Option<u32>) -> Option<Self> {
        match name {
            "mcoder" => Some(Self::MCoder),
            "range" => range::Window::new(parameter("WINDOW")?).map(Self::Range),
            "blade" => blade::Code::new(parameter("BLOCK")?).map(Self::Blade),
            "window" => {
                let total_bits = parameter("TOTAL_BITS")
                    .filter(|bits| Self::WINDOW_TOTAL_BITS.contains(bits))?;
                let windows = [window::Window::Real, window::Window::Imaginary(Default::default())];
                let kind = *windows.get(parameter("IMAGINARY")? as usize)?;
                Some(Self::Window(window::Config::new(256, total_bits).ok()?.with_window(kind)))
            }
            "vlc" => Some(Self::Vlc),
            "v2v" => Some(Self::V2v),
            _ => None,
        }
    }

    pub fn name(&self) -> &'static str {
        match self {
            Self::MCoder => "mcoder",
            Self::Range(_) => "range",
            Self::Blade(_) => "blade",
            Self::Window(_) => "window",
            Self::Vlc => "vlc",
            Self::V2v => "v2v",
        }
    }

    /// The parameters that the payload depends on.
    pub fn settings(&self) -> Vec<(&'static str, u32)> {
        let values = match self {
            Self::MCoder | Self::Vlc | Self::V2v => vec![],
            Self::Range(window) => vec![window.get()],
            Self::Blade(code) => vec![code.block_bits()],
            Self::Window(config) => {
                vec![config.total_bits(), (config.window() != window::Window::Real).into()]
            }
        };
        FIELDS[self.number()].iter().map(|&(name, _)| name).zip(values).collect()
    }

    /// Its place in [`Self::NAMES`].
    pub(crate) fn number(&self) -> usize {
        Self::NAMES.iter().take_while(|&&name| name != self.name()).count()
    }

    /// The settings as a container holds them.
    pub(crate) fn parameter_byte(&self) -> u8 {
        let fields = FIELDS[self.number()].iter().zip(self.settings());
        fields.map(|((_, mask), (_, value))| (value as u8) << mask.trailing_zeros()).sum()
    }

    pub(crate) fn of_parameter_byte(number: usize, byte: u8) -> Option<Self> {
        Self::new(Self::NAMES.get(number)?, |parameter| {
            let (_, mask) = FIELDS[number].iter().find(|&&(name, _)| name == parameter)?;
            Some(((byte & mask) >> mask.trailing_zeros()).into())
        })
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
                let mut encoder = blade::Encoder::new(code.clone());
                let mut blocks = Blocks::new(code.block_bits());
                Box::new(move |ops| {
                    blocks.cut(ops, |word| match word {
                        Some(word) => _ = encoder.block(word),
                        None => encoder.finish(),
                    });
                    encoder.take_bytes()
                })
            }
            Self::Window(config) => {
                let mut encoder = window::Encoder::new(*config);
                let mut blocks = Blocks::new(config.letters().ilog2());
                Box::new(move |ops| {
                    blocks.cut(ops, |word| match word {
                        Some(word) => _ = encoder.symbol(word as u16).expect("a block is a letter"),
                        None => encoder.finish(),
                    });
                    encoder.take_bytes()
                })
            }
            Self::Vlc => of_bytes(vlc::FileEncoder::push, vlc::FileEncoder::finish),
            Self::V2v => of_bytes(v2v::FileEncoder::push, v2v::FileEncoder::finish),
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
            Self::Window(config) => {
                let mut decoder = window::Decoder::new(bytes, *config);
                while restorer.bins_left() > 0 && !decoder.truncated() {
                    restorer.push_block(decoder.symbol().into(), config.letters().ilog2())?;
                }
                !decoder.truncated()
            }
            Self::Vlc => {
                vlc::decode_stream(bytes, restorer.bytes_left(), |byte| restorer.push_byte(byte))?
            }
            Self::V2v => {
                v2v::decode_stream(bytes, restorer.bytes_left(), v2v::decode_chunk, |byte| {
                    restorer.push_byte(byte)
                })?
            }
        };
        failure.map(|()| complete)
    }
}

/// Takes the next operations and gives the bytes that have become final.
type BatchEncoder = dyn FnMut(&[Op]) -> Vec<u8>;

/// For a coder that takes its bins eight to a byte.
fn of_bytes<E: Default + 'static>(
    push: fn(&mut E, &[u8]) -> Vec<u8>,
    finish: fn(&mut E) -> Vec<u8>,
) -> Box<BatchEncoder> {
    let (mut encoder, mut blocks) = (E::default(), Blocks::default());
    Box::new(move |ops| {
        let (mut bytes, mut coded) = (Vec::new(), Vec::new());
        blocks.cut(ops, |byte| match byte {
            Some(byte) => bytes.push(byte as u8),
            None => {
                coded.append(&mut push(&mut encoder, &std::mem::take(&mut bytes)));
                coded.append(&mut finish(&mut encoder));
            }
        });
        [coded, push(&mut encoder, &bytes)].concat()
    })
}
