use renorm_formats::symbols;
use renorm_golden::Op;
use renorm_golden::vlc::{Code, Family, Sign};
use renorm_sim::bench::Stall;
use renorm_sim::stimulus::{Stated, Stimulus};

use crate::support::{checked, model, payload};

/// Bytes of every step size and density.
pub fn varied(length: usize) -> Vec<u8> {
    let byte = |index: usize| ((index * index * 40_503) >> 7) as u8 >> (index / 2_500 % 8);
    (0..length).map(byte).collect()
}

pub fn bins_of(file: &[u8]) -> Stimulus {
    let bins = |&byte: &u8| (0..8).rev().map(move |bit| Op::Bypass(byte >> bit & 1 == 1));
    Stimulus::of_ops("file", "", file.iter().flat_map(bins).chain([Op::End]))
}

#[test]
fn a_file_is_coded_by_its_rule() {
    let file = varied(20_000);
    let (beats, _) = checked(&model("vlc-enc", &[]), &bins_of(&file), 1, Stall::NEVER);
    let mut encoder = symbols::vlc::FileEncoder::default();
    assert!(payload(&beats) == [encoder.push(&file), encoder.finish()].concat());

    let (beats, _) = checked(&model("vlc-dec", &[]), &bins_of(&file), 1, Stall::NEVER);
    let mut rule = symbols::vlc::Differences::default();
    assert!(beats.iter().map(|beat| rule.byte(beat.data.0[0]).unwrap()).eq(file));
}

#[test]
fn a_value_takes_one_cycle_whatever_its_length() {
    let unary = Code::new(Family::Unary, 0, Sign::Unsigned).unwrap();
    for core in ["vlc-enc", "vlc-dec"] {
        let model = model(core, &[]);
        for pattern in [[0, 0], [31, 31], [31, 0], [30, 99]] {
            let cycles = |times| {
                let values = Stated::Values(pattern.map(|value| (unary, value)).repeat(times));
                checked(&model, &Stimulus::stated("run", "", [values]), 1, Stall::NEVER).1
            };
            assert_eq!(cycles(1_100) - cycles(100), 2_000, "{core} {pattern:?}");
        }
    }
}

#[test]
fn every_se_value_comes_back_and_the_next_are_flagged() {
    let se = Code::new(Family::ExpGolomb, 0, Sign::PositiveFirst).unwrap();
    let values = (-32_768..=32_768).map(|value: i32| (se, value as u32));
    let stimulus = Stimulus::stated("se", "", [Stated::Values(values.collect())]);
    let (beats, _) = checked(&model("vlc-enc", &[]), &stimulus, 1, Stall::NEVER);
    assert_eq!(beats.last().unwrap().user, 1);

    let (beats, _) = checked(&model("vlc-dec", &[]), &stimulus, 1, Stall::NEVER);
    let expected = [(0, 1)].into_iter().chain((-32_767..=32_767).map(|v| (v, 0))).chain([(0, 1)]);
    assert!(beats.iter().map(|beat| (beat.data.0[0] as i32, beat.user)).eq(expected));
}
