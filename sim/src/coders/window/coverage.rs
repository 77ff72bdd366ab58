//! The sliding-window coder's functional coverage.

use renorm_golden::window::{self as golden, Encoder};

use super::encoder::{STEPS_PER_LETTER, STEPS_TO_TRACE};
use super::words::{Settling, Words};
use super::{BEAT_BITS, BEAT_BYTES, Coded, LETTER_BITS, LONGEST_REQUEST, code, encode, size};
use crate::script::{Axis, Beat, Config, Cross, Monitor, Pipeline, Plan, Script, Tap, drain};

pub fn of_encoder(config: &Config) -> Plan {
    let axes = [
        Axis::of("beats", &["0", "1", "2", "3-15", "16-63", "more"]),
        Axis::below("carry", 2),
        Axis::of("settled-by", &["word", "last-word", "all-ones-last-word"]),
    ];
    let monitor = EncoderMonitor {
        letters: Letters::new(code(config)),
        words: Words::new(code(config)),
        // A word that brings a carry is below one half. How a long run ends adds nothing.
        runs: Cross::only("carry-run", axes, |[beats, carry, by]| {
            (carry, by) != (1, 2) && (beats < 4 || by == 0)
        }),
        flags: Cross::new("flag", [Axis::of("set", &["overflow"])]),
    };
    let stages = STEPS_TO_TRACE.div_ceil(STEPS_PER_LETTER) as u32;
    let pipeline = Pipeline { entry: Tap::Input, exit: Tap::Trace, stages };
    Plan { monitor: Box::new(monitor), pipeline: Some(pipeline) }
}

pub fn of_decoder(config: &Config) -> Plan {
    let monitor = DecoderMonitor {
        letters: Letters::new(code(config)),
        requests: Cross::new("request", [Axis::of("bytes", &["1", "some", "most"])]),
        last_beats: Cross::new("last-beat", [Axis::below("bytes", BEAT_BYTES as u32 + 1)]),
        flags: Cross::new("flag", [Axis::of("set", &["truncated"])]),
    };
    let pipeline = Pipeline { entry: Tap::Trace, exit: Tap::Output, stages: 1 };
    Plan { monitor: Box::new(monitor), pipeline: Some(pipeline) }
}

/// The points of the letters that go into the encoder, or come out of the decoder.
struct Letters {
    code: golden::Config,
    encoder: Encoder,
    /// Letters so far in this stream.
    place: u32,
    moves: Cross,
    partings: Cross,
    counts: Cross,
    phases: Cross,
    shifts: Cross,
    endings: Cross,
}

impl Letters {
    fn new(code: golden::Config) -> Self {
        let partings =
            [Axis::below("shared-levels", LETTER_BITS + 1), Axis::below("removed-above", 2)];
        let phases = [
            Axis::of("window", &["filling", "full", "wrapped"]),
            Axis::of("size", &["part", "whole"]),
        ];
        let endings = [Axis::below("at-bit", BEAT_BITS), Axis::below("second-bit-of-low", 2)];
        Self {
            code,
            encoder: Encoder::new(code),
            place: 0,
            moves: Cross::new(
                "letter",
                [Axis::of("does", &["enter", "leave"]), Axis::below("value", code.letters())],
            ),
            partings: Cross::only("parting", partings, |point| point != [LETTER_BITS, 1]),
            counts: Cross::new("count", [Axis::below("log2", code.total_bits())]),
            phases: Cross::only("phase", phases, |[window, whole]| window == 0 || whole == 0),
            shifts: Cross::new("shift", [Axis::below("bits", code.total_bits() + 3)]),
            endings: Cross::new("ending", endings),
        }
    }

    fn take(&mut self, beat: Beat) -> Coded {
        let (code, letter) = (self.code, beat.data.0[0] as u8);
        let window = [code.window_len(), 1 << code.total_bits()].map(|end| self.place >= end);
        let window = window.into_iter().map(u32::from).sum();
        let whole = window == 0 && self.place > 0 && size(&self.encoder) == 1 << code.precision();
        self.phases.hit([window, whole.into()]);

        let coded = encode(&mut self.encoder, code, letter);
        let removed = coded.removed as u8;
        self.moves.hit([0, letter.into()]);
        self.moves.hit([1, removed.into()]);
        self.partings.hit([(letter ^ removed).leading_zeros(), (removed > letter).into()]);
        self.counts.hit([coded.count.ilog2()]);
        self.shifts.hit([coded.shift]);
        self.place = self.place.saturating_add(1);
        if beat.last != 0 {
            let bit = (self.encoder.shifts() + 1) % u64::from(BEAT_BITS);
            self.endings.hit([bit as u32, self.encoder.low() >> (code.precision() - 2)]);
            self.encoder.finish();
            self.place = 0;
        }
        self.encoder.take_bytes();
        coded
    }

    fn crosses(self) -> [Cross; 6] {
        [self.moves, self.partings, self.counts, self.phases, self.shifts, self.endings]
    }
}

struct EncoderMonitor {
    letters: Letters,
    words: Words,
    runs: Cross,
    flags: Cross,
}

impl Monitor for EncoderMonitor {
    fn follow(&mut self, script: &mut Script) {
        for beat in drain(&mut script.inputs) {
            let settled = self.words.letter(self.letters.take(beat));
            let closing = if beat.last != 0 { self.words.finish() } else { [None; 2] };
            for Settling { held, run, carry, all_ones, last } in
                closing.into_iter().chain([settled]).flatten()
            {
                let beats = [1, 2, 3, 16, 64].partition_point(|&least| least <= run) as u32;
                let by = if beats < 4 { u32::from(last) + u32::from(all_ones) } else { 0 };
                if held {
                    self.runs.hit([beats, carry.into(), by]);
                }
            }
        }
        drain(&mut script.outputs).for_each(|beat| self.flags.hit_bits(beat.user));
    }

    fn crosses(self: Box<Self>) -> Vec<Cross> {
        self.letters.crosses().into_iter().chain([self.runs, self.flags]).collect()
    }
}

struct DecoderMonitor {
    letters: Letters,
    requests: Cross,
    last_beats: Cross,
    flags: Cross,
}

impl Monitor for DecoderMonitor {
    fn follow(&mut self, script: &mut Script) {
        let last_beats = drain(&mut script.inputs).filter(|beat| beat.last != 0);
        last_beats.for_each(|beat| self.last_beats.hit([beat.bytes().count() as u32]));
        for request in drain(&mut script.requests) {
            let class = [1, LONGEST_REQUEST - 1].partition_point(|&less| less <= request.data.0[0]);
            self.requests.hit([class as u32]);
        }
        for beat in drain(&mut script.outputs) {
            self.flags.hit_bits(beat.user);
            self.letters.take(beat);
        }
    }

    fn crosses(self: Box<Self>) -> Vec<Cross> {
        let ports = [self.requests, self.last_beats, self.flags];
        self.letters.crosses().into_iter().chain(ports).collect()
    }
}
