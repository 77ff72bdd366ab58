use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use renorm_golden::v2v::{Entry, Fault, Odds, Table, Translation, Word};

/// From pairs such as `001:10`.
fn entries(pairs: &str) -> Vec<Entry> {
    let entry = |pair: &str| {
        let (source, code) = pair.split_once(':').unwrap();
        Entry { source: Word::parse(source).unwrap(), code: Word::parse(code).unwrap() }
    };
    pairs.split_whitespace().map(entry).collect()
}

fn sources(table: &Table) -> Vec<String> {
    table.entries().iter().map(|entry| entry.source.to_string()).collect()
}

/// The lecture's code for document scans.
const SCANS: &str = "0000000:1 0000001:0001 000001:0000 00001:00100 0001:00101 001:00110
                     01:00111 1:01";

#[test]
fn the_lectures_four_codes_get_its_verdicts() {
    let verdict = |pairs| Table::new(entries(pairs)).map(drop).map_err(|why| why.to_string());
    // Its a is 0 and its b is 1. Code A has no word for "abbbb...", and B is redundant.
    let a = verdict("0000:0 0001:10 001:110 110:1110 10:1111");
    assert_eq!(a.unwrap_err(), "no entry is for a source that starts with 01");
    let b = verdict("000:000 00:01 0:1 1:0010 11:0011");
    assert_eq!(b.unwrap_err(), "source word 00 starts with source word 0");
    assert_eq!(verdict("0000:0 0001:10 001:110 01:1110 1:1111"), Ok(()));
    assert_eq!(verdict("00:00 01:0100 10:0101 110:011 111:1"), Ok(()));

    assert_eq!(verdict("0:10 1:1").unwrap_err(), "codeword 10 starts with codeword 1");
    assert!(verdict("0:0 1:10 1:11").is_err() && verdict("").is_err() && verdict("0:0").is_err());
}

#[test]
fn the_lectures_code_for_scans_has_its_rate_and_codes_by_hand() {
    let table = Table::new(entries(SCANS)).unwrap();
    let shares = [0.7074, 0.0141, 0.0132, 0.0116, 0.0121, 0.0128, 0.0131, 0.2157];
    let mean = |side: fn(&Entry) -> Word| -> f64 {
        let widths = table.entries().iter().map(|entry| f64::from(side(entry).width()));
        widths.zip(shares).map(|(width, share)| width * share).sum()
    };
    assert!((mean(|entry| entry.code) - 1.496).abs() < 0.001);
    assert!((mean(|entry| entry.source) - 5.516).abs() < 0.001);

    // 0000000, 001, 1, 01, and 000 completed by zeros.
    let source = [0b0000_0000, 0b0110_1000];
    assert_eq!(Translation::encoding(&table, &source).collect::<Vec<_>>(), [0, 5, 7, 6, 0]);
    let payload = vec![0b1001_1001, 0b0011_1100];
    assert_eq!(Translation::encoding(&table, &source).finish(), (payload.clone(), None));
    assert_eq!(Translation::decoding(&table, &payload, 2).finish(), (source.into(), None));
}

#[test]
fn run_length_tables_have_the_lectures_words() {
    let odds = Odds { zeros: 9, ones: 1 };
    let scans = Table::new(entries(SCANS)).unwrap();
    assert_eq!(sources(&Table::run_length(8, odds).unwrap()), sources(&scans));
    let of_ones = Table::run_length(4, Odds { zeros: 1, ones: 9 }).unwrap();
    assert_eq!(sources(&of_ones), ["0", "10", "110", "111"]);
    assert_eq!(sources(&Table::run_length(16, odds).unwrap())[0], "0".repeat(15));
    assert!([0, 1, 17].into_iter().all(|count| Table::run_length(count, odds).is_none()));
    assert_eq!(Table::run_length(8, Odds { zeros: 1, ones: 0 }), None);
}

/// Golomb's code is optimal where m zeros are as likely as not: one bit for those, and
/// 1 + log2 m for a shorter run.
#[test]
fn a_run_length_table_is_golombs_code_at_its_probability() {
    for (m, zeros) in [(2u32, 7_071), (4, 8_409), (8, 9_170)] {
        let table = Table::run_length(m + 1, Odds { zeros, ones: 10_000 - zeros }).unwrap();
        for Entry { source, code } in table.entries() {
            assert_eq!(code.width(), if source.bits() == 0 { 1 } else { 1 + m.ilog2() });
        }
    }
}

/// The words of every full tree of `leaves` below `root`.
fn trees(root: &str, leaves: u32) -> Vec<Vec<String>> {
    let mut all = if leaves == 1 { vec![vec![root.to_owned()]] } else { Vec::new() };
    for left in 1..leaves {
        for zeros in trees(&format!("{root}0"), left) {
            let ones = trees(&format!("{root}1"), leaves - left);
            all.extend(ones.into_iter().map(|ones| [zeros.clone(), ones].concat()));
        }
    }
    all
}

#[test]
fn no_tree_has_longer_words_than_tunstalls() {
    for (zeros, count) in [17, 50, 60, 83, 97].into_iter().flat_map(|p| (2..9).map(move |n| (p, n)))
    {
        let share = |digit| if digit == '0' { zeros as f64 } else { 100.0 - zeros as f64 } / 100.0;
        let mean = |words: Vec<String>| -> f64 {
            words.iter().map(|w| w.len() as f64 * w.chars().map(share).product::<f64>()).sum()
        };
        let table = Table::tunstall(count, Odds { zeros, ones: 100 - zeros }).unwrap();
        let best = trees("", count).into_iter().map(mean).fold(0.0, f64::max);
        assert!((mean(sources(&table)) - best).abs() < 1e-9, "{zeros}%, {count} entries");
        assert!(table.entries().iter().all(|entry| entry.code.width() == (2 * count - 1).ilog2()));
    }
}

#[test]
fn tunstall_words_stop_growing_at_the_limit() {
    let odds = Odds { zeros: u64::MAX, ones: 1 };
    let table = Table::tunstall(256, odds).unwrap();
    assert_eq!((table.entries().len(), sources(&table)[0].len()), (256, 15));
    assert!([1, 257].into_iter().all(|count| Table::tunstall(count, odds).is_none()));
}

#[test]
fn a_fault_ends_the_stream_after_the_words_before_it() {
    let encode = |pairs| Translation::encoding(&Table::unchecked(entries(pairs)), &[0x2f]).finish();
    assert_eq!(encode(""), (vec![], Some(Fault::Unmatched)));
    assert_eq!(encode("0:1 10:01"), (vec![0b1101_0000], Some(Fault::Unmatched)));
    assert_eq!(encode("0:1 1:01 10:00"), (vec![0b1100_0000], Some(Fault::Unmatched)));

    let table = Table::new(entries("0:000 1:111")).unwrap();
    let decode = |byte| Translation::decoding(&table, &[byte], 1).finish();
    assert_eq!(decode(0b1111_1100), (vec![0b1100_0000], Some(Fault::Truncated)));
    assert_eq!(decode(0b1110_1000), (vec![0b1000_0000], Some(Fault::Unmatched)));
}

#[test]
fn only_binary_digits_make_a_word() {
    for digits in ["", "+1", "2", "0000000000000000"] {
        assert_eq!(Word::parse(digits), None, "{digits}");
    }
    assert_eq!((Word::new(4, 2), Word::new(1, 3)), (None, Word::parse("001")));
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn bytes_come_back_from_exactly_the_payload(
        source in prop::collection::vec(prop_oneof![Just(0), Just(0xff), any::<u8>()], 0..60),
        count in 2..40u32,
        zeros in 1..100u64,
    ) {
        let odds = Odds { zeros, ones: 100 - zeros };
        for table in [Table::run_length(count, odds), Table::tunstall(count, odds)].iter().flatten() {
            let (payload, fault) = Translation::encoding(table, &source).finish();
            let decode = |payload| Translation::decoding(table, payload, source.len() as u64).finish();
            prop_assert_eq!((decode(&payload), fault), ((source.clone(), None), None));
            if let Some((_, short)) = payload.split_last() {
                prop_assert!(decode(short).1.is_some());
            }
        }
    }
}
