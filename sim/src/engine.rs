//! The RTL as the engine that codes a file.

use std::io::{self, Read};

use renorm_formats::model::Restorer;
use renorm_formats::symbols::v2v;
use renorm_formats::{Coder, Data};
use renorm_golden::Op;

use crate::bench::{self, Observer, Run, Stall};
use crate::closed_loop::{self, Parser, Summary};
use crate::stimulus::Stimulus;
use crate::v2v::driver::{Framer, decode_chunk};
use crate::{Beat, Error, Model, Result, blade, vlc};

type Sink<'a> = &'a mut dyn FnMut(&[u8]) -> renorm_formats::Result<()>;

/// Hands the core's own bytes to `write`: those of TID 0, which codes the stimulus as it is.
/// The run is a checked one.
pub fn encode(model: &Model, stimulus: &Stimulus, write: Sink) -> Result<()> {
    struct Collector<'a>(Sink<'a>, Option<Framer>);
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
            let bytes = match &mut self.1 {
                Some(framer) => framer.take(beat)?,
                None => beat.bytes().collect(),
            };
            Ok(self.0(&bytes)?)
        }
    }
    let run = Run { stimulus, seed: 0, stall: Stall::NEVER };
    let framer =
        matches!(model.config.coder()?, Coder::V2v).then(|| Framer::new(stimulus)).transpose()?;
    match bench::run(model, run, &mut Collector(write, framer))?.mismatch {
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
    let asks_bins = matches!(coder, Coder::MCoder | Coder::Range(_));
    if payload.length() == 0 || (!asks_bins && restorer.bins_left() == 0) {
        // A stream port cannot carry an empty payload, which only a stream of no blocks has.
        return Ok(Ok(!asks_bins && restorer.bins_left() == 0));
    }
    let positions = (0..payload.length()).rev();
    let mut bytes = payload
        .reader()
        .bytes()
        .zip(positions)
        .map(|(byte, left)| Ok((byte.map_err(payload.io())?, left == 0)));
    let (bins, length) = (restorer.bins_left(), restorer.bytes_left());
    let end = if matches!(coder, Coder::MCoder) { Op::Terminate(true) } else { Op::End };
    let mut file = FileParser { restorer, end, verdict: Ok(true) };
    let mut blocks = |size: u32| {
        let sink = &mut |word| file.block(word, size);
        blade::decode(model, &mut bytes, bins.div_ceil(size.into()), sink).map(is_unflagged)
    };
    let is_complete = match coder {
        Coder::MCoder | Coder::Range(_) => {
            closed_loop::decode(model, &mut bytes, &mut file).map(is_unflagged)
        }
        Coder::Blade(code) => blocks(code.block_bits()),
        // It has the ports of BLADE's decoder.
        Coder::Window(config) => blocks(config.letters().ilog2()),
        Coder::Vlc => vlc::driver::decode_file(model, &mut bytes, length, &mut |byte| {
            file.block(byte.into(), 8)
        }),
        Coder::V2v => {
            let mut failure = Ok(());
            let coded = bytes.map_while(|byte| byte.map_err(|error| failure = Err(error)).ok());
            let is_complete = v2v::decode_stream(
                coded.map(|(byte, _)| byte),
                length,
                |table, payload, length| decode_chunk(model, table, payload, length),
                |byte| file.block(byte.into(), 8),
            );
            failure.and(is_complete)
        }
    };
    match file.verdict {
        Ok(true) => Ok(Ok(is_complete?)),
        verdict => Ok(verdict),
    }
}

fn is_unflagged(summary: Summary) -> bool {
    summary.flags == 0
}

/// A file's syntax: its bins, then `end`.
struct FileParser<'a> {
    restorer: &'a mut dyn Restorer,
    end: Op,
    verdict: io::Result<bool>,
}

impl FileParser<'_> {
    fn block(&mut self, word: u32, size: u32) -> Result<()> {
        let pushed = self.restorer.push_block(word, size);
        self.go_on(pushed.map(|()| true))
    }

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
