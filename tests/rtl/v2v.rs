use renorm_formats::symbols;
use renorm_golden::v2v::{Odds, Table};
use renorm_sim::bench::Stall;
use renorm_sim::stimulus::{Stated, Stimulus};

use crate::support::{checked, model, payload};
use crate::vlc::{bins_of, varied};

#[test]
fn a_file_is_coded_by_its_rule() {
    let file = varied(40_000);
    let (beats, _) = checked(&model("v2v-enc", &[]), &bins_of(&file), 1, Stall::NEVER);
    let mut encoder = symbols::v2v::FileEncoder::default();
    let mut coded = [encoder.push(&file), encoder.finish()].concat().into_iter();
    for stream in beats.split_inclusive(|beat| beat.last != 0) {
        assert!(payload(stream) == symbols::v2v::read_chunk(&mut coded).unwrap().1);
    }
    assert_eq!(coded.len(), 0);

    let (beats, _) = checked(&model("v2v-dec", &[]), &bins_of(&file), 1, Stall::NEVER);
    assert!(payload(&beats) == file);
}

#[test]
fn a_word_takes_one_cycle_whatever_its_length() {
    let table = Table::run_length(16, Odds { zeros: 99, ones: 1 }).unwrap();
    let load = Stated::Table(table.entries().iter().copied().map(Some).collect());
    for core in ["v2v-enc", "v2v-dec"] {
        let model = model(core, &[]);
        for (byte, words) in [(0x00, 800), (0x55, 6_000), (0xff, 12_000)] {
            let cycles = |length| {
                let items = [load.clone(), Stated::Source(vec![byte; length])];
                checked(&model, &Stimulus::stated("run", "", items), 1, Stall::NEVER).1
            };
            assert_eq!(cycles(1_560) - cycles(60), words, "{core} {byte:#x}");
        }
    }
}

#[test]
fn a_stream_without_a_table_is_one_empty_flagged_beat() {
    let stimulus = Stimulus::stated("bare", "", [Stated::Source(vec![7; 100])]);
    for core in ["v2v-enc", "v2v-dec"] {
        let (beats, _) = checked(&model(core, &[]), &stimulus, 1, Stall::NEVER);
        let marks: Vec<_> = beats.iter().map(|beat| (beat.keep, beat.last, beat.user)).collect();
        assert_eq!(marks, [(0, 1, 1)], "{core}");
    }
}
