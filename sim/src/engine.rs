//! The RTL as the engine that codes a file.

use std::io::{self, Read};

use renorm_formats::model::Restorer;
use renorm_formats::{Coder, Data};
use renorm_golden::Op;

use crate::bench::{self, Observer, Run, Stall};
use crate::closed_loop::{self, Parser};
use crate::stimulus::Stimulus;
use crate::{Beat, Error, Model, Result, blade};

type Sink<'a> = &'a mut dyn FnMut(&[u8]) -> renorm_formats::Result<()>;

/// Hands the core's own bytes to `write`: those of TID 0, which codes the stimulus as it is.
/// The run is a checked one.
pub fn encode(model: &Model, stimulus: &Stimulus, write: Sink) -> Result<()> {
    struct Collector<'a>(Sink<'a>);
    impl Observer for Collector<'_> {
        fn output(&mut self, beat: &Beat) -> Result<()> {
            if beat.id != 0 {
                return Ok(());
            }
            if beat.user != 0 {
                return Err(Error::Usage(
                    "a run of pending bytes overflows; raise PENDING_BITS".into(),
                ));
            }
            Ok(beat.bytes().try_for_each(|byte| self.0(&[byte]))?)
        }
    }
    let run = Run { stimulus, seed: 0, stall: Stall::NEVER };
    match bench::run(model, run, &mut Collector(write))?.mismatch {
        Some(mismatch) => Err(Error::Design(mismatch.describe(model.config.core.symbol))),
        None => Ok(()),
    }
}

/// Decodes one stream into `restorer`, with no golden model involved. The inner result is that of
/// [`Coder::decode`].
pub fn decode(
    model: &Model,
    payload: &Data,
    restorer: &mut dyn Restorer,
) -> Result<io::Result<bool>> {
    let coder = model.config.coder()?;
    // These decoders are told how many blocks to decode, and have the same ports.
    let block_bits = match &coder {
        Coder::Blade(code) => Some(code.block_bits()),
        Coder::Window(config) => Some(config.letters().ilog2()),
        Coder::MCoder | Coder::Range(_) => None,
    };
    if payload.length() == 0 {
        // A stream port cannot carry an empty payload, which only a stream of no blocks has.
        return Ok(Ok(block_bits.is_some() && restorer.bins_left() == 0));
    }
    let positions = (0..payload.length()).rev();
    let mut bytes = payload
        .reader()
        .bytes()
        .zip(positions)
        .map(|(byte, left)| Ok((byte.map_err(payload.io())?, left == 0)));
    let end = if matches!(coder, Coder::MCoder) { Op::Terminate(true) } else { Op::End };
    let mut file = FileParser { restorer, end, verdict: Ok(true) };
    let summary = match block_bits {
        Some(size) => {
            let blocks = file.restorer.bins_left().div_ceil(size.into());
            blade::decode(model, &mut bytes, blocks, &mut |word| {
                let pushed = file.restorer.push_block(word, size);
                file.go_on(pushed.map(|()| true))
            })
        }
        None => closed_loop::decode(model, &mut bytes, &mut file),
    };
    match file.verdict {
        Ok(true) => Ok(Ok(summary?.flags == 0)),
        verdict => Ok(verdict),
    }
}

/// A file's syntax: its bins, then `end`.
struct FileParser<'a> {
    restorer: &'a mut dyn Restorer,
    end: Op,
    verdict: io::Result<bool>,
}

impl FileParser<'_> {
    /// Keeps the reason for stopping, which is not the design's fault.
    fn go_on(&mut self, verdict: io::Result<bool>) -> Result<()> {
        self.verdict = verdict;
        if matches!(self.verdict, Ok(true)) { Ok(()) } else { Err(Error::Design("stopped".into())) }
    }
}

impl Parser for FileParser<'_> {
    fn op_after(&self, guesses: &[bool]) -> Option<Op> {
        Some(match self.restorer.bins_left().checked_sub(guesses.len() as u64)? {
            0 => self.end,
            _ => Op::Decision { context: self.restorer.context_after(guesses), bin: false },
        })
    }

    fn learn(&mut self, outcome: bool) -> Result<()> {
        let verdict = match self.restorer.bins_left() {
            0 => Ok(outcome || self.end == Op::End),
            _ => self.restorer.push(outcome).map(|()| true),
        };
        self.go_on(verdict)
    }
}
