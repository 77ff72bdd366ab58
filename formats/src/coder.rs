//! The golden coders, applied to whole streams.

use std::io::{self, Read};
use std::ops::RangeInclusive;

use renorm_golden::{Op, blade, mcoder, range, window};

use crate::model::Restorer;
use crate::{Data, OpSource, Result};

/// A coder, with all that decides its payload.
#[derive(Clone)]
pub enum Coder {
    MCoder,
    Range(range::Window),
    Blade(blade::Code),
    Window(window::Config),
}

/// A Verilog parameter that a payload depends on, and its bits in a container's parameter byte.
type Field = (&'static str, u8);

/// The fields of each of [`Coder::NAMES`].
const FIELDS: [&[Field]; Coder::NAMES.len()] =
    [&[], &[("WINDOW", 0xff)], &[("BLOCK", 0xff)], &[("TOTAL_BITS", 0x7f), ("IMAGINARY", 0x80)]];

impl Coder {
    /// In the order of their numbers in a container.
    pub const NAMES: [&str; 4] = ["mcoder", "range", "blade", "window"];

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
            _ => None,
        }
    }

    pub fn name(&self) -> &'static str {
        match self {
            Self::MCoder => "mcoder",
            Self::Range(_) => "range",
            Self::Blade(_) => "blade",
            Self::Window(_) => "window",
        }
    }

    /// The parameters that the payload depends on.
    pub fn settings(&self) -> Vec<(&'static str, u32)> {
        let values = match self {
            Self::MCoder => vec![],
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
        };
        failure.map(|()| complete)
    }
}

/// Takes the next operations and gives the bytes that have become final.
type BatchEncoder = dyn FnMut(&[Op]) -> Vec<u8>;

/// Groups bins into blocks, the first bin on top, and pads a stream's last block with zeros.
struct Blocks {
    size: u32,
    word: u32,
    bits: u32,
    in_stream: bool,
}

impl Blocks {
    fn new(size: u32) -> Self {
        Self { size, word: 0, bits: 0, in_stream: false }
    }

    /// `take` gets each block, and `None` at the end of each stream that has one.
    fn cut(&mut self, ops: &[Op], mut take: impl FnMut(Option<u32>)) {
        for op in ops {
            if let Some(bin) = op.bin() {
                (self.word, self.bits) = (2 * self.word + u32::from(bin), self.bits + 1);
            }
            if self.bits == self.size || (self.bits > 0 && op.ends_stream()) {
                take(Some(self.word << (self.size - self.bits)));
                (self.word, self.bits, self.in_stream) = (0, 0, true);
            }
            if op.ends_stream() && std::mem::take(&mut self.in_stream) {
                take(None);
            }
        }
    }
}
