//! The bit-wise coder, and its work beside that of a byte-wise coder.

use proptest::prelude::*;
use renorm_baselines::Error;
use renorm_baselines::arithmetic::bitwise::{Decoder, EVEN, Encoder, Work, predicted_saving};
use renorm_baselines::arithmetic::{BinDecoder, BinEncoder, Counts, SymbolEncoder, subbotin};
use renorm_baselines::bits::Reader;

use crate::support::{assert_near, binary_entropy, bits, garbage, seeded, uniform};

/// Three ones of probability 1/4 leave the top 1/64 of the interval. The range starts at twice the
/// threshold, so the first takes one step and the others two.
#[test]
fn steps_and_renormalizations_are_counted_apart() {
    let mut encoder = Encoder::default();
    (0..3).for_each(|_| encoder.encode(EVEN / 2, true));
    assert_eq!(encoder.work(), Work { bins: 3, renormalizations: 3, steps: 5 });
    // The first zero takes the range to 1.5 times the threshold, and the second leaves it above.
    (0..2).for_each(|_| encoder.encode(EVEN / 2, false));
    assert_eq!(encoder.work(), Work { bins: 5, renormalizations: 4, steps: 6 });
    assert_eq!(encoder.finish(), bits("1111110"));
}

/// The printed decoder tests `F < R`, though it moves `L` and not `F`. After a first one, that
/// would make every bin a one; the test must be of `F - L`.
#[test]
fn the_decoder_measures_the_code_from_the_low_end() {
    let code = bits("1001");
    let mut decoder = Decoder::new(Reader::new(&code)).unwrap();
    let bins = [(); 5].map(|()| decoder.decode(EVEN));
    assert_eq!(bins, [Ok(true), Ok(false), Ok(false), Ok(true), Err(Error::Truncated)]);
}

#[test]
fn the_lectures_saving_runs_from_0_to_0_4375() {
    assert_eq!([0.0, 1.0].map(predicted_saving), [0.0, 0.4375]);
    assert_eq!(Work::default().bytewise_saving(0), 0.0);
}

#[test]
fn counted_work_shows_the_lectures_saving() {
    for probability in [655, 6554, 19_661, EVEN] {
        let (mut bitwise, mut bytewise) = (Encoder::default(), subbotin::Encoder::default());
        let counts = Counts::new(&[(1 << 16) - u32::from(probability), probability.into()]);
        let ones = f64::from(probability) / 65536.0;
        for bin in uniform().take(200_000).map(|draw| draw < ones) {
            bitwise.encode(probability, bin);
            bytewise.encode(&counts, bin.into());
        }
        let (work, entropy) = (bitwise.work(), binary_entropy(ones));
        assert_near(work.steps as f64 / work.bins as f64, entropy, 0.005);
        assert_near(work.bytewise_saving(bytewise.shifts()), predicted_saving(entropy), 0.005);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_probabilities_round_trip(
        bins in prop::collection::vec((prop_oneof![Just(0), Just(u16::MAX), any::<u16>()], any::<bool>()), 0..200),
    ) {
        let mut encoder = Encoder::default();
        bins.iter().for_each(|&(probability, bin)| encoder.encode(probability, bin));
        let (work, code) = (encoder.work(), encoder.finish());
        prop_assert_eq!(code.len() as u64, work.steps + 1);
        let mut decoder = Decoder::new(Reader::new(&code))?;
        for (probability, bin) in bins {
            prop_assert_eq!(decoder.decode(probability), Ok(bin));
        }
    }

    #[test]
    fn any_code_runs_out(code in garbage()) {
        let decoded = Decoder::new(Reader::new(&code))
            .and_then(|mut decoder| (0..=code.len()).try_for_each(|_| decoder.bypass().map(drop)));
        prop_assert_eq!(decoded, Err(Error::Truncated));
    }
}
