//! Empirical entropies: what a code would spend that knew the file's counts and sent none.

use renorm_golden::Op;

use super::bins::{self, TERMINATE_CONTEXT};
use super::subject::{Kind, Subject};
use crate::error::Result;

pub struct Entropy {
    /// In JSON and CSV.
    pub key: &'static str,
    /// It follows the word "entropy".
    pub name: &'static str,
    pub meaning: &'static str,
    pub bits_per_symbol: f64,
}

/// Of order 0 first, then given the model's contexts, then any that the kind of file adds.
pub fn of(subject: &Subject) -> Result<Vec<Entropy>> {
    let entropy = |key, name, meaning, bits: f64| Entropy {
        key,
        name,
        meaning,
        bits_per_symbol: bits / subject.symbols() as f64,
    };
    let (mut contexts, mut bypassed) = (vec![[0; 2]; usize::from(TERMINATE_CONTEXT) + 1], [0; 2]);
    bins::for_each(&subject.bins, |op| match op {
        Op::Decision { context, bin } => contexts[usize::from(context)][usize::from(bin)] += 1,
        Op::Terminate(bin) => contexts[usize::from(TERMINATE_CONTEXT)][usize::from(bin)] += 1,
        Op::Bypass(bin) => bypassed[usize::from(bin)] += 1,
        Op::Load { .. } | Op::Clear | Op::End => {}
    })?;
    let in_contexts = conditional(contexts.as_flattened(), 2) + (bypassed[0] + bypassed[1]) as f64;
    let pooled = [0, 1].map(|bin| bypassed[bin] + contexts.iter().map(|c| c[bin]).sum::<u64>());

    let given = |meaning| entropy("contexts", "in contexts", meaning, in_contexts);
    let order_0 = |meaning, bits| entropy("order0", "of order 0", meaning, bits);
    Ok(match subject.kind {
        Kind::Image => vec![
            order_0("Each pixel alone", information(&pooled)),
            given("Each pixel given the ten neighbours of the bilevel model"),
        ],
        Kind::Trace => vec![
            order_0("Each bin alone", information(&pooled)),
            given("Each bin given its context in the trace; a bypass bin counts one bit"),
        ],
        Kind::File | Kind::Audio => {
            let (mut singles, mut pairs, mut previous) = ([0; 256], vec![0; 256 * 256], 0);
            for byte in subject.bytes.iter().copied().map(usize::from) {
                singles[byte] += 1;
                pairs[256 * previous + byte] += 1;
                previous = byte;
            }
            vec![
                order_0("Each byte alone", information(&singles)),
                given("Each bit given those before it in its byte, which comes to order 0"),
                entropy(
                    "order1",
                    "of order 1",
                    "Each byte given the one before",
                    conditional(&pairs, 256),
                ),
            ]
        }
    })
}

/// The bits in all the symbols that `counts` counts.
fn information(counts: &[u64]) -> f64 {
    let total = counts.iter().sum::<u64>() as f64;
    let seen = counts.iter().filter(|&&count| count > 0).map(|&count| count as f64);
    seen.fold(0.0, |bits, count| bits + count * (total / count).log2())
}

/// `counts` has `letters` counts for each context.
fn conditional(counts: &[u64], letters: usize) -> f64 {
    counts.chunks(letters).map(information).sum()
}
