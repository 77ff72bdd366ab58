//! The integer coder and Subbotin's, with fixed counts.

use proptest::prelude::*;
use renorm_baselines::Error;
use renorm_baselines::arithmetic::integer::{self, Half, Interval};
use renorm_baselines::arithmetic::{Counts, subbotin};
use renorm_baselines::bits::Bits;

use crate::support::{bits, decode_symbols, encode_symbols, garbage, message, seeded};

/// "Coding Techniques": a, b and EOF have counts 4, 5 and 1, and the full interval is [0, 128).
#[test]
fn the_lectures_step_of_integer_arithmetic() {
    let mut interval = Interval::<7> { low: 25, high: 89 };
    interval.narrow(Counts::new(&[4, 5, 1]).slot(1));
    assert_eq!(interval, Interval { low: 50, high: 82 });
    assert_eq!(interval.expand(), Some(Half::Middle));
    assert_eq!(interval, Interval { low: 36, high: 100 });
    assert_eq!(interval.expand(), None);
}

/// "Арифметическое кодирование" says that renormalization keeps the range at a half or more. By
/// its three rules the range is only sure to exceed a quarter.
#[test]
fn a_renormalized_range_may_be_little_over_a_quarter() {
    assert_eq!(Interval::<16> { low: 0x3fff, high: 0x8001 }.expand(), None);
}

/// The integer coder ends otherwise than the real-valued one, whose code is 100010101. Both codes
/// lie in the lecture's last interval, from 0.5391 to 0.5456.
#[test]
fn the_integer_coder_on_the_lectures_bcbab() {
    let (counts, bcbab) = (Counts::new(&[1, 6, 3]), [1, 2, 1, 0, 1]);
    for code in [encode_symbols::<integer::Encoder>(counts.clone(), &bcbab), bits("100010101")] {
        let point: f64 = code.iter().rev().fold(0.0, |sum, bit| (sum + f64::from(bit)) / 2.0);
        assert!((0.5391..0.5456).contains(&point), "{point}");
        assert_eq!(decode_symbols::<integer::Decoder>(counts.clone(), &code, 5).unwrap(), bcbab);
    }
}

/// The lecture's MATLAB encoder, with its own variables. It uses `m` without setting it; the
/// decoder beside it shows that `q(m)` is the total.
fn matlab_encoder(x: &[usize], q: &[i64]) -> Bits {
    let (r4, r2, r34, r) = (1 << 14, 2 << 14, 3 << 14, 4 << 14);
    let (mut low, mut high, mut btf, mut y) = (0, r - 1, 0, String::new());
    for &symbol in x {
        let range = high - low + 1;
        high = low + range * q[symbol + 1] / q[q.len() - 1] - 1;
        low += range * q[symbol] / q[q.len() - 1];
        loop {
            if high < r2 {
                y += &format!("0{}", "1".repeat(btf));
                (high, low, btf) = (high * 2 + 1, low * 2, 0);
            } else if low >= r2 {
                y += &format!("1{}", "0".repeat(btf));
                (high, low, btf) = (high * 2 - r + 1, low * 2 - r, 0);
            } else if low >= r4 && high < r34 {
                (high, low, btf) = (2 * high - r2 + 1, 2 * low - r2, btf + 1);
            } else {
                break;
            }
        }
    }
    let (first, rest) = if low < r4 { ("0", "1") } else { ("1", "0") };
    bits(&(y + first + &rest.repeat(btf + 1)))
}

#[test]
fn a_long_stay_in_the_middle_is_resolved() {
    let (counts, symbols) = (Counts::new(&[1, 2, 1]), [vec![1; 100_000], vec![2]].concat());
    let code = encode_symbols::<integer::Encoder>(counts.clone(), &symbols);
    assert_eq!(code, bits(&format!("1{}101", "0".repeat(100_000))));
    assert_eq!(decode_symbols::<integer::Decoder>(counts, &code, symbols.len()), Ok(symbols));
}

/// The lecture has no example; these follow its loop.
#[test]
fn subbotins_loop_shifts_cuts_and_stops() {
    let run = |low, range| {
        let mut interval = subbotin::Interval { low, range };
        let bytes: Vec<u8> = std::iter::from_fn(|| interval.shift()).collect();
        (bytes, interval.low, interval.range)
    };
    assert_eq!(run(0x12ff_8000, 0x1_0000), (vec![], 0x12ff_8000, 0x1_0000));
    assert_eq!(run(0x1234_5678, 0x300), (vec![0x12, 0x34], 0x5678_0000, 0x300_0000));
    assert_eq!(run(0x12ff_8000, 0xffff), (vec![0x12], 0xff80_0000, 0x80_0000));
    assert_eq!(run(0x12ff_ffff, 2), (vec![0x12, 0xff], 0xffff_0000, 0x1_0000));
}

#[test]
fn decoders_refuse_counts_that_no_encoder_takes() {
    let code = Bits::from_bytes(&[0; 8]);
    let decode = |counts: &[u32]| {
        let integer = decode_symbols::<integer::Decoder>(Counts::new(counts), &code, 1);
        let subbotin = decode_symbols::<subbotin::Decoder>(Counts::new(counts), &code, 1);
        [integer, subbotin].map(|result| matches!(result, Err(Error::Corrupt(_))))
    };
    assert_eq!(decode(&[0, 0]), [true, true]);
    assert_eq!(decode(&[1, (1 << 14) - 1]), [false, false]);
    assert_eq!(decode(&[1, 1 << 14]), [true, false]);
    assert_eq!(decode(&[1, (1 << 16) - 1]), [true, false]);
    assert_eq!(decode(&[1, 1 << 16]), [true, true]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_integer_coder_is_the_lectures_program((counts, symbols) in message(1 << 11, 200)) {
        let sums = (0..=counts.len()).map(|end| counts[..end].iter().sum::<u32>().into());
        let (expected, counts) = (matlab_encoder(&symbols, &sums.collect::<Vec<_>>()), Counts::new(&counts));
        let code = encode_symbols::<integer::Encoder>(counts.clone(), &symbols);
        prop_assert_eq!(&code, &expected);
        prop_assert_eq!(decode_symbols::<integer::Decoder>(counts, &code, symbols.len()), Ok(symbols));
    }

    #[test]
    fn narrow_and_wide_registers_round_trip(narrow in message(4, 100), wide in message(1 << 27, 100)) {
        let (counts, symbols) = (Counts::new(&narrow.0), narrow.1);
        let code = encode_symbols::<integer::Encoder<7>>(counts.clone(), &symbols);
        prop_assert_eq!(decode_symbols::<integer::Decoder<7>>(counts, &code, symbols.len()), Ok(symbols));
        let (counts, symbols) = (Counts::new(&wide.0), wide.1);
        let code = encode_symbols::<integer::Encoder<32>>(counts.clone(), &symbols);
        prop_assert_eq!(decode_symbols::<integer::Decoder<32>>(counts, &code, symbols.len()), Ok(symbols));
    }

    #[test]
    fn subbotins_coder_round_trips_and_needs_its_last_bit((counts, symbols) in message(1 << 13, 400)) {
        let (counts, length) = (Counts::new(&counts), symbols.len());
        let mut code = encode_symbols::<subbotin::Encoder>(counts.clone(), &symbols);
        prop_assert_eq!(decode_symbols::<subbotin::Decoder>(counts.clone(), &code, length), Ok(symbols));
        code.pop();
        prop_assert_eq!(decode_symbols::<subbotin::Decoder>(counts, &code, length), Err(Error::Truncated));
    }

    #[test]
    fn any_code_runs_out_or_is_refused(code in garbage()) {
        let counts = Counts::new(&[3, 0, 1000, 1, 700]);
        prop_assert!(decode_symbols::<integer::Decoder>(counts.clone(), &code, usize::MAX).is_err());
        prop_assert!(decode_symbols::<subbotin::Decoder>(counts, &code, usize::MAX).is_err());
    }
}
