//! Counts, scaling and buckets. The examples are those of "Coding Techniques".

use proptest::prelude::*;
use renorm_baselines::arithmetic::integer::{Decoder, Encoder};
use renorm_baselines::arithmetic::models::{Adaptive, Decaying, Structured, Table};
use renorm_baselines::arithmetic::{Counts, Slot};

use crate::support::{assert_near, decode_symbols, encode_symbols, message, seeded};

/// The figure is lost. These counts have the sums that its formula names: 100 in all, 55 from the
/// ninth symbol on, 27 from the ninth to the twelfth, and 12 in the last two of those.
#[test]
fn the_lectures_cumulative_count() {
    let counts = Counts::new(&[3, 9, 4, 6, 8, 2, 7, 6, 10, 5, 8, 4, 9, 6, 11, 2]);
    let twelfth = counts.slot(11);
    assert_eq!(twelfth, Slot { below: 68, count: 4, total: 100 });
    assert_eq!(twelfth.below + twelfth.count, 12 + (27 - 12) + (100 - 55));
}

#[test]
fn counts_start_at_one_and_are_halved_upward_at_the_cut_off() {
    let mut model = Adaptive::new(3, 1, 10);
    [0, 0, 0, 1, 1, 1].into_iter().for_each(|symbol| model.update(symbol));
    assert_eq!(model.counts().as_slice(), [4, 4, 1]);
    model.update(0);
    assert_eq!(model.counts().as_slice(), [3, 2, 1]);
}

/// The lecture prints x = 1.00069; by its definition that is 1 + x, as its increments confirm.
#[test]
fn the_lectures_continuous_decay() {
    let mut model = Decaying::new(2, 1000);
    let mut step = |_| {
        let increment = model.increment();
        model.update(0);
        increment
    };
    let increments: Vec<u32> = (0..1001).map(&mut step).collect();
    assert_eq!(increments[..3], [10_000, 10_007, 10_014]);
    assert_near(increments[999].into(), 20_000.0, 20.0);
    assert_eq!(increments[1000], 10_000);
    assert_eq!(model.counts().as_slice()[1], 5000);
}

/// The lecture's 24-bit cells hold the first half-life, but not what builds up after it.
#[test]
fn decaying_counts_outgrow_the_lectures_cells() {
    let mut model = Decaying::new(2, 1000);
    let step = |_| {
        model.update(0);
        model.counts().total()
    };
    let totals: Vec<u32> = (0..20_000).map(step).collect();
    assert!(totals[..1000].iter().all(|&total| total < 1 << 24));
    assert_near((*totals.iter().max().unwrap()).into(), 28.8e6, 0.1e6);
}

#[test]
fn the_lectures_buckets() {
    assert_eq!(Structured::locate(10), (4, 2));
    let buckets: Vec<_> = (1..=16).map(|number| Structured::locate(number).0).collect();
    assert_eq!(buckets, [1, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 5]);
}

/// The lecture's 13 is to make 12 and 14 more likely. Models number their symbols from 0.
#[test]
fn a_symbol_makes_its_bucket_cheaper() {
    let cost = |last: usize| {
        let symbols = [vec![13 - 1; 20], vec![last - 1]].concat();
        encode_symbols::<Encoder>(Structured::new(255), &symbols).len()
    };
    assert!(cost(12).max(cost(14)) + 3 <= cost(7).min(cost(16)));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_tree_agrees_with_plain_sums((mut plain, added) in message(20, 30)) {
        let mut counts = Counts::new(&plain);
        for symbol in added {
            counts.add(symbol, 3);
            plain[symbol] += 3;
        }
        let total = plain.iter().sum();
        for (symbol, &count) in plain.iter().enumerate() {
            let below = plain[..symbol].iter().sum();
            prop_assert_eq!(counts.slot(symbol), Slot { below, count, total });
            prop_assert!((below..below + count).all(|target| counts.find(target) == symbol));
        }
    }

    #[test]
    fn every_model_round_trips(
        (size, symbols) in (1..40usize).prop_flat_map(|n| (Just(n), prop::collection::vec(0..n, 0..500))),
        rate in 1..200u32,
    ) {
        let model = Adaptive::new(size, rate, 64);
        let code = encode_symbols::<Encoder>(model.clone(), &symbols);
        prop_assert_eq!(&decode_symbols::<Decoder>(model, &code, symbols.len())?, &symbols);
        let model = Decaying::new(size, rate);
        let code = encode_symbols::<Encoder<32>>(model.clone(), &symbols);
        prop_assert_eq!(&decode_symbols::<Decoder<32>>(model, &code, symbols.len())?, &symbols);
        let code = encode_symbols::<Encoder>(Structured::new(size), &symbols);
        prop_assert_eq!(decode_symbols::<Decoder>(Structured::new(size), &code, symbols.len())?, symbols);
    }
}
