//! The lecture's count of renormalizations, bit by bit against byte by byte.

use fastrand::Rng;
use renorm_golden::range;

use super::probability::binary_entropy;
use super::study::largest;
use super::{Finding, SEED, Series, Study, Table};
use crate::arithmetic::BinEncoder;
use crate::arithmetic::bitwise::{self, Work};

const BINS: u32 = 1 << 20;
const SOURCES: [f64; 11] = [0.0, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5];
/// Our reading of "≈", in bits a bin and in shares of the work.
const CLOSE: f64 = 0.02;
const LARGEST_SAVING: f64 = 0.4375;

/// The work of the bit-wise coder, and the shifts of the range coder, on the same bins.
fn count(p: f64) -> (Work, u64) {
    let (mut rng, mut by_bit) = (Rng::with_seed(SEED), bitwise::Encoder::default());
    let (mut by_byte, mut context) = (range::Encoder::new(Default::default()), Default::default());
    for _ in 0..BINS {
        let bin = rng.f64() < p;
        by_bit.decision(0, bin);
        by_byte.decision(&mut context, bin);
    }
    // Before the ending, each byte comes from one shift.
    (by_bit.work(), by_byte.take_bytes().len() as u64)
}

fn difference(a: &Series, b: &Series) -> f64 {
    largest(a.values.iter().zip(&b.values).map(|(a, b)| (a - b).abs()))
}

pub fn study() -> Study {
    let (counts, entropies) = (SOURCES.map(count), SOURCES.map(binary_entropy));
    let per_bin = |count: u64| count as f64 / f64::from(BINS);
    let entropy = Series::printed("h(p)", entropies);
    let eighth = Series::printed("h(p) / 8", entropies.map(|h| h / 8.0));
    let steps = Series::ours("bit-wise", counts.map(|(work, _)| per_bin(work.steps)));
    let shifts = Series::ours("byte-wise", counts.map(|(_, shifts)| per_bin(shifts)));
    let formula = Series::printed("7/8 h / (1 + h)", entropies.map(bitwise::predicted_saving));
    let saving = Series::ours("counted", counts.map(|(work, shifts)| work.bytewise_saving(shifts)));
    let (gaps, most) = (
        [difference(&steps, &entropy), difference(&shifts, &eighth), difference(&saving, &formula)],
        largest(saving.values.clone()),
    );

    let findings = vec![
        Finding::checked(
            "A bit-wise coder renormalizes about h(p) times a bin, a byte-wise one an eighth as \
             often (we take within 0.02 bits a bin)",
            gaps[0] <= CLOSE && 8.0 * gaps[1] <= CLOSE,
            format!("The counts are at most {:.4} and {:.4} a bin away.", gaps[0], gaps[1]),
        ),
        Finding::checked(
            "That saves about 7/8 h / (1 + h) of the work, up to 0.4375 (we take within 0.02)",
            gaps[2] <= CLOSE && (most - LARGEST_SAVING).abs() <= CLOSE,
            format!(
                "The saving is at most {:.4} from the formula, and reaches {most:.4}.",
                gaps[2]
            ),
        ),
        Finding::without_numbers(
            "The chart of the complexity of software coders",
            "Our copy has its title and source alone.",
        ),
    ];
    let table = |title: &str, y_label, series| Table {
        title: title.to_owned(),
        x_label: "p",
        y_label,
        x: SOURCES.into(),
        series,
        log_x: false,
        log_y: false,
    };
    Study {
        name: "lecture-renormalization",
        title: "Bit-wise against byte-wise renormalization",
        paper: "\"Современная теория информации\", lecture 4, \"Арифметическое кодирование\"",
        method: format!(
            "The binary coder with bit-wise renormalization and the golden range coder take the \
             same {BINS} bins. As in the lecture, a bin and a renormalization are one unit of \
             work each; no time is measured."
        ),
        findings,
        tables: vec![
            table("Renormalizations", "steps a bin", vec![entropy, steps, eighth, shifts]),
            table("What byte-wise coding saves", "share of the work", vec![formula, saving]),
        ],
    }
}
