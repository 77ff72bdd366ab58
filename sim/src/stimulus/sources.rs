//! Textbook binary sources, as one stream each.

use renorm_golden::Op;

use super::Stimulus;
use crate::script::Rng;

/// Independent bins that are 1 with probability `ones`, all on context 0.
pub fn bernoulli(ones: f64, symbols: u64) -> Stimulus {
    chain(&format!("bernoulli {ones}"), [ones; 2], [0; 2], symbols)
}

/// Bins that are 1 with probability `ones[b]` after a bin `b`, which is also their context. The
/// first follows a 0.
pub fn markov(ones: [f64; 2], symbols: u64) -> Stimulus {
    chain(&format!("markov {},{}", ones[0], ones[1]), ones, [0, 1], symbols)
}

fn chain(name: &str, ones: [f64; 2], contexts: [u16; 2], symbols: u64) -> Stimulus {
    // Whole numbers from here on, so that every machine draws the same bins.
    let thresholds = ones.map(|probability| (probability * (1u64 << 32) as f64) as u64);
    Stimulus::generated(name, "", symbols, move |seed| {
        let (mut rng, mut previous) = (Rng::new(seed, "source"), 0);
        let bins = (0..symbols).map(move |_| {
            let bin = rng.next() >> 32 < thresholds[previous];
            Op::Decision { context: contexts[std::mem::replace(&mut previous, bin.into())], bin }
        });
        bins.chain([Op::End])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How often each bin comes on each context.
    fn tally(stimulus: &Stimulus) -> [[f64; 2]; 2] {
        let (mut source, mut ops) = (stimulus.open(1).unwrap(), Vec::new());
        while ops.last() != Some(&Op::End) {
            source.read(&mut ops).unwrap();
        }
        let mut counts = [[0.0; 2]; 2];
        for op in ops {
            if let Op::Decision { context, bin } = op {
                counts[usize::from(context)][usize::from(bin)] += 1.0;
            }
        }
        counts
    }

    #[test]
    fn sources_have_the_stated_probabilities() {
        let share = |[zeros, ones]: [f64; 2]| ones / (zeros + ones);
        assert!((share(tally(&bernoulli(0.1, 100_000))[0]) - 0.1).abs() < 0.005);
        assert_eq!(tally(&bernoulli(1.0, 100))[0], [0.0, 100.0]);
        let [after_zero, after_one] = tally(&markov([0.2, 0.7], 100_000)).map(share);
        assert!((after_zero - 0.2).abs() < 0.01 && (after_one - 0.7).abs() < 0.01);
    }
}
