//! `encode` and `decode`.

use crate::support::{Sandbox, quoted, repository_file};

pub const CODERS: [&str; 6] = renorm_formats::Coder::NAMES;

/// Codes `input` with both engines, has each decode the other's container, and returns its size.
#[track_caller]
pub fn round_trip(sandbox: &Sandbox, options: &str, input: &[u8]) -> usize {
    sandbox.write("original", input);
    let encode = |engine| {
        sandbox.run(&format!("encode {options} --engine {engine} original -")).exits(0).stdout
    };
    let container = encode("rtl");
    assert!(container == encode("golden"), "{options}");
    sandbox.write("container", &container);
    for engine in ["golden", "rtl"] {
        assert!(
            sandbox.run(&format!("decode --engine {engine} container -")).exits(0).stdout == input,
            "{options}"
        );
    }
    container.len()
}

fn image(width: usize, height: usize) -> Vec<u8> {
    let raster = (0..width.div_ceil(8) * height).map(|index| (index * index / 7) as u8);
    format!("P4\n# comment\n{width} {height}\n").bytes().chain(raster).collect()
}

#[test]
fn files_come_back_through_either_engine() {
    let sandbox = Sandbox::new();
    let text = std::fs::read(repository_file("LICENSE-MIT")).unwrap();
    let files = [
        vec![],
        vec![0],
        vec![0xff; 3000],
        text,
        image(1, 40),
        image(2, 9),
        image(9, 30),
        b"P1 2 2 1001".into(),
    ];
    for coder in CODERS {
        for file in &files {
            round_trip(&sandbox, &format!("--coder {coder}"), file);
        }
        for model in ["bytes", "bilevel", "bits"] {
            round_trip(&sandbox, &format!("--coder {coder} --model {model}"), &image(7, 33));
        }
    }
}

#[test]
fn each_chunk_of_a_long_file_gets_its_own_table() {
    let file: Vec<u8> =
        [0, 0xff, 0x55].into_iter().flat_map(|byte| [byte; 1 << 14]).chain([1]).collect();
    assert!(round_trip(&Sandbox::new(), "--coder v2v", &file) < file.len() / 2);
}

#[test]
fn a_container_remembers_its_parameters() {
    let sandbox = Sandbox::new();
    for (coder, setting) in [
        ("range", "WINDOW=2"),
        ("blade", "BLOCK=12"),
        ("window", "TOTAL_BITS=10 --param IMAGINARY=1"),
    ] {
        let size = |options: String| round_trip(&sandbox, &options, &[0x10; 2000]);
        assert_ne!(
            size(format!("--coder {coder} --param {setting}")),
            size(format!("--coder {coder}"))
        );
    }
}

#[test]
fn the_default_model_follows_content_and_coder() {
    let sandbox = Sandbox::new();
    let raw = |options: &str, file: &[u8]| {
        sandbox.pipe(&format!("encode --raw --coder {options} - -"), file).exits(0).stdout
    };
    let (whole, cut) = (image(16, 16), &image(16, 16)[..30]);
    assert_eq!(raw("range", &whole), raw("range --model bilevel", &whole));
    assert_ne!(raw("range", &whole), raw("range --model bytes", &whole));
    assert_eq!(raw("blade", &whole), raw("blade --model bits", &whole));
    assert_eq!(raw("range", cut), raw("range --model bytes", cut));
    assert_eq!(raw("mcoder", b"t 1\n"), [0xfe, 0x80]);
    assert_eq!(raw("range", b"A"), [0xbe, 0x04, 0x8f, 0xeb]);
    sandbox
        .pipe("encode --coder range --model bilevel - -", cut)
        .exits(2)
        .complains("the image ends in row");
    // In a container a trace is a file like any other.
    round_trip(&sandbox, "--coder mcoder", b"# comment\nt 1\n");
}

#[test]
fn verify_takes_the_same_files() {
    let sandbox = Sandbox::new();
    sandbox.write("x.pbm", image(9, 30));
    let runs =
        sandbox.run("verify mcoder-dec range-enc blade-dec --input x.pbm --json").exits(0).json();
    let bits = 8 * image(9, 30).len();
    assert_eq!([&runs[0]["symbols"], &runs[1]["symbols"], &runs[2]["symbols"]], [271, 270, bits]);
    sandbox
        .run("verify range-enc --input x.pbm --param CONTEXTS=256")
        .exits(2)
        .complains("CONTEXTS=1024");
}

#[test]
fn a_damaged_container_gets_status_2_and_leaves_the_output_alone() {
    let sandbox = Sandbox::new();
    for coder in CODERS {
        let container =
            sandbox.pipe(&format!("encode --coder {coder} - -"), &image(40, 40)).exits(0).stdout;
        sandbox.write("cut", &container[..container.len() - 1]);
        // The payload loses bytes, and the container's own checksum is made to fit.
        let mut forged = [
            &container[..container.len() - 30],
            &container[container.len() - 24..container.len() - 4],
        ]
        .concat();
        forged.extend(crc32fast::hash(&forged).to_le_bytes());
        sandbox.write("forged", forged);
        sandbox.write("old", "kept");
        for engine in ["golden", "rtl"] {
            sandbox
                .run(&format!("decode --engine {engine} cut new"))
                .exits(2)
                .complains("cut: byte");
            sandbox
                .run(&format!("decode --engine {engine} forged old"))
                .exits(2)
                .complains("forged: byte");
            assert!(
                sandbox
                    .run(&format!("decode --engine {engine} forged -"))
                    .exits(2)
                    .stdout
                    .is_empty()
            );
        }
        assert_eq!(
            (sandbox.file_names(), sandbox.read("old")),
            (["cut", "forged", "old"].map(String::from).into(), "kept".into())
        );
    }
}

#[test]
fn frozen_containers_of_version_1_still_open() {
    let expected = std::fs::read(repository_file("tests/data/sample.pbm")).unwrap();
    for name in [
        "mcoder-bilevel",
        "range-bytes",
        "blade-bits",
        "window-bytes",
        "window-imaginary-bytes",
        "vlc-bits",
        "v2v-bits",
    ] {
        let container = quoted(&repository_file(&format!("tests/data/v1-{name}.rn")));
        assert_eq!(Sandbox::new().run(&format!("decode {container} -")).exits(0).stdout, expected);
    }
}
