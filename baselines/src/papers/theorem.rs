//! Reznik's Theorem 1: the redundancy of an adaptive block code, against exact sums.
//!
//! In bits a block, the redundancy is that of the Krichevsky-Trofimov estimate, which the theorem
//! expands, plus Δ, which is what whole codewords add.

use std::f64::consts::LOG2_E;

use renorm_golden::blade::BLOCK_SIZES;

use super::block_code::{AdaptiveCode, Ties};
use super::probability::{binary_entropy, over_weights};
use super::study::{largest, smallest};
use super::{Finding, REZNIK, Series, Study, Table};

const P: f64 = 0.1;
const SIZES: [u32; 7] = [16, 32, 64, 128, 256, 512, 1024];
/// How far below a whole power a measured order of decay may be.
const ORDER_TOLERANCE: f64 = 0.25;

/// The mean cost of the estimate over the entropy, in bits, for `n` bits after `t`.
fn estimate_redundancy(n: u32, t: u32, p: f64) -> f64 {
    // Bit by bit: after m bits with s ones, a one has the estimate (s + 1/2) / (m + 1).
    let bit = |m: u32| {
        over_weights(m, p, |s| {
            let one = (f64::from(s) + 0.5) / (f64::from(m) + 1.0);
            p * (p / one).log2() + (1.0 - p) * ((1.0 - p) / (1.0 - one)).log2()
        })
    };
    (t..t + n).map(bit).sum()
}

/// The terms in the braces of formula (8) but Δ, with their printed signs.
fn terms(n: u32, t: u32, p: f64) -> [f64; 3] {
    let (n, t, pq) = (f64::from(n), f64::from(t), p * (1.0 - p));
    [
        0.5 * ((t + n) / t).log2(),
        (1.0 - 4.0 * pq) / (24.0 * pq) * n / (t * (t + n)),
        -(1.0 - 3.0 * pq) / (24.0 * pq * pq) * (n + 2.0 * t) * n / (t * (t + n)).powi(2),
    ]
}

/// The power of 1/t at which an error falls between the last two sizes.
fn order(errors: &Series) -> f64 {
    (errors.values[SIZES.len() - 2] / errors.values[SIZES.len() - 1]).log2()
}

pub fn study() -> Study {
    let exact = SIZES.map(|n| estimate_redundancy(n, n, P));
    let errors = |name: &str, factors: [f64; 3]| {
        let formula = |n| terms(n, n, P).iter().zip(factors).map(|(t, f)| t * f).sum::<f64>();
        Series::ours(name, SIZES.iter().zip(exact).map(|(&n, exact)| (exact - formula(n)).abs()))
    };
    let leading = errors("first term alone", [1.0, 0.0, 0.0]);
    let literal = errors("as printed", [1.0, 1.0, 1.0]);
    let scaled = errors("with log e", [1.0, LOG2_E, LOG2_E]);
    let mended = errors("with log e and +", [1.0, LOG2_E, -LOG2_E]);
    let deltas = deltas();
    let all_deltas = || deltas.series.iter().flat_map(|series| series.values.iter().copied());

    let findings = vec![
        Finding::checked(
            "The estimate's redundancy tends to 1/2 log((t + n) / t) a block",
            order(&leading) > 1.0 - ORDER_TOLERANCE,
            format!("The difference falls as 1/t^{:.2}.", order(&leading)),
        ),
        Finding::checked(
            "Formula (8) is right up to O(1/t^3 + 1/n^3)",
            order(&literal).max(order(&scaled)) > 3.0 - ORDER_TOLERANCE,
            format!(
                "Read in bits, its error falls as 1/t^{:.2}. With the two small terms times log e, \
                 as if it were in nats, 1/t^{:.2}. With a plus before the last term too, 1/t^{:.2}.",
                order(&literal),
                order(&scaled),
                order(&mended)
            ),
        ),
        Finding::checked(
            "|Δ| is at most 1 for Huffman's codes",
            all_deltas().all(|delta| delta.abs() <= 1.0),
            format!("It is from {:.3} to {:.3}.", smallest(all_deltas()), largest(all_deltas())),
        ),
    ];
    let errors = Table {
        title: format!("Error of formula (8), p = {P}"),
        x_label: "n = t",
        y_label: "bits a block",
        x: SIZES.map(f64::from).into(),
        series: vec![leading, literal, scaled, mended],
        log_x: true,
        log_y: true,
    };
    Study {
        name: "reznik-theorem-1",
        title: "Theorem 1: the redundancy of an adaptive block code",
        paper: REZNIK,
        method: "Exact sums over all samples of t bits and blocks of n bits; nothing is drawn at \
                 random. Δ is the mean excess of a codeword over the estimate's own cost."
            .to_owned(),
        findings,
        tables: vec![errors, deltas],
    }
}

fn deltas() -> Table {
    let sources = [0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5];
    let series = BLOCK_SIZES.map(|n| {
        let code = AdaptiveCode::unlimited(n, Ties::FewerOnes);
        let delta = |p| {
            let entropy = f64::from(n) * binary_entropy(p);
            code.mean_length(2, p) - entropy - estimate_redundancy(n, 2 * n, p)
        };
        Series::ours(format!("n = {n}"), sources.map(delta))
    });
    Table {
        title: "Δ of Huffman's codes, t = 2n".to_owned(),
        x_label: "p",
        y_label: "bits a block",
        x: sources.into(),
        series: series.into(),
        log_x: false,
        log_y: false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sum_bit_by_bit_is_the_cost_of_formula_4() {
        // It gives 3/8 to 00 and 11, and 1/8 to 01 and 10.
        let cost = -0.82 * 0.375f64.log2() - 0.18 * 0.125f64.log2();
        assert!((estimate_redundancy(2, 0, 0.1) - cost + 2.0 * binary_entropy(0.1)).abs() < 1e-12);
    }
}
