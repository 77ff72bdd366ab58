use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, RngSeed, TestRng};
use renorm_baselines::Result;
use renorm_baselines::arithmetic::{BinDecoder, BinEncoder};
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
