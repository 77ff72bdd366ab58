use std::io::Cursor;

use renorm_formats::trace::{Reader, Record, Writer, survey};
use renorm_golden::Op;
use renorm_golden::mcoder::Context;

fn reader(bytes: impl Into<Vec<u8>>) -> Reader {
    Reader::new("x.bins", Box::new(Cursor::new(bytes.into()))).unwrap()
}

fn records(bytes: impl Into<Vec<u8>>) -> Result<Vec<Record>, String> {
    let mut reader = reader(bytes);
    std::iter::from_fn(|| reader.next_record().map_err(|error| error.to_string()).transpose())
        .collect()
}

const TEXT: &str = "# a trace\nset 1023 62 1\nd 7 1\nb 0\nt 0\nt 1\nexpect 0aff\n";

fn ops() -> [Op; 5] {
    let load = Op::Load { context: 1023, value: Context::new(62, true).unwrap() };
    [
        load,
        Op::Decision { context: 7, bin: true },
        Op::Bypass(false),
        Op::Terminate(false),
        Op::Terminate(true),
    ]
}

fn expected() -> Vec<Record> {
    ops().into_iter().map(Record::Op).chain([Record::Expect(vec![0x0a, 0xff])]).collect()
}

fn write(mut writer: Writer<Vec<u8>>) -> Vec<u8> {
    writer.comment("a trace").unwrap();
    ops().into_iter().for_each(|op| writer.op(op).unwrap());
    writer.expect(&[0x0a, 0xff]).unwrap();
    writer.finish().unwrap()
}

#[test]
fn writes_plain_and_gzip_and_reads_both_back() {
    assert_eq!(write(Writer::plain(Vec::new())), TEXT.as_bytes());
    let gzip = write(Writer::gzip(Vec::new()));
    assert_eq!(gzip[..2], [0x1f, 0x8b]);
    assert_eq!(records(TEXT), Ok(expected()));
    assert_eq!(records(gzip), Ok(expected()));
}

#[test]
fn reads_traces_as_people_save_them() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{TEXT}");
    let variants: [Vec<u8>; 12] = [
        TEXT.replace('\n', "\r\n").into(),
        TEXT.replace('\n', "\r").into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(TEXT, u16::to_le_bytes),
        TEXT.replace(' ', "\t ").into(),
        TEXT.to_uppercase().into(),
        TEXT.replace('\n', "\n  \n ").into(),
        TEXT.replace('\n', "# note\n").into(),
        TEXT.trim_end().into(),
        [b"# caf\xe9\n", TEXT.as_bytes()].concat(),
    ];
    for (index, variant) in variants.into_iter().enumerate() {
        assert_eq!(records(variant), Ok(expected()), "variant {index}");
    }
}

#[test]
fn errors_name_file_line_and_cause() {
    let cases = [
        ("b 1\r\n\r\nq 1\n", "x.bins:3: unknown record `q`"),
        ("d 1024 0\n", "x.bins:1: the context must be a decimal number from 0 to 1023, not `1024`"),
        ("d 99999999999999999999 0\n", "x.bins:1: the context must be"),
        ("d -1 0\n", "x.bins:1: the context must be"),
        ("d 5\n", "x.bins:1: the bin is missing"),
        ("b 2\n", "x.bins:1: the bin must be"),
        ("b 1 1\n", "x.bins:1: unexpected `1`"),
        ("set 0 63 0\n", "x.bins:1: the state must be a decimal number from 0 to 62"),
        ("t 1\nexpect fe8\n", "x.bins:2: `expect` takes pairs of hex digits"),
        ("t 1\nexpect\n", "x.bins:2: `expect` has no bytes"),
        ("b 1\nexpect fe\nt 1\n", "x.bins:2: `expect` must follow"),
        ("t 1\nb 1\n", "x.bins:2: the last stream does not end"),
        ("", "x.bins:1: the trace holds no bins"),
        ("\x1b[2J\n", "x.bins:1: unknown record `\\x1b[2J`"),
    ];
    for (text, start) in cases {
        let error = records(text).unwrap_err();
        assert!(error.starts_with(start), "{text:?}: {error}");
    }
}

#[test]
fn refuses_a_cut_gzip_and_an_endless_line() {
    let gzip = write(Writer::gzip(Vec::new()));
    assert!(records(&gzip[..gzip.len() - 3]).is_err());
    let mut endless = Reader::new("x.bins", Box::new(std::io::repeat(b'7'))).unwrap();
    assert_eq!(
        endless.next_record().unwrap_err().to_string(),
        "x.bins:1: the line is over 16 MiB long"
    );
}

#[test]
fn refuses_endless_blank_lines() {
    let mut endless = Reader::new("x.bins", Box::new(std::io::repeat(b'\n'))).unwrap();
    assert!(
        endless
            .next_record()
            .unwrap_err()
            .to_string()
            .ends_with("over 16 MiB of text holds no record")
    );
}

#[test]
fn survey_finds_wrong_short_and_long_expectations() {
    let complaint =
        |text: &str| survey(reader(text), 1024).unwrap().wrong_expectation.map(|e| e.to_string());
    assert_eq!(complaint("t 1\nt 1\nexpect fe\nset 0 0 0\nexpect 80\nt 1\n"), None);
    assert!(
        complaint("t 1\nexpect fe81\n")
            .unwrap()
            .starts_with("x.bins:2: `expect` gives 0x81 for byte 1")
    );
    assert!(complaint("t 1\nexpect fe\n").unwrap().starts_with("x.bins:2: `expect` stops after 1"));
    assert!(
        complaint("t 1\nexpect fe\nt 1\nexpect fe80\n")
            .unwrap()
            .starts_with("x.bins:2: `expect` stops")
    );
    assert!(complaint("t 1\nexpect fe8000\n").unwrap().starts_with("x.bins:2: `expect` goes on"));
}
