//! Ryabko and Fionov's Theorem 3: the imaginary window's counts converge to the real window's.

use std::num::NonZeroU32;

use fastrand::Rng;
use renorm_golden::window::{Config, Estimator, RandomBits, Window};

use super::probability::binomial;
use super::study::largest;
use super::{Finding, RYABKO_AND_FIONOV, SEED, Series, Study, Table};

const TOTAL_BITS: u32 = 5;
/// The window holds zeros and ones, at first equally many.
const W: usize = (1 << TOTAL_BITS) - 2;
const P: f64 = 0.1;
const LETTERS: usize = 300;
const SHOWN_EVERY: usize = 20;
const RUNS: u32 = 20_000;

/// Of the number of ones in the window.
type Distribution = [f64; W + 1];

/// After each number of letters, by the transition matrix (12).
fn exact() -> Vec<Distribution> {
    let start = std::array::from_fn(|ones| f64::from(ones == W / 2));
    let step = |before: &Distribution| {
        let mut after = [0.0; W + 1];
        for (ones, probability) in before.iter().enumerate() {
            let one_leaves = ones as f64 / W as f64;
            let (down, up) = (one_leaves * (1.0 - P), (1.0 - one_leaves) * P);
            after[ones.saturating_sub(1)] += probability * down;
            after[(ones + 1).min(W)] += probability * up;
            after[ones] += probability * (1.0 - down - up);
        }
        Some(after)
    };
    std::iter::successors(Some(start), step).take(LETTERS + 1).collect()
}

/// After each number of letters, over many runs of the golden estimator.
fn sampled(window: impl Fn(NonZeroU32) -> Window) -> Vec<Distribution> {
    let (mut rng, mut seen) = (Rng::with_seed(SEED), vec![[0.0; W + 1]; LETTERS + 1]);
    let config = Config::new(2, TOTAL_BITS).expect("legal sizes");
    for _ in 0..RUNS {
        let seed = NonZeroU32::MIN.saturating_add(rng.u32(..));
        let mut estimator = Estimator::new(config.with_window(window(seed)));
        for distribution in &mut seen {
            distribution[estimator.counts().count(1) as usize - 1] += 1.0 / f64::from(RUNS);
            estimator.update((rng.f64() < P).into()).expect("a letter of the alphabet");
        }
    }
    seen
}

/// The total variation distance.
fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).sum::<f64>() / 2.0
}

/// The distance at which every share of a sample is three standard deviations off.
fn noise(distribution: &[f64]) -> f64 {
    distribution.iter().map(|p| 3.0 * (p * (1.0 - p) / f64::from(RUNS)).sqrt()).sum::<f64>() / 2.0
}

fn follows_the_chain(sampled: &[Distribution], exact: &[Distribution]) -> Finding {
    let pairs = || sampled.iter().zip(exact).step_by(SHOWN_EVERY).skip(1);
    Finding::checked(
        "The imaginary window is the Markov chain (12)",
        pairs().all(|(sampled, exact)| distance(sampled, exact) <= noise(exact)),
        format!(
            "The golden estimator is at most {:.4} from it; sampling noise explains up to {:.4}.",
            largest(pairs().map(|(sampled, exact)| distance(sampled, exact))),
            largest(pairs().map(|(_, exact)| noise(exact)))
        ),
    )
}

pub fn study() -> Study {
    let (limit, exact) = (binomial(W as u32, P), exact());
    let imaginary = sampled(|seed| Window::Imaginary(RandomBits::Generator(seed)));
    let real = sampled(|_| Window::Real);
    let gap = |l: usize| largest(exact[l].iter().zip(&limit).map(|(a, b)| (a - b).abs()));
    let constant = largest((1..=LETTERS).map(|l| gap(l).powf(1.0 / l as f64)));
    let (ratio, remaining) =
        (gap(LETTERS) / gap(LETTERS - 1), distance(&imaginary[LETTERS], &limit));

    let findings = vec![
        follows_the_chain(&imaginary, &exact),
        Finding::checked(
            "(10): its counts tend to the multinomial distribution of the real window",
            remaining <= noise(&limit),
            format!(
                "After {LETTERS} letters the distance is {remaining:.4}; sampling noise explains \
                 up to {:.4}.",
                noise(&limit)
            ),
        ),
        Finding::checked(
            "(11): the differences stay below C^l, for some C < 1",
            // A chain with another limit would have a ratio of all but 1.
            constant.max(ratio).powi(LETTERS as i32) < 0.5,
            format!(
                "Any C above {constant:.4} will do so far, and they shrink by {ratio:.4} a letter \
                 in the end; 1 - 1/w is {:.4}. The paper gives no value.",
                1.0 - 1.0 / W as f64
            ),
        ),
    ];
    let shown = || (0..=LETTERS).step_by(SHOWN_EVERY);
    let distances =
        |all: &[Distribution]| shown().map(|l| distance(&all[l], &limit)).collect::<Vec<_>>();
    Study {
        name: "ryabko-fionov-convergence",
        title: "Theorem 3: the imaginary window converges",
        paper: RYABKO_AND_FIONOV,
        method: format!(
            "A window of w = {W} starts half full of ones, which then arrive with p = {P}. The \
             chain is exact. The golden estimator is run {RUNS} times, so its distance levels off \
             at the sampling noise."
        ),
        findings,
        tables: vec![Table {
            title: "Distance from the multinomial distribution".to_owned(),
            x_label: "letters coded, l",
            y_label: "total variation",
            x: shown().map(|l| l as f64).collect(),
            series: vec![
                Series::printed("exact chain", distances(&exact)),
                Series::ours("imaginary window", distances(&imaginary)),
                Series::ours("real window", distances(&real)),
            ],
            log_x: false,
            log_y: true,
        }],
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::papers::Verdict;

    #[test]
    fn a_real_window_does_not_pass_for_an_imaginary_one() {
        let finding = follows_the_chain(&sampled(|_| Window::Real), &exact());
        assert_eq!(finding.verdict, Verdict::Disagrees, "{}", finding.evidence);
    }
}
