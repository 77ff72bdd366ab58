//! The QM-coder against T.82 and against jbigkit.

use std::io::Write;
use std::path::Path;
use std::process::Command;

use renorm_baselines::arithmetic::qm::{Decoder, Encoder, stuffed};
use renorm_formats::Data;
use renorm_formats::model::Model;

use crate::support::{Bin, decode_bins, encode_bins, uniform};

/// The marker SDNORM.
const END_OF_STRIPE: [u8; 2] = [0xff, 0x02];
const HEADER_BYTES: usize = 20;

#[test]
fn the_test_sequence_of_clause_7_1() {
    const PIX: [u16; 16] = [
        0x05e0, 0x0000, 0x8b00, 0x01c4, 0x1700, 0x0034, 0x7fff, 0x1a3f, 0x951b, 0x05d8, 0x1d17,
        0xe770, 0x0000, 0x0000, 0x0656, 0x0e6a,
    ];
    const CX: [u16; 16] = [0x0fe0, 0, 0x0f00, 0x00f0, 0xff00, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    const SCD: [u8; 25] = [
        0x69, 0x89, 0x99, 0x5c, 0x32, 0xea, 0xfa, 0xa0, 0xd5, 0xff, 0x52, 0x7f, 0xff, 0xff, 0xff,
        0xc0, 0x00, 0x00, 0x00, 0x3f, 0xff, 0x2d, 0x20, 0x82, 0x91,
    ];
    const PSCD: [u8; 30] = [
        0x69, 0x89, 0x99, 0x5c, 0x32, 0xea, 0xfa, 0xa0, 0xd5, 0xff, 0x00, 0x52, 0x7f, 0xff, 0x00,
        0xff, 0x00, 0xff, 0x00, 0xc0, 0x00, 0x00, 0x00, 0x3f, 0xff, 0x00, 0x2d, 0x20, 0x82, 0x91,
    ];
    let bit = |words: [u16; 16], number: usize| words[number / 16] >> (15 - number % 16) & 1;
    let bins: Vec<Bin> = (0..256).map(|n| (Some(bit(CX, n)), bit(PIX, n) == 1)).collect();
    let code = encode_bins::<Encoder>(&bins);
    assert_eq!(code.to_bytes(), SCD);
    assert_eq!(stuffed(&SCD), PSCD);
    assert_eq!(decode_bins::<Decoder>(&code, &bins).unwrap(), bins);
}

#[test]
fn no_bins_need_no_bytes() {
    assert!(encode_bins::<Encoder>(&[]).is_empty());
}

#[test]
fn the_ccitt_pages_are_coded_as_by_jbigkit() {
    let Some(folder) = std::env::var_os("RENORM_CCITT").filter(|folder| !folder.is_empty()) else {
        return say_skipped("set RENORM_CCITT to a folder that holds the CCITT pages");
    };
    if has_jbigkit() {
        (1..=8).for_each(|page| compare(&Path::new(&folder).join(format!("ccitt{page}.pbm"))));
    }
}

/// The small images try the flush, and the large ones the table of states.
#[test]
fn noise_is_coded_as_by_jbigkit() {
    if !has_jbigkit() {
        return;
    }
    let small = (1..=60).map(|rows| (1, rows, 0.3));
    let large = [0.5, 0.3, 0.1, 0.01, 1e-3, 1e-4, 2e-5].map(|black| (128, 1000, black));
    let (file, mut draws) = (tempfile::NamedTempFile::new().unwrap(), uniform());
    for (row_bytes, rows, black) in small.chain(large) {
        let mut image = format!("P4\n{} {rows}\n", 8 * row_bytes).into_bytes();
        let byte =
            |_| draws.by_ref().take(8).fold(0, |byte, draw| 2 * byte + u8::from(draw < black));
        image.extend((0..row_bytes * rows).map(byte));
        std::fs::write(&file, image).unwrap();
        compare(file.path());
    }
}

fn compare(image: &Path) {
    // One layer and one stripe; no prediction, no two-line template, no moving pixel.
    let options = ["-q", "-s", "100000", "-p", "0", "-m", "0"];
    let jbig = Command::new("pbmtojbg").args(options).arg(image).output().unwrap();
    assert!(jbig.status.success(), "{}", String::from_utf8_lossy(&jbig.stderr));
    let expected = jbig.stdout[HEADER_BYTES..].strip_suffix(&END_OF_STRIPE).unwrap();

    let bins = pixels(image);
    let code = encode_bins::<Encoder>(&bins);
    assert!(stuffed(&code.to_bytes()) == expected, "{} is coded otherwise", image.display());
    assert!(decode_bins::<Decoder>(&code, &bins).unwrap() == bins, "{}", image.display());
}

fn pixels(image: &Path) -> Vec<Bin> {
    let data = Data::of_bytes("image", &std::fs::read(image).unwrap());
    let (mut source, mut ops) = (Model::Bilevel.bins(&data).unwrap(), Vec::new());
    let mut bins = Vec::new();
    loop {
        source.read(&mut ops).unwrap();
        if ops.is_empty() {
            return bins;
        }
        bins.extend(ops.drain(..).filter_map(|op| Some((op.context(), op.bin()?))));
    }
}

fn has_jbigkit() -> bool {
    let found = Command::new("pbmtojbg").arg("-help").output().is_ok();
    if !found {
        assert!(std::env::var_os("CI").is_none(), "CI needs pbmtojbg");
        say_skipped("pbmtojbg is missing; see scripts/install-test-tools");
    }
    found
}

/// Not `eprintln!`, which the test runner would swallow.
fn say_skipped(reason: &str) {
    let line = format!("skipped: {reason}\n");
    std::io::stderr().write_all(line.as_bytes()).unwrap();
}
