//! Real data: bytes that x264 and x265 wrote, the Calgary corpus, the CCITT fax pages.

use std::path::Path;

use renorm_formats::trace::{Reader, Record};

use crate::files::round_trip;
use crate::support::{Sandbox, corpus, folder_in, quoted};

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

#[test]
fn video_traces_pass_the_wide_cores_at_several_bins_per_cycle() {
    let Some(folder) = corpus("traces") else { return };
    let cores = [
        ("mcoder-engine", 4.0),
        ("mcoder-enc --param LANES=6 --param STEPS=3", 4.5),
        ("mcoder-dec --param BYPASS=2", 0.99),
        ("mcoder-dec-engine", 0.98),
    ];
    for (name, bins) in TRACES {
        let trace = quoted(&folder.join(format!("{name}.bins.gz")));
        for (core, least) in cores {
            let run = &Sandbox::new()
                .run(&format!("verify {core} --json --input {trace}"))
                .exits(0)
                .json()[0];
            assert!(
                run["symbols"] == bins && run["symbols_per_cycle"].as_f64().unwrap() > least,
                "{run}"
            );
        }
    }
}

/// Takes each file in `folder` through the RTL of `coder` and back; gives its length and payload size.
fn payload_sizes(folder: &Path, coder: &str, count: usize) -> Vec<(f64, f64)> {
    let sandbox = Sandbox::new();
    let sizes = folder.read_dir().unwrap().map(|entry| {
        let file = std::fs::read(entry.unwrap().path()).unwrap();
        round_trip(&sandbox, &format!("--coder {coder}"), &file);
        let payload =
            sandbox.run(&format!("encode --coder {coder} --raw original -")).exits(0).stdout;
        (file.len() as f64, payload.len() as f64)
    });
    let sizes: Vec<_> = sizes.collect();
    assert_eq!(sizes.len(), count);
    sizes
}

#[test]
fn calgary_round_trips_through_the_rtl_at_the_known_sizes() {
    calgary([("mcoder", Some(4.79)), ("range", Some(4.75)), ("blade", None)]);
}

#[test]
#[ignore = "about a minute"]
fn calgary_round_trips_through_the_coders_of_bytes() {
    calgary([("window", Some(4.96)), ("vlc", None), ("v2v", None)]);
}

/// Each coder comes with its mean bits a byte, if that is known.
fn calgary(coders: [(&str, Option<f64>); 3]) {
    let Some(folder) = corpus("calgary") else { return };
    for (coder, known) in coders {
        let sizes = payload_sizes(&folder, coder, 18);
        let mean = sizes.iter().map(|(length, payload)| 8.0 * payload / length).sum::<f64>() / 18.0;
        assert!(
            known.is_none_or(|known| (mean - known).abs() < 0.005),
            "{coder}: {mean} bits a byte"
        );
    }
}

#[test]
fn ccitt_pages_round_trip_through_the_rtl_at_the_known_sizes() {
    let Some(folder) = folder_in("RENORM_CCITT", "the eight CCITT pages as PBM") else { return };
    for (coder, known) in [("mcoder", Some(302_000.0)), ("range", Some(208_000.0)), ("blade", None)]
    {
        let total: f64 = payload_sizes(&folder, coder, 8).iter().map(|(_, payload)| payload).sum();
        assert!(known.is_none_or(|known| (total - known).abs() < 1000.0), "{coder}: {total} bytes");
    }
}
