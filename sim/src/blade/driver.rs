//! Drives the decoder as a user does: knowing only the payload and the number of blocks.

use super::{BEAT_BYTES, LONGEST_REQUEST};
use crate::closed_loop::Summary;
use crate::{Beat, Error, Model, Result};

const WATCHDOG_CYCLES: u64 = 100_000;

/// Decodes `blocks` blocks of the stream `payload`, whose items are its bytes, each with whether
/// it is the last. It stops at the first block with a flag, which `sink` does not get.
pub fn decode(
    model: &Model,
    payload: &mut dyn Iterator<Item = Result<(u8, bool)>>,
    blocks: u64,
    sink: &mut dyn FnMut(u32) -> Result<()>,
) -> Result<Summary> {
    let mut device = model.power_up(0)?;
    device.reset()?;
    let mut summary = Summary::default();
    let (mut unasked, mut payload_ended, mut last_response) = (blocks, false, 0);
    while summary.responses < blocks && summary.flags == 0 {
        let pins = &mut device.pins;
        pins.output.ready = 1;
        if pins.input.valid == 0 || pins.input.ready != 0 {
            pins.input.valid = (!payload_ended).into();
            if !payload_ended {
                pins.input.beat = next_beat(payload)?;
                payload_ended = pins.input.beat.last != 0;
            }
        }
        if pins.request.valid == 0 || pins.request.ready != 0 {
            let count = unasked.min(LONGEST_REQUEST.into());
            unasked -= count;
            pins.request.valid = (count > 0).into();
            pins.request.beat = Beat::new(count.saturating_sub(1) as u32, unasked == 0);
        }
        device.tick()?;
        summary.cycles += 1;
        let output = &device.pins.output;
        if output.valid != 0 {
            summary.responses += 1;
            summary.flags |= output.beat.user;
            last_response = summary.cycles;
            if summary.flags == 0 {
                sink(output.beat.data.0[0])?;
            }
        } else if summary.cycles > last_response + WATCHDOG_CYCLES {
            let done = summary.responses;
            return Err(Error::Design(format!("the decoder hangs after {done} blocks")));
        }
    }
    Ok(summary)
}

/// A payload that stops without marking a last byte, as the empty one does, ends there too.
fn next_beat(payload: &mut dyn Iterator<Item = Result<(u8, bool)>>) -> Result<Beat> {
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
