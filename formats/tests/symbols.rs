use std::io::Write;

use renorm_formats::symbols::{v2v, vlc};

type Pair = (fn(&[u8]) -> Vec<u8>, fn(&[u8], usize) -> Option<Vec<u8>>);
const PAIRS: [Pair; 2] = [(encode_vlc, decode_vlc), (encode_v2v, decode_v2v)];

fn encode_vlc(file: &[u8]) -> Vec<u8> {
    let mut encoder = vlc::FileEncoder::default();
    [encoder.push(file), encoder.finish()].concat()
}

fn encode_v2v(file: &[u8]) -> Vec<u8> {
    let mut encoder = v2v::FileEncoder::default();
    [encoder.push(file), encoder.finish()].concat()
}

fn decode_vlc(coded: &[u8], length: usize) -> Option<Vec<u8>> {
    let mut file = Vec::new();
    let whole =
        vlc::decode_stream(coded.iter().copied(), length as u64, |byte| file.write_all(&[byte]));
    whole.unwrap().then_some(file)
}

fn decode_v2v(coded: &[u8], length: usize) -> Option<Vec<u8>> {
    let (coded, mut file) = (coded.iter().copied(), Vec::new());
    let whole =
        v2v::decode_stream(coded, length as u64, v2v::decode_chunk, |byte| file.write_all(&[byte]));
    whole.unwrap().then_some(file)
}

/// Bytes of every step size and density.
fn varied(length: usize) -> Vec<u8> {
    let byte = |index: usize| ((index * index * 40_503) >> 7) as u8 >> (index / 5_000 % 8);
    (0..length).map(byte).collect()
}

#[test]
fn files_come_back_and_short_payloads_are_refused() {
    for (encode, decode) in PAIRS {
        for length in [0, 1, 100, v2v::CHUNK_BYTES, 3 * v2v::CHUNK_BYTES + 1] {
            for file in [varied(length), vec![0; length], vec![0xff; length]] {
                let coded = encode(&file);
                assert!(decode(&coded, length) == Some(file));
                assert!(length == 0 || decode(&coded[..coded.len() - 1], length).is_none());
            }
        }
        assert_eq!(decode(&[0xff; 9], usize::MAX), None);
    }
}

#[test]
fn pieces_code_as_the_whole_file_does() {
    let file = varied(40_000);
    let (mut values, mut words) = (vlc::FileEncoder::default(), v2v::FileEncoder::default());
    for size in [1, 999, v2v::CHUNK_BYTES] {
        let coded: Vec<u8> = file.chunks(size).flat_map(|piece| values.push(piece)).collect();
        assert!([coded, values.finish()].concat() == encode_vlc(&file));
        let coded: Vec<u8> = file.chunks(size).flat_map(|piece| words.push(piece)).collect();
        assert!([coded, words.finish()].concat() == encode_v2v(&file));
    }
}

#[test]
fn the_formats_are_as_documented() {
    // Two blocks of eight bits a value, then 11, of order 1, for each step down by one.
    let ramp: Vec<u8> = (0..72).map(|index| 255 - index).collect();
    assert_eq!(encode_vlc(&ramp), [&[1; 64][..], &[0xff, 0xff]].concat());
    // Table 0 and one byte: a bit for each 15 zeros.
    assert_eq!(encode_v2v(&[0; 15]), [0, 1, 0, 0, 0]);
    assert!((0..64).all(|number| v2v::table(number).is_some()) && v2v::table(64).is_none());
}

#[test]
fn stored_files_keep_their_bytes() {
    let checksums = PAIRS.map(|(encode, _)| crc32fast::hash(&encode(&varied(40_000))));
    let tables = (0..64).flat_map(|number| v2v::table(number).unwrap().entries());
    let text: String = tables.map(|entry| format!("{}:{} ", entry.source, entry.code)).collect();
    assert_eq!(
        (checksums, crc32fast::hash(text.as_bytes())),
        ([1_788_431_820, 3_326_786_690], 3_438_233_708)
    );
}
