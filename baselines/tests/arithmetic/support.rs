use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, RngSeed, TestRng};
use renorm_baselines::Result;
use renorm_baselines::arithmetic::models::Model;
use renorm_baselines::arithmetic::{BinDecoder, BinEncoder, SymbolDecoder, SymbolEncoder};
use renorm_baselines::bits::{Bits, Reader};

pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(7);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Seeded numbers, uniform from 0 to 1.
pub fn uniform() -> impl Iterator<Item = f64> {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    std::iter::repeat_with(move || f64::from(random.next_u32()) / 2f64.powi(32))
}

/// Any bits, with long runs of ones or zeros among them.
pub fn garbage() -> impl Strategy<Value = Bits> {
    let bits = |ones| prop::collection::vec(prop::bool::weighted(ones), 0..600);
    prop_oneof![bits(0.5), bits(0.02), bits(0.98), bits(1.0)].prop_map(Bits::from_iter)
}

/// A bin with its context, or with none for a bypass bin.
pub type Bin = (Option<u16>, bool);

pub fn encode_bins<E: BinEncoder>(bins: &[Bin]) -> Bits {
    let mut encoder = E::default();
    for &(context, bin) in bins {
        match context {
            Some(context) => encoder.decision(context, bin),
            None => encoder.bypass(bin),
        }
    }
    encoder.finish()
}

/// Decodes with the contexts of `bins`.
pub fn decode_bins<'a, D: BinDecoder<'a>>(code: &'a Bits, bins: &[Bin]) -> Result<Vec<Bin>> {
    let mut decoder = D::new(Reader::new(code))?;
    let mut decode = |context| match context {
        Some(context) => decoder.decision(context),
        None => decoder.bypass(),
    };
    bins.iter().map(|&(context, _)| Ok((context, decode(context)?))).collect()
}

pub fn encode_symbols<E: SymbolEncoder>(mut model: impl Model, symbols: &[usize]) -> Bits {
    let mut encoder = E::default();
    symbols.iter().for_each(|&symbol| model.encode(&mut encoder, symbol));
    encoder.finish()
}

pub fn decode_symbols<'a, D: SymbolDecoder<'a>>(
    mut model: impl Model,
    code: &'a Bits,
    length: usize,
) -> Result<Vec<usize>> {
    let mut decoder = D::new(Reader::new(code))?;
    (0..length).map(|_| model.decode(&mut decoder)).collect()
}

/// Counts of at most `largest`, some of them 0, and up to `longest` symbols that have a count.
pub fn message(largest: u32, longest: usize) -> impl Strategy<Value = (Vec<u32>, Vec<usize>)> {
    let counts = prop::collection::vec(prop_oneof![0..=2u32, 1..=largest], 1..=8);
    counts.prop_filter("no symbol", |counts| counts.iter().any(|&count| count > 0)).prop_flat_map(
        move |counts| {
            let possible: Vec<_> = (0..counts.len()).filter(|&symbol| counts[symbol] > 0).collect();
            (Just(counts), prop::collection::vec(prop::sample::select(possible), 0..=longest))
        },
    )
}

pub fn bits(text: &str) -> Bits {
    text.chars().map(|digit| digit == '1').collect()
}

/// `h(p)`.
pub fn binary_entropy(p: f64) -> f64 {
    -p * p.log2() - (1.0 - p) * (1.0 - p).log2()
}

#[track_caller]
pub fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!((value - expected).abs() <= tolerance, "{value} is not {expected}");
}
