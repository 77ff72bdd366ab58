//! Drives a decoder as a real parser does: knowing the payload, and no bin before the core gives it.

use renorm_golden::Op;

use crate::model::Model;
use crate::script::op_word::{self, NONE};
use crate::script::{Beat, LOOKAHEAD, Word};
use crate::{Error, Result};

pub(crate) const WATCHDOG_CYCLES: u64 = 100_000;

/// The syntax of one stream. Operations without a bin have the outcome `false`.
pub trait Parser {
    /// The next operation, were the outcomes after those learnt to be `guesses` (at most two).
    /// Its bin is ignored. `None` once the stream would be over.
    fn op_after(&self, guesses: &[bool]) -> Option<Op>;
    /// The outcome of the oldest operation still open.
    fn learn(&mut self, outcome: bool) -> Result<()>;
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Summary {
    pub responses: u64,
    pub cycles: u64,
    /// `m_axis_tuser` of all responses, ORed.
    pub flags: u32,
}

/// Decodes the stream `payload`, whose items are its bytes, each with whether it is the last.
/// It stops after the stream's last response, or the first with a flag.
pub fn decode(
    model: &Model,
    payload: &mut dyn Iterator<Item = Result<(u8, bool)>>,
    parser: &mut dyn Parser,
) -> Result<Summary> {
    let mut device = model.power_up(0)?;
    device.reset()?;
    let mut summary = Summary::default();
    let (mut requests, mut last_response) = (0, 0);
    loop {
        let pins = &mut device.pins;
        pins.output.ready = 1;
        if pins.next_output_valid != 0 {
            parser.learn(pins.next_output_data & 1 != 0)?;
            summary.responses += 1;
            last_response = summary.cycles;
        }
        if pins.input.valid == 0 || pins.input.ready != 0 {
            let next = payload.next().transpose()?;
            pins.input.valid = next.is_some().into();
            pins.input.beat =
                next.map(|(byte, last)| Beat::of_bytes(&[byte], last)).unwrap_or_default();
        }
        if pins.request.valid == 0 || pins.request.ready != 0 {
            let open = requests - summary.responses.min(requests);
            pins.request.valid = (open < LOOKAHEAD).into();
            if open < LOOKAHEAD {
                pins.request.beat = request(parser, open as usize);
                requests += 1;
            }
        }
        device.tick()?;
        summary.cycles += 1;
        let output = &device.pins.output;
        if output.valid != 0 && output.beat.last | output.beat.user != 0 {
            return Ok(Summary { flags: output.beat.user, ..summary });
        }
        if summary.cycles > last_response + WATCHDOG_CYCLES {
            return Err(Error::Design(format!(
                "the decoder hangs after {} bins",
                summary.responses
            )));
        }
    }
}

/// The request that follows `open` requests whose outcomes are not known yet.
fn request(parser: &dyn Parser, open: usize) -> Beat {
    let mut data = Word::default();
    for (slot, word) in data.0[..4].iter_mut().enumerate() {
        let outcomes = [slot & 2 != 0, slot & 1 != 0];
        *word = parser.op_after(&outcomes[2 - open..]).map_or(NONE, op_word::encode);
    }
    Beat::new(data, false)
}
