//! The RTL as the engine that codes a file.

use std::io::{self, Read};

use renorm_formats::Data;
use renorm_formats::coders::Sink;
use renorm_formats::model::Restorer;

use super::Input;
use super::common::file::{Driver, Framer, Restored};
use super::common::streams;
use crate::bench::{self, Observer, Run, Stall};
use crate::model::Model;
use crate::script::{Beat, Stimulus};
use crate::{Error, Result};

/// Hands the core's own bytes to `write`: those of TID 0, which codes the stimulus as it is.
/// The run is a checked one.
pub fn encode(model: &Model, stimulus: &Stimulus, write: Sink) -> Result<()> {
    struct Collector<'a>(Sink<'a>, Option<Box<dyn Framer>>);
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
    let framer = driver(model)?.framer.map(|make| make(stimulus)).transpose()?;
    match bench::run(model, run, &mut Collector(write, framer))?.mismatch {
        Some(mismatch) => Err(Error::Design(mismatch.describe(model.config.core.symbol))),
        None => Ok(()),
    }
}

/// Decodes one stream into `restorer`, with no golden model involved. The inner result is that of
/// [`renorm_formats::Coder::decode`].
pub fn decode(
    model: &Model,
    payload: &Data,
    restorer: &mut dyn Restorer,
) -> Result<io::Result<bool>> {
    if streams(&model.config) > 1 {
        return Err(Error::Usage(format!("{} does not decode files", model.config)));
    }
    let coder = super::of(model.config.core);
    let is_empty = coder.input == Input::Bits && restorer.bins_left() == 0;
    if payload.length() == 0 || is_empty {
        // A stream port cannot carry an empty payload, which only a stream of no blocks has.
        return Ok(Ok(is_empty));
    }
    let positions = (0..payload.length()).rev();
    let mut bytes = payload
        .reader()
        .bytes()
        .zip(positions)
        .map(|(byte, left)| Ok((byte.map_err(payload.io())?, left == 0)));
    let mut file = Restored { restorer, verdict: Ok(true) };
    let is_complete = (driver(model)?.decode)(model, &mut bytes, &mut file);
    match file.verdict {
        Ok(true) => Ok(Ok(is_complete?)),
        verdict => Ok(verdict),
    }
}

fn driver(model: &Model) -> Result<&'static Driver> {
    let driver = super::of(model.config.core).driver.as_ref();
    driver.ok_or_else(|| Error::Usage(format!("{} does not code files", model.config)))
}
