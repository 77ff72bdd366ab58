//! The named corner cases of the cores for bytes.

use renorm_golden::Op;

use super::decisions;
use crate::coders::common::LONGEST_REQUEST;
use crate::coders::range::steering::Bins;
use crate::coders::range::{STREAMS_PER_SWEEP, edges, window};
use crate::script::{Config, Rng, Stimulus};

pub fn all(config: &Config) -> Vec<Stimulus> {
    let mut rng = Rng::new(0, "bytes");
    let noise = (0..0x1556).map(|_| rng.below(256)).collect();
    // Contexts are left alone until the number of their stream comes round again.
    let epoch = |stream: u64| match stream % STREAMS_PER_SWEEP {
        0 => Vec::from_iter((0..256).step_by(2)),
        _ => vec![if stream < STREAMS_PER_SWEEP { 0 } else { 0xff }],
    };
    let surprises = |byte: u32| [vec![byte; 1100], vec![byte ^ 0xff, byte ^ 1, byte]].concat();
    let mut cases = vec![
        case("single-bytes", "a wrong context, or a lost end", (0..256).map(|byte| vec![byte])),
        case(
            "epochs",
            "a context that outlives its stream",
            (0..=2 * STREAMS_PER_SWEEP).map(epoch),
        ),
        case("surprises", "a wrong step at the least probability", [0, 0xff, 0x5a].map(surprises)),
        case("noise", "a wrong cut: one comes every few hundred bytes", [noise]),
        case("long-request", "a wrong bit in the counter of bytes", [vec![0xff; 0x2aab]]),
        case("long-stream", "a short counter of bytes", [vec![0; LONGEST_REQUEST as usize + 1]]),
    ];
    cases.extend(edges::cases(window(config), Bins::OfBytes));
    cases
}

fn case(name: &str, catches: &str, streams: impl IntoIterator<Item = Vec<u32>>) -> Stimulus {
    let ops = |bytes: Vec<u32>| bytes.into_iter().flat_map(decisions).chain([Op::End]);
    Stimulus::of_ops(name, catches, streams.into_iter().flat_map(ops))
}

#[cfg(test)]
mod tests {
    use renorm_golden::range::Window;

    use super::*;

    /// The cores see only the bins, so any other context would take them off the steered path.
    #[test]
    fn a_steered_stream_is_whole_bytes_in_the_contexts_of_the_model() {
        let ops = edges::repeated(&[|m| m.cuts()], Window::default(), Bins::OfBytes);
        let byte = |ops: &[Op]| {
            ops.iter().fold(0, |byte, op| 2 * byte + u32::from(op.bin() == Some(true)))
        };
        let again = ops.chunks_exact(8).map(byte).flat_map(decisions).chain([Op::End]);
        assert_eq!(Vec::from_iter(again), ops);
    }
}
