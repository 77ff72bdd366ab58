//! What every way to code a file must do. The tests of the integer sequences use this too.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use renorm_baselines::Codec;
use renorm_baselines::bits::Bits;

pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Spaces are ignored.
pub fn bits(text: &str) -> Bits {
    text.chars().filter(|&c| c != ' ').map(|c| c == '1').collect()
}

pub fn written(write: impl FnOnce(&mut Bits)) -> Bits {
    let mut bits = Bits::new();
    write(&mut bits);
    bits
}

/// Flat, skewed, and made of runs.
pub fn file(longest: usize) -> impl Strategy<Value = Vec<u8>> {
    let skewed = any::<u16>().prop_map(|random| random.trailing_zeros() as u8);
    let run = (prop_oneof![Just(0), Just(128), Just(255), any::<u8>()], 1..longest / 4);
    let runs = vec(run, 0..5).prop_map(|runs| runs.iter().flat_map(|&(b, n)| vec![b; n]).collect());
    prop_oneof![vec(any::<u8>(), 0..longest), vec(skewed, 0..longest), runs]
}

fn edge_cases() -> Vec<Vec<u8>> {
    let mut cases = vec![vec![], vec![0, 255], vec![255; 65], (0..=255).collect()];
    cases.extend([0, 1, 128, 255].map(|byte| vec![byte]));
    // Longer than any block, with Fibonacci counts for the deepest Huffman tree.
    let counts = std::iter::successors(Some((1, 1)), |&(a, b)| Some((b, a + b))).take(23);
    cases.push(counts.zip(0..).flat_map(|((count, _), byte)| vec![byte; count]).collect());
    cases.push(vec![0; 70_000]);
    cases
}

fn round_trip(codec: &Codec, data: &[u8]) {
    let decoded = (codec.decode)(&(codec.encode)(data), data.len());
    assert!(decoded.as_deref() == Ok(data), "{} loses {} bytes", codec.name, data.len());
}

pub fn check_round_trips(codecs: &[Codec]) {
    for codec in codecs {
        edge_cases().iter().for_each(|data| round_trip(codec, data));
    }
    proptest!(seeded(64), |(data in file(1500))| {
        codecs.iter().for_each(|codec| round_trip(codec, &data));
    });
}

pub fn check_cut_and_padded_codes(codecs: &[Codec]) {
    proptest!(seeded(8), |(data in file(80))| for codec in codecs {
        let mut code = (codec.encode)(&data);
        for extra in [false, true] {
            let padded = code.iter().chain([extra]).collect();
            assert!((codec.decode)(&padded, data.len()).is_err(), "{} padded", codec.name);
        }
        while code.pop().is_some() {
            assert!((codec.decode)(&code, data.len()).is_err(), "{} cut", codec.name);
        }
    });
}

/// No code here has a checksum, so damage may give another file, but only one of the right length.
pub fn check_damaged_codes(codecs: &[Codec]) {
    let survives = |codec: &Codec, code: &Bits, length: usize| {
        let decoded = (codec.decode)(code, length);
        assert!(decoded.is_err() || decoded.is_ok_and(|d| d.len() == length), "{}", codec.name);
    };
    proptest!(seeded(6), |(data in file(80))| for codec in codecs {
        let code = (codec.encode)(&data);
        for position in 0..code.len() {
            let mut damaged = code.clone();
            damaged.set(position, !code[position]);
            survives(codec, &damaged, data.len());
        }
        for length in [0, data.len() / 2, data.len() + 1, 10_000] {
            survives(codec, &code, length);
        }
    });
    let stretches = vec((any::<bool>(), prop_oneof![4 => 1..3usize, 1 => 1..70usize]), 0..200);
    proptest!(seeded(200), |(stretches in stretches, length in 0..300usize)| {
        let noise = stretches.iter().flat_map(|&(bit, count)| vec![bit; count]).collect();
        codecs.iter().for_each(|codec| survives(codec, &noise, length));
    });
}

pub fn check_corpus(codecs: &[Codec]) {
    let Some(folder) = std::env::var_os("RENORM_CORPUS").filter(|folder| !folder.is_empty()) else {
        return eprintln!("skipped: RENORM_CORPUS is not set");
    };
    let entries = std::fs::read_dir(std::path::Path::new(&folder).join("calgary")).unwrap();
    let files: Vec<_> =
        entries.map(|entry| entry.unwrap().path()).filter(|p| p.is_file()).collect();
    assert!(!files.is_empty(), "the corpus has no files in calgary/");
    for file in files {
        let data = std::fs::read(file).unwrap();
        codecs.iter().for_each(|codec| round_trip(codec, &data));
    }
}
