//! Drives a decoder with 32-bit beats as its user does, with no golden model involved.

use super::BEAT_BYTES;
use super::closed_loop::{Summary, WATCHDOG_CYCLES};
use crate::model::Model;
use crate::script::Beat;
use crate::{Error, Result};

/// A stream's bytes, each with whether it is the last.
pub type Payload<'a> = &'a mut dyn Iterator<Item = Result<(u8, bool)>>;

pub trait Host {
    /// The next request, if it is known yet.
    fn request(&mut self) -> Option<Beat>;
    fn response(&mut self, beat: &Beat) -> Result<()>;
}

/// Runs to the last response of one stream, or to the first with a flag, which `host` does not get.
pub fn drive(
    model: &Model,
    mut inputs: impl Iterator<Item = Result<Beat>>,
    host: &mut dyn Host,
) -> Result<Summary> {
    let mut device = model.power_up(0)?;
    device.reset()?;
    let (mut summary, mut last_response) = (Summary::default(), 0);
    loop {
        let pins = &mut device.pins;
        pins.output.ready = 1;
        if pins.input.valid == 0 || pins.input.ready != 0 {
            let next = inputs.next().transpose()?;
            (pins.input.valid, pins.input.beat) = (next.is_some().into(), next.unwrap_or_default());
        }
        if pins.request.valid == 0 || pins.request.ready != 0 {
            let next = host.request();
            (pins.request.valid, pins.request.beat) =
                (next.is_some().into(), next.unwrap_or_default());
        }
        device.tick()?;
        summary.cycles += 1;
        let output = &device.pins.output;
        if output.valid != 0 {
            (summary.responses, last_response) = (summary.responses + 1, summary.cycles);
            if output.beat.user != 0 {
                return Ok(Summary { flags: output.beat.user, ..summary });
            }
            host.response(&output.beat)?;
            if output.beat.last != 0 {
                return Ok(summary);
            }
        } else if summary.cycles > last_response + WATCHDOG_CYCLES {
            let done = summary.responses;
            return Err(Error::Design(format!("the decoder hangs after {done} beats")));
        }
    }
}

/// A payload that stops without marking a last byte, as the empty one does, ends there too.
pub fn beats(payload: Payload) -> impl Iterator<Item = Result<Beat>> {
    let mut has_ended = false;
    std::iter::from_fn(move || {
        let beat = (!has_ended).then(|| next_beat(payload))?;
        has_ended = !beat.as_ref().is_ok_and(|beat| beat.last == 0);
        Some(beat)
    })
}

fn next_beat(payload: Payload) -> Result<Beat> {
    let mut beat = Beat::default();
    for lane in 0..BEAT_BYTES as u32 {
        let Some((byte, last)) = payload.next().transpose()? else {
            return Ok(Beat { last: 1, ..beat });
        };
        beat.data.put(8 * lane, byte.into());
        beat.keep |= 1 << lane;
        if last {
            return Ok(Beat { last: 1, ..beat });
        }
    }
    Ok(beat)
}
