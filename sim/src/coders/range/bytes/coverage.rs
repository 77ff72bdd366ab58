//! The functional coverage of the cores for bytes. That of the arithmetic is the range coder's own.

use crate::coders::common::LONGEST_REQUEST;
use crate::coders::range::STREAMS_PER_SWEEP;
use crate::script::{Axis, Config, Cross, Monitor, Plan, Script, drain};

pub fn of_encoder(_: &Config) -> Plan {
    plan(false)
}

pub fn of_decoder(_: &Config) -> Plan {
    plan(true)
}

fn plan(decodes: bool) -> Plan {
    let monitor = BytesMonitor {
        decodes,
        streams: 0,
        bytes: Cross::new("byte", [Axis::below("value", 256), Axis::below("last", 2)]),
        ends: Cross::new("end", [Axis::below("sweeps", 2)]),
        requests: Cross::new("request", [Axis::of("bytes", &["1", "some", "most"])]),
        flags: Cross::new("flag", [Axis::of("set", &["truncated"])]),
    };
    Plan { monitor: Box::new(monitor), pipeline: None }
}

struct BytesMonitor {
    decodes: bool,
    streams: u64,
    bytes: Cross,
    ends: Cross,
    requests: Cross,
    flags: Cross,
}

impl Monitor for BytesMonitor {
    fn follow(&mut self, script: &mut Script) {
        for beat in drain(&mut script.requests) {
            let bytes = beat.data.0[0] + 1;
            self.requests.hit([u32::from(bytes > 1) + u32::from(bytes == LONGEST_REQUEST)]);
        }
        for beat in drain(if self.decodes { &mut script.outputs } else { &mut script.inputs }) {
            self.bytes.hit([beat.data.0[0], beat.last]);
            self.flags.hit_bits(beat.user);
            if beat.last != 0 {
                self.streams += 1;
                self.ends.hit([self.streams.is_multiple_of(STREAMS_PER_SWEEP).into()]);
            }
        }
    }

    fn crosses(self: Box<Self>) -> Vec<Cross> {
        let mut crosses = vec![self.bytes];
        let of_decoder = [self.ends, self.requests, self.flags];
        crosses.extend(self.decodes.then_some(of_decoder).into_iter().flatten());
        crosses
    }
}
