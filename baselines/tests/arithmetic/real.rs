//! The real-valued coder.

use num_rational::BigRational;
use proptest::prelude::*;
use renorm_baselines::Error;
use renorm_baselines::arithmetic::Counts;
use renorm_baselines::arithmetic::real::{Interval, decode, encode};

use crate::support::{bits, garbage, message, seeded};

const BCBAB: [usize; 5] = [1, 2, 1, 0, 1];

fn abc() -> Counts {
    Counts::new(&[1, 6, 3])
}

/// An interval in units of 10^-5.
fn interval(low: i32, width: i32) -> Interval {
    let fraction = |units: i32| BigRational::new(units.into(), 100_000.into());
    Interval { low: fraction(low), width: fraction(width) }
}

/// "Арифметическое кодирование", which rounds the last row to 0.5391 and 0.0065.
#[test]
fn the_lectures_encoding_of_bcbab() {
    let rows = [
        (0, 100_000),
        (10_000, 60_000),
        (52_000, 18_000),
        (53_800, 10_800),
        (53_800, 1080),
        (53_908, 648),
    ];
    for (step, (low, width)) in rows.into_iter().enumerate() {
        assert_eq!(Interval::of(&abc(), &BCBAB[..step]), interval(low, width));
    }
    assert_eq!(encode(&abc(), &BCBAB), bits("100010101"));
}

/// The printed decoder updates `F` where it means `S`; the printed table follows `S`. The heading
/// over that table gives the code with a stray first 0, which makes it another message's.
#[test]
fn the_lectures_decoding_of_bcbab() {
    assert_eq!(decode(&abc(), &bits("100010101"), 5).unwrap(), BCBAB);
    assert_ne!(decode(&abc(), &bits("0100010101"), 5).unwrap(), BCBAB);
    assert_eq!(decode(&abc(), &bits("10001010"), 5), Err(Error::Truncated));
}

/// "Coding Techniques": X, Y and the end mark # have 0.2, 0.7 and 0.1.
#[test]
fn the_lectures_intervals_for_y_x_end() {
    let (counts, message) = (Counts::new(&[2, 7, 1]), [1, 0, 2]);
    assert_eq!(Interval::of(&counts, &message[..1]), interval(20_000, 70_000));
    assert_eq!(Interval::of(&counts, &message[..2]), interval(20_000, 14_000));
    assert_eq!(Interval::of(&counts, &message), interval(32_600, 1400));
    // Any real from 0.326 to 0.34 will do: these are 84/256 and 87/256.
    for code in ["01010100", "01010111"] {
        assert_eq!(decode(&counts, &bits(code), 3).unwrap(), message);
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn symbols_round_trip_within_two_bits_of_their_information((counts, symbols) in message(99, 20)) {
        let total = f64::from(counts.iter().sum::<u32>());
        let information: f64 = symbols.iter().map(|&s| (total / f64::from(counts[s])).log2()).sum();
        let counts = Counts::new(&counts);
        let code = encode(&counts, &symbols);
        prop_assert!((0.999..2.001).contains(&(code.len() as f64 - information)));
        prop_assert_eq!(decode(&counts, &code, symbols.len()), Ok(symbols));
    }

    #[test]
    fn any_code_decodes_to_possible_symbols_or_ends_early(code in garbage(), (counts, _) in message(99, 0)) {
        match decode(&Counts::new(&counts), &code, 5) {
            Ok(symbols) => prop_assert!(symbols.iter().all(|&symbol| counts[symbol] > 0)),
            Err(error) => prop_assert_eq!(error, Error::Truncated),
        }
    }
}
