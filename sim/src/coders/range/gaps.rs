//! Stimulus for the range coder's rarest coverage points: cuts that leave very little.

use renorm_golden::Op;
use renorm_golden::range::{Context, Encoder, Window};

use super::window;
use crate::script::{Config, Rng, Stimulus};

/// A cut leaves fewer bits of range than this.
pub const CUT_BITS: u32 = 16;

/// For each size of what a cut leaves, a stream that goes on with an MPS and one with an LPS.
pub fn cuts(config: &Config) -> Stimulus {
    let mut rng = Rng::new(0, "cuts");
    let mut found: [Option<Vec<Op>>; CUT_BITS as usize] = Default::default();
    while found.contains(&None) {
        let Some((ops, range)) = straddle(window(config), &mut rng) else { continue };
        if let Some(slot) = found.get_mut((range >> 8).ilog2() as usize) {
            slot.get_or_insert(ops);
        }
    }
    let streams = found.into_iter().flatten().flat_map(|ops| {
        [false, true].map(|bin| [&ops[..], &[Op::Bypass(bin), Op::Bypass(true), Op::End]].concat())
    });
    // Random streams hold too few clears to give each TID one.
    let ops = streams.flatten().chain([Op::Clear, Op::End]);
    Stimulus::of_ops("gaps", "a wrong bit in a small range", ops)
}

/// Keeps a point at which the top byte changes inside the interval until a byte comes out, which
/// takes a cut. Returns the bins, and the range after them.
fn straddle(window: Window, rng: &mut Rng) -> Option<(Vec<Op>, u32)> {
    // With saturated contexts, the range may shrink by as little as one a bin.
    const MOST_BINS: usize = 200;
    let point = (1 + rng.below(255)) << 24;
    let (mut encoder, mut contexts) = (Encoder::new(window), [Context::default(); 2]);
    let mut ops = Vec::new();
    while encoder.take_bytes().is_empty() {
        if ops.len() == MOST_BINS {
            return None;
        }
        let context = rng.below(2) as usize;
        // The MPS has the lower part.
        let range_lps = ((encoder.range() >> 14) * contexts[context].probability()) | 1;
        let is_lps = encoder.low() + (encoder.range() - range_lps) < point;
        let bin = contexts[context].mps() != is_lps;
        encoder.decision(&mut contexts[context], bin);
        ops.push(Op::Decision { context: context as u16, bin });
    }
    Some((ops, encoder.range()))
}
