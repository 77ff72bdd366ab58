//! Against bytes that x264 and x265 wrote.

use renorm_formats::trace::{Reader, Record};

use crate::support::{Sandbox, corpus, quoted};

const TRACES: [(&str, u64); 4] = [
    ("h264-intra-qp22", 989_051),
    ("h264-inter-qp32", 1_535_196),
    ("hevc-intra-qp22", 736_956),
    ("hevc-inter-qp32", 937_860),
];

#[test]
fn video_traces_code_to_their_expect_bytes_at_full_rate() {
    let Some(folder) = corpus("traces") else { return };
    let sandbox = Sandbox::new();
    for (name, bins) in TRACES {
        let path = folder.join(format!("{name}.bins.gz"));
        let trace = quoted(&path);
        let runs = sandbox
            .run(&format!("verify mcoder-enc mcoder-dec --json --input {trace}"))
            .exits(0)
            .json();
        assert_eq!(runs.as_array().unwrap().len(), 2);
        for run in runs.as_array().unwrap() {
            assert_eq!(run["symbols"], bins);
            assert!(bins as f64 >= 0.98 * run["cycles"].as_f64().unwrap(), "{run}");
        }

        let mut reader = Reader::new(name, Box::new(std::fs::File::open(&path).unwrap())).unwrap();
        let mut expected = Vec::new();
        while let Some(record) = reader.next_record().unwrap() {
            if let Record::Expect(bytes) = record {
                expected.extend(bytes);
            }
        }
        for engine in ["golden", "rtl"] {
            let coded = sandbox
                .run(&format!("encode --coder mcoder --engine {engine} --raw {trace} -"))
                .exits(0);
            assert!(coded.stdout == expected, "{name} with {engine}");
        }
    }
}
