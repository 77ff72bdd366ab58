//! Golomb, alternating run-length, run-level and Rice coding.

use proptest::prelude::*;
use renorm_baselines::Error;
use renorm_baselines::bits::Reader;
use renorm_baselines::prefix::run_level::{self, END_OF_BLOCK, ESCAPE, pair};
use renorm_baselines::prefix::{Codebook, alternating, audio, golomb};

use crate::common::{bits, file, seeded, written};
use crate::support::word;

/// The printed limits are cut off, not rounded. The first is the golden ratio's 0.618.
#[test]
fn golomb_divisors_in_techniques() {
    let limits = [0.6180, 0.7548, 0.8191, 0.8566, 0.8812, 0.8986, 0.9115, 0.9215, 0.9295, 0.9360];
    for (limit, divisor) in limits.into_iter().zip(1..) {
        assert_eq!(golomb::divisor(limit), divisor);
        assert_eq!(golomb::divisor(limit + 0.0001), divisor + 1);
    }
}

#[test]
fn golomb_codes_the_runs_of_the_commoner_bit() {
    // 14 zeros in 17 give divisor 4; the runs are 2, 9 and 3.
    let runs = "00100 1 10 001 01 1 11";
    for (data, common) in [([0x20, 0x08], "0"), ([0xdf, 0xf7], "1")] {
        assert_eq!(written(|bits| golomb::write(bits, &data)), bits(&format!("{common} {runs}")));
    }
}

#[test]
fn alternating_runs_in_techniques() {
    let input = [0, 1, 0, 0, 0, 2, -1].map(i8::cast_unsigned);
    let pairs = alternating::split(&input, 0);
    let expressed = pairs.flat_map(|(run, other)| [run as i8, other.unwrap().cast_signed()]);
    assert_eq!(expressed.collect::<Vec<_>>(), [1, 1, 3, 2, 0, -1]);
}

/// Word, run and level of the rows of MPEG-2's table that "V2V" prints.
const MPEG2: &str = "11 0 1, 011 1 1, 0100 0 2, 0101 2 1, 00101 0 3, 00111 3 1, 00110 4 1, \
    000110 1 2, 000111 5 1, 000101 6 1, 000100 7 1, 0000110 0 4, 0000100 2 2, 0000111 8 1, \
    0000101 9 1, 00100110 0 5, 00100001 0 6, 00100101 1 3, 00100100 3 2, 00100111 10 1, \
    00100011 11 1, 00100010 12 1";

fn mpeg2_rows() -> impl Iterator<Item = (&'static str, u64, u8)> {
    MPEG2.split(", ").map(|row| {
        let cells: Vec<&str> = row.split(' ').collect();
        (cells[0], cells[1].parse().unwrap(), cells[2].parse().unwrap())
    })
}

fn mpeg2() -> Codebook {
    let pairs = mpeg2_rows().map(|(text, run, level)| (pair(run, level), word(text)));
    let others = [(END_OF_BLOCK, word("10")), (ESCAPE, word("000001"))];
    Codebook::new(pairs.chain(others).collect()).unwrap()
}

fn assert_block(start: &[u8], code: &str) {
    let mut block = start.to_vec();
    block.resize(64, 0);
    assert_eq!(written(|bits| run_level::put_block(bits, &block, &mpeg2())), bits(code));
    assert_eq!(run_level::take_block(&mut Reader::new(&bits(code)), 64, &mpeg2()), Ok(block));
}

#[test]
fn run_level_pairs_in_v2v() {
    let events: Vec<u64> = run_level::events(&[4, 0, 0, 1, 0, 1, 0, 0]).collect();
    assert_eq!(events, [pair(0, 4), pair(2, 1), pair(1, 1), END_OF_BLOCK]);
    assert_block(&[4, 0, 0, 1, 0, 1], "0000110 0101 011 10");
    assert_block(&[0, 0, 9], "000001 000010 00001001 10");
    for (text, run, level) in mpeg2_rows() {
        assert_block(&[vec![0; run as usize], vec![level]].concat(), &format!("{text} 10"));
    }
}

#[test]
fn impossible_pairs_are_refused() {
    let take = |code| run_level::take_block(&mut Reader::new(&bits(code)), 2, &mpeg2());
    assert_eq!(take("0101 10"), Err(Error::Corrupt("a run passes the end")));
    assert_eq!(take("000001 000000 00000000 10"), Err(Error::Corrupt("a level is zero")));
}

/// The exercise in "V2V" has signed samples; here they are 0, 3, -5 and -128 with 128 added.
#[test]
fn audio_samples_are_a_magnitude_and_a_sign() {
    let code = written(|bits| audio::put_chunk(bits, &[128, 131, 123], 2));
    assert_eq!(code, bits("010 100 111 0 0101 1"));
    assert_eq!(written(|bits| audio::put_chunk(bits, &[0], 7)), bits("111 01 0000000 1"));
}

#[test]
fn each_chunk_has_its_own_parameter() {
    let samples = [[128; 1024], [28; 1024]].concat();
    let size = |chunk| written(|bits| audio::write(bits, &samples, chunk)).len();
    assert_eq!(size(audio::CHUNK), 3 + 1024 + 3 + 9 * 1024);
    assert_eq!(size(usize::MAX), 3 + 6 * 1024 + 10 * 1024);
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn no_rice_parameter_beats_the_chosen_one(samples in file(60)) {
        let size = |parameter| written(|bits| audio::put_chunk(bits, &samples, parameter)).len();
        prop_assert_eq!(Some(size(audio::best_parameter(&samples))), (0..8).map(size).min());
    }

    #[test]
    fn blocks_come_back_through_escapes(block in file(64)) {
        let code = written(|bits| run_level::put_block(bits, &block, &mpeg2()));
        let decoded = run_level::take_block(&mut Reader::new(&code), block.len(), &mpeg2());
        prop_assert_eq!(decoded, Ok(block));
    }
}
