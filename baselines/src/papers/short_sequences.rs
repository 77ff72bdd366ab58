//! Reznik's Figures 3 and 4: the redundancy of adaptive coders on short sequences.

use fastrand::Rng;
use renorm_golden::{blade, mcoder, range};

use super::block_code::{AdaptiveCode, Ties};
use super::probability::binary_entropy;
use super::study::{largest, list, smallest};
use super::{Finding, REZNIK, SEED, Series, Study, Table};
use crate::arithmetic::{BinEncoder, qm};

const BLOCK: u32 = 16;
const SEQUENCES: u32 = 5000;
const LENGTHS: [u32; 11] = [16, 32, 48, 64, 96, 160, 256, 384, 512, 768, 1024];
const SOURCES: [f64; 15] =
    [0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 0.99];
/// The length of Figure 4, and the longest that counts as short.
const SHORT: u32 = 160;
/// Our reading of "comparable": the code is within this share of the other's length.
const COMPARABLE: f64 = 0.02;

/// A coder, and the bits that it spends on a sequence.
type Rival = (&'static str, fn(&[bool]) -> f64);

/// The paper's two come first.
const RIVALS: [Rival; 5] = [
    ("QM-coder", qm_bits),
    ("M-coder", |bins| mcoder_bits(bins, true)),
    ("range coder", |bins| range_bits(bins, true)),
    ("M-coder, no ending", |bins| mcoder_bits(bins, false)),
    ("range coder, no ending", |bins| range_bits(bins, false)),
];

/// The place of the M-coder without its ending.
const UNENDED: usize = 3;

fn qm_bits(bins: &[bool]) -> f64 {
    let mut encoder = qm::Encoder::default();
    bins.iter().for_each(|&bin| encoder.decision(0, bin));
    encoder.finish().len() as f64
}

fn mcoder_bits(bins: &[bool], ends: bool) -> f64 {
    let (mut encoder, mut context) = (mcoder::Encoder::new(), mcoder::Context::default());
    let whole = f64::from(encoder.range());
    bins.iter().for_each(|&bin| encoder.decision(&mut context, bin));
    if ends {
        encoder.terminate(true);
    }
    encoder.position() as f64 + (whole / f64::from(encoder.range())).log2()
}

fn range_bits(bins: &[bool], ends: bool) -> f64 {
    let (mut encoder, mut context) = (range::Encoder::new(Default::default()), Default::default());
    let whole = f64::from(encoder.range());
    bins.iter().for_each(|&bin| encoder.decision(&mut context, bin));
    if ends {
        encoder.finish();
    }
    8.0 * encoder.take_bytes().len() as f64 + (whole / f64::from(encoder.range())).log2()
}

/// The relative redundancy of each rival.
fn sample(bits: u32, p: f64) -> [f64; RIVALS.len()] {
    let (mut rng, mut excess) = (Rng::with_seed(SEED), [0.0; RIVALS.len()]);
    for _ in 0..SEQUENCES {
        let bins: Vec<bool> = (0..bits).map(|_| rng.f64() < p).collect();
        // Its mean is the entropy, and subtracting it cancels most of the sampling noise.
        let ones = bins.iter().filter(|&&bin| bin).count() as f64;
        let information = -ones * p.log2() - (f64::from(bits) - ones) * (1.0 - p).log2();
        for (sum, (_, code)) in excess.iter_mut().zip(RIVALS) {
            *sum += code(&bins) - information;
        }
    }
    excess.map(|sum| sum / f64::from(SEQUENCES * bits) / binary_entropy(p))
}

/// The relative redundancies at one length and for one source.
#[derive(Clone, Copy)]
struct Point {
    bits: u32,
    p: f64,
    blade: f64,
    cores: f64,
    rivals: [f64; RIVALS.len()],
}

impl Point {
    fn best_of_paper(&self) -> f64 {
        self.rivals[0].min(self.rivals[1])
    }

    /// By how much BLADE's code is longer than the better of the QM-coder's and the M-coder's.
    fn lag(&self) -> f64 {
        (1.0 + self.blade) / (1.0 + self.best_of_paper()) - 1.0
    }
}

fn table(title: String, x_label: &'static str, points: &[Point], x: fn(&Point) -> f64) -> Table {
    let mut series = vec![
        Series::ours("BLADE-16", points.iter().map(|point| point.blade)),
        Series::ours("BLADE-16 of the cores", points.iter().map(|point| point.cores)),
    ];
    for (index, (name, _)) in RIVALS.into_iter().enumerate() {
        series.push(Series::ours(name, points.iter().map(|point| point.rivals[index])));
    }
    let (x, log_x) = (points.iter().map(x).collect(), points[0].bits != points[1].bits);
    Table { title, x_label, y_label: "relative redundancy", x, series, log_x, log_y: true }
}

/// Holds if BLADE's redundancy is the lowest at all `points`.
fn leads<'a>(claim: &'static str, points: impl Iterator<Item = &'a Point> + Clone) -> Finding {
    let ratios = points.clone().map(|point| point.blade / point.best_of_paper());
    let behind = points.clone().filter(|point| point.lag() >= 0.0).count();
    let behind_unended = points.clone().filter(|point| point.rivals[UNENDED] < point.blade).count();
    let evidence = format!(
        "Its redundancy is {:.2} to {:.2} times that of the better one. It is behind at {behind} of \
         {} points, and at {behind_unended} if the M-coder's ending is not counted.",
        smallest(ratios.clone()),
        largest(ratios),
        points.count()
    );
    Finding::checked(claim, behind == 0, evidence)
}

pub fn study() -> Study {
    let unlimited = AdaptiveCode::unlimited(BLOCK, Ties::FewerOnes);
    let limited = AdaptiveCode::limited(&blade::Code::new(BLOCK).expect("a block size"));
    let point = |bits, p| {
        let [blade, cores] = [&unlimited, &limited].map(|code| code.relative_redundancy(bits, p));
        Point { bits, p, blade, cores, rivals: sample(bits, p) }
    };
    let figure_3 = [0.1, 0.5].map(|p| LENGTHS.map(|bits| point(bits, p)));
    let figure_4 = SOURCES.map(|p| point(SHORT, p));
    let longest = figure_3.map(|[.., last]| last);

    let findings = vec![
        Finding::without_numbers(
            "The curves of Figures 3 and 4",
            "Our copy has their captions alone. The claims below are those of the text.",
        ),
        leads(
            "BLADE-16 beats the QM-coder and the M-coder on short sequences (we take 16 to 160 bits)",
            figure_3.iter().flatten().filter(|point| point.bits <= SHORT),
        ),
        Finding::checked(
            "Near 1,024 bits it is comparable to the better of them (we take within 2% in length)",
            longest.iter().all(|point| point.lag().abs() <= COMPARABLE),
            format!(
                "Its length differs by {}.",
                list(longest.map(|point| format!(
                    "{:+.1}% at p = {}",
                    100.0 * point.lag(),
                    point.p
                )))
            ),
        ),
        leads("At 160 bits its redundancy is the lowest for any p", figure_4.iter()),
    ];
    let by_length = |points: &[Point; LENGTHS.len()]| {
        let title = format!("Figure 3, p = {}", points[0].p);
        table(title, "bits in a sequence", points, |point| point.bits.into())
    };
    let mut tables: Vec<Table> = figure_3.iter().map(by_length).collect();
    tables.push(table(format!("Figure 4, {SHORT} bits"), "p", &figure_4, |point| point.p));
    Study {
        name: "reznik-figures-3-4",
        title: "Figures 3 and 4: redundancy on short sequences",
        paper: REZNIK,
        method: format!(
            "Relative redundancy is the excess over the entropy, as a share of it; p is the \
             probability of a one. BLADE's is exact and unpadded, with Huffman's codes and with \
             those of the cores. The others code {SEQUENCES} sequences a point from a fresh \
             context, ending and padding included; \"no ending\" is what they had spent before it."
        ),
        findings,
        tables,
    }
}
