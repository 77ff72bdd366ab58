use renorm_formats::symbols::{v2v, vlc};

type Pair = (fn(&[u8]) -> Vec<u8>, fn(&[u8], usize) -> Option<Vec<u8>>);
const PAIRS: [Pair; 2] = [(vlc::encode, vlc::decode), (v2v::encode, v2v::decode)];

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
        assert!([coded, values.finish()].concat() == vlc::encode(&file));
        let coded: Vec<u8> = file.chunks(size).flat_map(|piece| words.push(piece)).collect();
        assert!([coded, words.finish()].concat() == v2v::encode(&file));
    }
}

#[test]
fn the_formats_are_as_documented() {
    // Two blocks of eight bits a value, then 11, of order 1, for each step down by one.
    let ramp: Vec<u8> = (0..72).map(|index| 255 - index).collect();
    assert_eq!(vlc::encode(&ramp), [&[1; 64][..], &[0xff, 0xff]].concat());
    // Table 0 and one byte: a bit for each 15 zeros.
    assert_eq!(v2v::encode(&[0; 15]), [0, 1, 0, 0, 0]);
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
