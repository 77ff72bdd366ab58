use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use renorm_golden::vlc::Family::{ExpGolomb, Fixed, Rice, Unary};
use renorm_golden::vlc::Sign::{NegativeFirst, PositiveFirst, Unsigned};
use renorm_golden::vlc::{Code, Codeword, Decoder, Encoder, Family, MAX_LEN, Sign};

fn code(family: Family, k: u32, sign: Sign) -> Code {
    Code::new(family, k, sign).unwrap()
}

fn digits(code: Code, value: i32) -> String {
    let codeword = code.encode(value as u32);
    assert!(!codeword.overflow);
    format!("{:01$b}", codeword.code, codeword.len as usize)
}

fn encode(symbols: &[(Code, u32)]) -> Vec<u8> {
    let mut encoder = Encoder::new();
    for &(code, value) in symbols {
        encoder.value(code, value);
    }
    encoder.finish();
    encoder.take_bytes()
}

/// `column` holds the codewords of 0, 1, 2 and so on.
#[track_caller]
fn assert_column(family: Family, k: u32, column: &str) {
    let ours: Vec<_> = (0..16).map(|n| digits(code(family, k, Unsigned), n)).collect();
    assert_eq!(ours, column.split_whitespace().collect::<Vec<_>>());
}

#[test]
fn unary_and_rice_codes_are_the_lectures() {
    for n in 0..16 {
        for unary in [code(Unary, 0, Unsigned), code(Unary, 9, Unsigned), code(Rice, 0, Unsigned)] {
            assert_eq!(digits(unary, n), "0".repeat(n as usize) + "1");
        }
    }
    // From 8 on, the lecture prints one zero more than its own definition gives.
    let r1 = "10 11 010 011 0010 0011 00010 00011
              000010 000011 0000010 0000011 00000010 00000011 000000010 000000011";
    let r2 = "100 101 110 111 0100 0101 0110 0111
              00100 00101 00110 00111 000100 000101 000110 000111";
    let r3 = "1000 1001 1010 1011 1100 1101 1110 1111
              01000 01001 01010 01011 01100 01101 01110 01111";
    (1..).zip([r1, r2, r3]).for_each(|(k, column)| assert_column(Rice, k, column));
}

#[test]
fn exp_golomb_codes_are_the_lectures() {
    // The lecture prints the last with eight bits; its definition gives nine.
    let k0 = "1 010 011 00100 00101 00110 00111 0001000
              0001001 0001010 0001011 0001100 0001101 0001110 0001111 000010000";
    let k1 = "10 11 0100 0101 0110 0111 001000 001001
              001010 001011 001100 001101 001110 001111 00010000 00010001";
    let k2 = "100 101 110 111 01000 01001 01010 01011
              01100 01101 01110 01111 0010000 0010001 0010010 0010011";
    let k3 = "1000 1001 1010 1011 1100 1101 1110 1111
              010000 010001 010010 010011 010100 010101 010110 010111";
    (0..).zip([k0, k1, k2, k3]).for_each(|(k, column)| assert_column(ExpGolomb, k, column));
}

/// Tables 9-2 and 9-3 of ITU-T H.264.
#[test]
fn ue_and_se_are_those_of_h264() {
    let values = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5];
    let strings = "1 010 011 00100 00101 00110 00111 0001000 0001001 0001010".split(' ');
    for ((number, value), string) in (0..).zip(values).zip(strings) {
        assert_eq!(digits(code(ExpGolomb, 0, Unsigned), number), string);
        assert_eq!(digits(code(ExpGolomb, 0, PositiveFirst), value), string);
    }
}

/// The bytes are from x264, and the values are what FFmpeg's `trace_headers` reads in them.
#[test]
fn a_picture_parameter_set_of_x264_is_written_and_read() {
    let bytes = [0x68, 0xeb, 0xe1, 0xb2, 0xc8, 0xb0];
    let (ue, se) = (code(ExpGolomb, 0, Unsigned), code(ExpGolomb, 0, PositiveFirst));
    let [u1, u2, u5] = [1, 2, 5].map(|bits| code(Fixed, bits - 1, Unsigned));
    let codes =
        [u1, u2, u5, ue, ue, u1, u1, ue, ue, ue, u1, u2, se, se, se, u1, u1, u1, u1, u1, se, u1];
    let values = [0, 3, 8, 0, 0, 1, 0, 0, 2, 0, 1, 2, -6, 0, -2, 1, 0, 0, 1, 0, -2, 1];
    let symbols: Vec<_> = codes.into_iter().zip(values.map(|value: i32| value as u32)).collect();
    assert_eq!(encode(&symbols), bytes);
    let mut decoder = Decoder::new(bytes.into_iter());
    assert!(symbols.iter().all(|&(code, value)| decoder.value(code) == Some(value)));
}

#[test]
fn signed_orders_reach_both_ends_of_32_bits() {
    let order = |sign: Sign| [0, 1, 2, 3, u32::MAX - 1, u32::MAX].map(|n| sign.value(n) as i32);
    assert_eq!(order(PositiveFirst), [0, 1, -1, 2, -i32::MAX, i32::MIN]);
    assert_eq!(order(NegativeFirst), [0, -1, 1, -2, i32::MAX, i32::MIN]);
    for sign in [PositiveFirst, NegativeFirst] {
        assert_eq!(sign.number(i32::MIN as u32), u32::MAX);
    }
}

#[test]
fn the_value_after_the_longest_codeword_overflows() {
    assert_eq!(Code::new(Rice, MAX_LEN, Unsigned), None);
    for (family, k, greatest, longest) in [
        (Unary, 0, 31, 32),
        (Rice, 4, 447, 32),
        (Rice, 31, (1 << 31) - 1, 32),
        (ExpGolomb, 0, 65_534, 31),
        (ExpGolomb, 1, 131_069, 32),
        (ExpGolomb, 30, (1 << 30) - 1, 31),
        (Fixed, 7, 255, 8),
    ] {
        let code = code(family, k, Unsigned);
        let last = code.encode(greatest);
        assert_eq!((last.len, last.overflow, code.longest()), (longest, false, longest));
        for value in [greatest + 1, u32::MAX] {
            assert_eq!(code.encode(value), Codeword { code: 0, len: longest, overflow: true });
        }
    }
}

fn symbol() -> impl Strategy<Value = (Code, u32)> {
    let families = prop::sample::select(&[Unary, Rice, ExpGolomb, Fixed][..]);
    let signs = prop::sample::select(&[Unsigned, PositiveFirst, NegativeFirst][..]);
    (families, 0..MAX_LEN, signs, any::<i32>(), 0..32).prop_map(
        |(family, k, sign, value, shift)| (code(family, k, sign), (value >> shift) as u32),
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn values_come_back_and_an_overflow_spoils_no_other(symbols in prop::collection::vec(symbol(), 1..100)) {
        let payload = encode(&symbols);
        let mut decoder = Decoder::new(payload.iter().copied());
        let mut short = Decoder::new(payload[..payload.len() - 1].iter().copied());
        for (code, value) in symbols {
            let expected = match code.encode(value).overflow {
                true => (code.family() == Fixed).then_some(0),
                false => Some(value),
            };
            prop_assert_eq!(decoder.value(code), expected);
            prop_assert!(short.value(code) == expected || short.truncated());
        }
        prop_assert!(!decoder.truncated() && short.truncated());
        prop_assert_eq!(decoder.consumed_bits().div_ceil(8), payload.len() as u64);
    }
}
