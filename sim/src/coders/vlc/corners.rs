//! The named corner cases of `vlc`.

use renorm_golden::vlc::{Code, Family, MAX_LEN, Sign};

use super::descriptor::{SIGNS, classes, code, unsigned_codes};
use crate::script::{Config, Stated, Stimulus};

pub fn of_encoder(_: &Config) -> Vec<Stimulus> {
    let case = |name, catches, streams: Vec<Stream>| {
        Stimulus::stated(name, catches, streams.into_iter().map(Stated::Values))
    };
    vec![
        case("classes", "a wrong codeword: both ends of each length of each code", class_ends()),
        case("overflows", "a missed or lasting flag: just beyond each code, and far", overflows()),
        case("signs", "a lost carry or sign: around each power of two, in each order", signs()),
        case("longest-codewords", "a stall or lost bits at the peak rate", longest_codewords()),
        case("flush-alignments", "a wrong last beat: streams end at every bit", alignments()),
    ]
}

pub fn of_decoder(config: &Config) -> Vec<Stimulus> {
    let mut cases = of_encoder(config);
    cases.extend([
        Stimulus::stated("payload-ends", "a flag too early or late, or a tail not skipped", ends()),
        Stimulus::stated("long-prefixes", "a wrong limit: one zero too many", long_prefixes()),
    ]);
    cases
}

type Stream = Vec<(Code, u32)>;

/// `len` ones.
fn ones(len: u32) -> (Code, u32) {
    (code(Family::Fixed, len - 1, Sign::Unsigned), u32::MAX >> (MAX_LEN - len))
}

fn class_ends() -> Vec<Stream> {
    unsigned_codes().map(|code| classes(code).flatten().map(|n| (code, n)).collect()).collect()
}

/// Each code gets a stream with a flag, and then one without.
fn overflows() -> Vec<Stream> {
    let streams = |code: Code| {
        let greatest = classes(code).flatten().last().unwrap_or(0);
        let far = (0..MAX_LEN).map(|bit| 1 << bit).chain([u32::MAX]).filter(|&n| n > greatest);
        let beyond = greatest.checked_add(1).into_iter().chain(far);
        [beyond.flat_map(|n| [(code, n), ones(1)]).collect(), vec![(code, greatest)]]
    };
    unsigned_codes().flat_map(streams).collect()
}

fn signs() -> Vec<Stream> {
    let powers = (0..MAX_LEN).map(|bit| 1u32 << bit);
    let near = powers.flat_map(|power| [power - 1, power, power + 1]);
    let values: Vec<u32> = near.flat_map(|value| [value, value.wrapping_neg()]).collect();
    let stream = |code: Code| values.iter().map(|&value| (code, value)).collect();
    let families = [(Family::Fixed, 31), (Family::ExpGolomb, 0), (Family::Rice, 27)];
    let codes =
        SIGNS.into_iter().flat_map(|sign| families.map(|(family, k)| code(family, k, sign)));
    codes.map(stream).collect()
}

/// From every bit of a beat; then in streams of one, behind a stream that leaves two beats to write.
fn longest_codewords() -> Vec<Stream> {
    let unary = (code(Family::Unary, 0, Sign::Unsigned), MAX_LEN - 1);
    let runs = (1..=MAX_LEN).map(|len| [vec![ones(len)], [unary, ones(32)].repeat(4)].concat());
    runs.chain([vec![ones(31), ones(2)]]).chain(vec![vec![ones(32)]; 8]).collect()
}

fn alignments() -> Vec<Stream> {
    (1..=MAX_LEN).flat_map(|len| [vec![ones(len)], vec![ones(32), ones(len)]]).collect()
}

/// Payloads of 0 to 9 bytes and longer, read in steps of 1, 8 and 32 bits.
fn ends() -> impl Iterator<Item = Stated> {
    (0..10).chain([16, 17, 40]).flat_map(|bytes| {
        [(1, 100), (8, 12), (32, 12), (5, 1)].map(|(len, count)| Stated::CodedValues {
            payload: vec![0xff; bytes],
            codes: vec![ones(len).0; count],
        })
    })
}

fn long_prefixes() -> impl Iterator<Item = Stated> {
    unsigned_codes().map(|code| Stated::CodedValues {
        payload: (u64::MAX >> classes(code).count()).to_be_bytes().into(),
        codes: vec![code, ones(8).0],
    })
}
