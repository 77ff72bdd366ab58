use proptest::prelude::*;
use renorm_baselines::bits::{Bits, Reader};
use renorm_baselines::prefix::integer::*;

use crate::common::{bits, seeded, written};

fn assert_column(printed: &str, put: impl Fn(&mut Bits, u64)) {
    for (text, value) in printed.split_whitespace().zip(0..) {
        assert_eq!(written(|bits| put(bits, value)), bits(text), "{value}");
    }
}

#[test]
fn unary_and_rice_tables_of_v2v() {
    let unary: String = (0..16).map(|zeros| "0".repeat(zeros) + "1 ").collect();
    assert_column(&unary, put_unary);
    let columns = [
        &unary,
        // From 8 on, the print has one zero too many.
        "10 11 010 011 0010 0011 00010 00011 000010 000011 0000010 0000011 00000010 00000011
         000000010 000000011",
        "100 101 110 111 0100 0101 0110 0111 00100 00101 00110 00111 000100 000101 000110 000111",
        "1000 1001 1010 1011 1100 1101 1110 1111 01000 01001 01010 01011 01100 01101 01110 01111",
    ];
    for (parameter, column) in columns.into_iter().enumerate() {
        assert_column(column, |bits, value| put_golomb(bits, value, 1 << parameter));
    }
}

#[test]
fn exp_golomb_table_of_v2v() {
    let columns = [
        // The print gives 15 eight bits.
        "1 010 011 00100 00101 00110 00111 0001000 0001001 0001010 0001011 0001100 0001101 0001110
         0001111 000010000",
        "10 11 0100 0101 0110 0111 001000 001001 001010 001011 001100 001101 001110 001111
         00010000 00010001",
        "100 101 110 111 01000 01001 01010 01011 01100 01101 01110 01111 0010000 0010001 0010010
         0010011",
        "1000 1001 1010 1011 1100 1101 1110 1111 010000 010001 010010 010011 010100 010101 010110
         010111",
    ];
    for (column, order) in columns.into_iter().zip(0..) {
        assert_column(column, |bits, value| put_exp_golomb(bits, value, order));
    }
}

#[test]
fn golomb_remainders_are_phased_in() {
    assert_column("100 101 110 1110 1111 0100 0101", |bits, value| put_golomb(bits, value, 5));
}

fn any_width() -> impl Strategy<Value = u64> {
    prop_oneof![Just(u64::MAX), (any::<u64>(), 0..64).prop_map(|(value, shift)| value >> shift)]
}

proptest! {
    #![proptest_config(seeded(512))]

    #[test]
    fn numbers_come_back(value in any_width(), order in 0..64u32, divisor in any_width()) {
        let divisor = divisor.max(value / 100).max(1);
        let code = written(|bits| {
            put_exp_golomb(bits, value, order);
            put_golomb(bits, value, divisor);
        });
        let mut reader = Reader::new(&code);
        prop_assert_eq!(take_exp_golomb(&mut reader, order), Ok(value));
        prop_assert_eq!(take_golomb(&mut reader, divisor), Ok(value));
        prop_assert_eq!(reader.bits_left(), 0);
    }
}
