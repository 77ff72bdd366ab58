//! What `window-enc` must do, and when.
//!
//! Its pipeline moves in steps, and pauses as a whole while it writes a run or a last beat.

use std::collections::VecDeque;

use renorm_formats::blocks::Blocks;
use renorm_golden::window::{self as golden, Encoder};

use super::draws::Draws;
use super::words::{Settling, Words};
use super::{BEAT_BYTES, CLEAR_CYCLES, LETTER_BITS, code, encode, trace_fields, traced};
use crate::Result;
use crate::coders::common::timing::Pauses;
use crate::script::{Beat, Config, Event, Feed, Given, Interface, Layout, Oracle, Script};

pub const STEPS_PER_LETTER: u64 = 2;
/// From accepting a letter: to clearing the counts if it is the last, to the trace port, and to
/// settling the word that it completes.
const STEPS_TO_CLEAR: u64 = 12;
pub const STEPS_TO_TRACE: u64 = 13;
const STEPS_TO_SETTLE: u64 = 15;

pub fn interface(_: &Config) -> Interface {
    Interface {
        input: Layout { last: 1, ..Layout::data(LETTER_BITS) },
        request: None,
        closed_loop: false,
        output: Layout { user: 1, ..Layout::bytes(BEAT_BYTES as u32) },
        trace: trace_fields(),
    }
}

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    let code = code(config);
    Box::new(EncoderOracle {
        feed,
        code,
        longest_run: 1 << config.value("PENDING_BITS"),
        letters: Blocks::new(LETTER_BITS),
        encoder: Encoder::new(code),
        words: Words::new(code),
        draws: Draws::new(code, 0),
        pauses: Pauses::default(),
        step: CLEAR_CYCLES,
        bytes: VecDeque::new(),
        overflowed: false,
    })
}

struct EncoderOracle {
    feed: Feed,
    code: golden::Config,
    longest_run: u64,
    letters: Blocks,
    encoder: Encoder,
    words: Words,
    draws: Draws,
    pauses: Pauses,
    /// The first step in which the next letter can be accepted.
    step: u64,
    /// Written by golden and not yet in a beat.
    bytes: VecDeque<u8>,
    overflowed: bool,
}

impl Oracle for EncoderOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        let Some(letters) = self.letters.read(&mut *self.feed.ops)? else { return Ok(false) };
        letters.into_iter().for_each(|letter| self.take(letter.word as u8, letter.last, script));
        Ok(true)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        let Some(beat) = given.input()? else { return Ok(false) };
        self.take(beat.data.0[0] as u8, beat.last != 0, script);
        Ok(true)
    }
}

impl EncoderOracle {
    #[inline]
    fn take(&mut self, letter: u8, last: bool, script: &mut Script) {
        let (symbol, step) = (script.symbols, self.draws.take(self.step));
        let value = Beat::new(u32::from(letter), last);
        script.inputs.push_back(Event { value, symbol, cycle: self.pauses.time(step) });

        let coded = encode(&mut self.encoder, self.code, letter);
        let value = traced(self.encoder.low(), self.encoder.high(), coded.removed);
        let cycle = self.pauses.time(step + STEPS_TO_TRACE);
        script.states.push_back(Event { value, symbol, cycle });

        self.step = step + STEPS_PER_LETTER;
        let mut settled = [self.words.letter(coded), None, None];
        if last {
            self.encoder.finish();
            settled[1..].copy_from_slice(&self.words.finish());
            self.draws = Draws::new(self.code, step + STEPS_TO_CLEAR);
            self.step = step + STEPS_TO_CLEAR + CLEAR_CYCLES;
        }
        for (step, settling) in (step + STEPS_TO_SETTLE..).zip(settled) {
            if let Some(settling) = settling {
                self.emit(settling, step, script);
            }
        }
        script.symbols += 1;
    }

    /// Expects the beats that become final in `step`. Golden has transmitted them by then.
    fn emit(&mut self, Settling { held, run, last, .. }: Settling, step: u64, script: &mut Script) {
        self.bytes.extend(self.encoder.take_bytes());
        let (symbol, settled) = (script.symbols, self.pauses.time(step));
        let kept = run.min(self.longest_run);
        self.overflowed |= kept < run;
        for place in u64::from(!held)..=run {
            let bytes: Vec<u8> = self.bytes.drain(..BEAT_BYTES).collect();
            if place <= kept {
                let value = Beat::of_bytes(&bytes, false);
                script.outputs.push_back(Event { value, symbol, cycle: settled + 1 + place });
            }
        }
        if last {
            let bytes = Vec::from(std::mem::take(&mut self.bytes));
            let user = std::mem::take(&mut self.overflowed).into();
            let value = Beat { user, ..Beat::of_bytes(&bytes, true) };
            script.outputs.push_back(Event { value, symbol, cycle: settled + 2 + kept });
        }
        self.pauses.insert(step + 1, kept + u64::from(last));
    }
}
