//! Ryabko and Fionov's Theorems 1 and 4: a bound on the redundancy of the sliding windows.

use std::f64::consts::LOG2_E;

use fastrand::Rng;
use renorm_golden::window::{Config, Encoder, Window};

use super::study::{largest, smallest};
use super::{Finding, RYABKO_AND_FIONOV, SEED, Series, Study, Table};

const LETTERS: u32 = 256;
const TOTAL_BITS: [u32; 6] = [9, 10, 11, 12, 13, 14];
/// The bound is for a window that the source has filled. An imaginary one keeps e^-12 of its start.
const WARM_UP_WINDOWS: u32 = 12;
const MEASURED_LETTERS: u32 = 1 << 17;

/// A name, and each letter's probability times any constant.
type Source = (&'static str, fn(u32) -> f64);

const SOURCES: [Source; 3] = [
    ("one letter", |letter| f64::from(letter == 0)),
    ("Zipf", |letter| 1.0 / f64::from(letter + 1)),
    ("uniform", |_| 1.0),
];

/// Inequality (3), which is also (17).
fn bound(config: Config) -> f64 {
    let (n, w) = (f64::from(config.letters()), f64::from(config.window_len()));
    LOG2_E * (n - 1.0) / (w + 1.0) + (n + 1.0) / (w + n)
}

/// In bits a letter.
fn redundancy(config: Config, weight: fn(u32) -> f64) -> f64 {
    let mut total = 0.0;
    let ends: Vec<f64> = (0..LETTERS)
        .map(weight)
        .map(|weight| {
            total += weight;
            total
        })
        .collect();
    let (mut rng, mut encoder) = (Rng::with_seed(SEED), Encoder::new(config));
    // Gives the bits so far, and the information of these letters, whose mean is the entropy.
    let mut code = |letters: u32| {
        let mut information = 0.0;
        for _ in 0..letters {
            let draw = rng.f64() * total;
            let letter = ends.partition_point(|&end| end <= draw).min(ends.len() - 1);
            encoder.symbol(letter as u16).expect("a letter of the alphabet");
            information -= (weight(letter as u32) / total).log2();
        }
        (encoder.shifts(), information)
    };
    let (start, _) = code(WARM_UP_WINDOWS * config.window_len());
    let (end, information) = code(MEASURED_LETTERS);
    ((end - start) as f64 - information) / f64::from(MEASURED_LETTERS)
}

pub fn study() -> Study {
    let configs = TOTAL_BITS.map(|bits| Config::new(LETTERS, bits).expect("legal sizes"));
    let bounds = configs.map(bound);
    let (mut series, mut findings) = (vec![Series::printed("bound", bounds)], Vec::new());
    for (kind, window, claim) in [
        ("real", Window::Real, "Theorem 1: r < log e (n - 1) / (w + 1) + (n + 1) / (w + n)"),
        (
            "imaginary",
            Window::Imaginary(Default::default()),
            "Theorem 4: in the long run the imaginary window keeps the same bound",
        ),
    ] {
        let mut shares = Vec::new();
        for (source, weight) in SOURCES {
            let measured = configs.map(|config| redundancy(config.with_window(window), weight));
            shares.extend(measured.iter().zip(bounds).map(|(r, bound)| 100.0 * r / bound));
            series.push(Series::ours(format!("{kind}, {source}"), measured));
        }
        let (least, most) = (smallest(shares.clone()), largest(shares));
        let evidence = format!("The redundancy is {least:.0}% to {most:.0}% of the bound.");
        findings.push(Finding::checked(claim, most < 100.0, evidence));
    }
    Study {
        name: "ryabko-fionov-bound",
        title: "The redundancy bound of the sliding windows",
        paper: RYABKO_AND_FIONOV,
        method: format!(
            "The golden window coder, with n = {LETTERS} letters and the least precision that (5) \
             allows, codes {MEASURED_LETTERS} letters of three memoryless sources after \
             {WARM_UP_WINDOWS} windows' worth of them."
        ),
        findings,
        tables: vec![Table {
            title: format!("Redundancy, n = {LETTERS}"),
            x_label: "letters in the window, w",
            y_label: "bits a letter",
            x: configs.map(|config| config.window_len().into()).into(),
            series,
            log_x: true,
            log_y: true,
        }],
    }
}
