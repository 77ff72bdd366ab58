//! Stimulus for the encoders' coverage points that depend on the lane or on the width of a beat.

use std::iter::repeat_n;

use renorm_golden::Op;
use renorm_golden::mcoder::Context;

use super::encoder::word_bytes;
use crate::coders::common::forwarding::Forwarding;
use crate::script::{Config, Stimulus};

/// It takes a lane, and no context.
const FILLER: Op = Op::Terminate(false);

pub fn of_encoder(config: &Config) -> Stimulus {
    let lanes = config.value("LANES") as usize;
    let ops = [clears(lanes), forwarding(lanes), pending_runs(word_bytes(config) as usize)];
    Stimulus::of_ops("gaps", "faults in one lane, or in short runs of wide beats", ops.concat())
}

fn clears(lanes: usize) -> Vec<Op> {
    (0..lanes).flat_map(|lane| repeat_n(FILLER, lane).chain([Op::Clear, Op::End])).collect()
}

/// From each lane to each, at each distance. Every pair has a stream, which starts in lane 0.
fn forwarding(lanes: usize) -> Vec<Op> {
    let mut ops = Vec::new();
    for from in 0..lanes {
        for to in from + 1..lanes * (Forwarding::FARTHEST as usize + 1) {
            let value = Context::new((10 + from + to) as u8, to % 2 == 0).unwrap_or_default();
            let decision = Op::Decision { context: 1, bin: to % 3 == 0 };
            // A load closes its beat.
            for (write, next) in [(decision, from + 1), (Op::Load { context: 1, value }, lanes)] {
                if let Some(between) = to.checked_sub(next) {
                    ops.extend(repeat_n(FILLER, from).chain([write]));
                    ops.extend(repeat_n(FILLER, between).chain([decision, Op::End]));
                }
            }
        }
    }
    ops
}

/// Bypass bins 10000000 give a byte of 0xFF each, and what follows them decides about the carry.
fn pending_runs(word_bytes: usize) -> Vec<Op> {
    let mut ops = Vec::new();
    for bytes in (1..6 * word_bytes).chain([20 * word_bytes, 260 * word_bytes]) {
        for tail in [&[][..], &[false], &[true; 96], &[false; 96]] {
            let bins = (0..8 * bytes).map(|index| index % 8 == 0).chain(tail.iter().copied());
            ops.extend(bins.map(Op::Bypass).chain([Op::End]));
        }
    }
    ops
}
