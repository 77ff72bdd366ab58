//! The functional coverage of `vlc`.

use renorm_golden::vlc::{Code, Family, MAX_LEN, Sign};

use super::descriptor::{FAMILIES, classes, code, described, fields};
use super::{BEAT_BITS, BEAT_BYTES, decoder, encoder};
use crate::coders::common::bit_window;
use crate::script::{Axis, Config, Cross, Monitor, Pipeline, Plan, Script, Tap, drain};

pub fn of_encoder(_: &Config) -> Plan {
    let pipeline = Pipeline { entry: Tap::Input, exit: Tap::Trace, stages: encoder::STAGES };
    Plan { monitor: Box::new(Values::new(false)), pipeline: Some(pipeline) }
}

pub fn of_decoder(_: &Config) -> Plan {
    // The request waits in a register, and the output has a spare one.
    let stages = decoder::LATENCY + 2;
    let pipeline = Pipeline { entry: Tap::Request, exit: Tap::Output, stages };
    Plan { monitor: Box::new(Values::new(true)), pipeline: Some(pipeline) }
}

struct Values {
    decodes: bool,
    stream_bits: u64,
    codes: Cross,
    classes: Cross,
    overflows: Cross,
    alignments: Cross,
    flags: Cross,
    last_beats: Cross,
}

impl Values {
    fn new(decodes: bool) -> Self {
        let family = Axis::of("family", &["unary", "rice", "exp-golomb", "fixed"]);
        let sign = Axis::of("sign", &["unsigned", "positive-first", "negative-first"]);
        let k = Axis::below("k", MAX_LEN);
        let known = |family: u32, k: u32| {
            Some(code(FAMILIES[family as usize], k, Sign::Unsigned)).filter(|code| code.k() == k)
        };
        let has_length = |[family, k, len]: [u32; 3]| {
            known(family, k).is_some_and(|c| classes(c).any(|[n, _]| c.encode(n).len == len))
        };
        // The decoder cannot tell the zeros of a fixed-length overflow from a value.
        let can_overflow = |code: Code| match decodes {
            true => code.family() != Family::Fixed,
            false => code.encode(u32::MAX).overflow,
        };
        let flags: &[&str] = if decodes { &["overflow", "truncated"] } else { &["overflow"] };
        let ends = [Axis::below("ends-at-bit", BEAT_BITS as u32), Axis::below("last", 2)];
        let bytes = Axis::below("bytes", BEAT_BYTES as u32 + 1);
        Self {
            decodes,
            stream_bits: 0,
            codes: Cross::only("code", [family.clone(), k.clone(), sign], |[family, k, _]| {
                known(family, k).is_some()
            }),
            classes: Cross::only(
                "class",
                [family.clone(), k.clone(), Axis::below("len", MAX_LEN + 1)],
                has_length,
            ),
            overflows: Cross::only("overflow", [family, k], |[family, k]| {
                known(family, k).is_some_and(can_overflow)
            }),
            alignments: Cross::new("codeword", ends),
            flags: Cross::new("flag", [Axis::of("set", flags)]),
            last_beats: Cross::only("last-beat", [bytes], |[bytes]| decodes || bytes > 0),
        }
    }

    /// `value` is `None` for an overflow.
    fn take(&mut self, code: Code, value: Option<u32>, last: bool) {
        let [family, k, sign] = fields(code);
        self.codes.hit([family, k, sign]);
        let len = value.map_or(code.longest(), |value| code.encode(value).len);
        match value {
            Some(_) => self.classes.hit([family, k, len]),
            None => self.overflows.hit([family, k]),
        }
        self.stream_bits += u64::from(len);
        self.alignments.hit([(self.stream_bits % BEAT_BITS) as u32, last.into()]);
        if last {
            self.stream_bits = 0;
        }
    }
}

impl Monitor for Values {
    fn follow(&mut self, script: &mut Script) {
        script.outputs.iter().for_each(|event| self.flags.hit_bits(event.value.user));
        let payload = if self.decodes { &mut script.inputs } else { &mut script.outputs };
        for beat in drain(payload).filter(|beat| beat.last != 0) {
            self.last_beats.hit([bit_window::bytes(&beat).count() as u32]);
        }
        for (request, output) in drain(&mut script.requests).zip(drain(&mut script.outputs)) {
            let value = (output.user & 1 == 0).then_some(output.data.0[0]);
            self.take(described(request.data.0[0]), value, request.last != 0);
        }
        for symbol in drain(&mut script.inputs).map(|beat| encoder::symbol_of(&beat)) {
            let fits = !symbol.code.encode(symbol.value).overflow;
            self.take(symbol.code, fits.then_some(symbol.value), symbol.last);
        }
    }

    fn crosses(self: Box<Self>) -> Vec<Cross> {
        vec![self.codes, self.classes, self.overflows, self.alignments, self.flags, self.last_beats]
    }
}
