//! A stream stands in for its trace.

use super::clips::{read_trace, with_written_clip};
use crate::faults::plant;

#[test]
fn pipes_and_gzip_give_the_same_trace() {
    let sandbox = with_written_clip("tiles");
    assert!(sandbox.run("import clip.hevc clip.bins").exits(0).stdout.is_empty());
    let piped = sandbox.pipe("import - -", &sandbox.read("clip.hevc")).exits(0);
    assert!(piped.complains("standard input: 6 pictures").stdout == sandbox.read("clip.bins"));
    sandbox.run("import clip.hevc clip.bins.GZ").exits(0);
    assert!(sandbox.read("clip.bins.GZ").starts_with(&[0x1f, 0x8b]));
    assert!(read_trace(&sandbox.path("clip.bins.GZ")) == read_trace(&sandbox.path("clip.bins")));
}

#[test]
fn commands_take_a_stream_like_its_trace_whatever_its_name() {
    let sandbox = with_written_clip("wavefronts");
    sandbox.write("video", sandbox.read("clip.hevc"));
    sandbox.write("text", "not for the M-coder");
    sandbox.run("import video clip.bins").exits(0);
    let (ops, streams) = read_trace(&sandbox.path("clip.bins"));
    let bins = ops.iter().filter_map(|op| op.bin()).count();

    assert!(sandbox.run("encode --coder mcoder --raw video -").exits(0).stdout == streams.concat());
    let runs = sandbox.run("verify mcoder-engine range-enc --json --input video").exits(0).json();
    assert!(runs[0]["symbols"] == bins && runs[1]["symbols"] == bins, "{runs}");

    let bundles = ["video", "clip.bins"].map(|input| {
        sandbox.run(&format!("vectors mcoder-enc --input {input} --out {input}.out")).exits(0);
        let files = sandbox.path(&format!("{input}.out")).read_dir().unwrap();
        let mut paths: Vec<_> = files.map(|entry| entry.unwrap().path()).collect();
        paths.retain(|path| path.extension().is_some_and(|ending| ending == "hex"));
        paths.sort();
        paths.iter().map(|path| std::fs::read(path).unwrap()).collect::<Vec<_>>()
    });
    assert!(!bundles[0].is_empty() && bundles[0] == bundles[1]);

    let report =
        sandbox.run("bench mcoder-dec --no-synth --json --input text video").exits(0).text();
    assert!(report.contains(&format!("\"symbols\": {bins}")) && !report.contains("\"text\""));
}

#[test]
fn a_stream_is_only_a_file_to_a_container_or_a_model() {
    let sandbox = with_written_clip("pcm");
    let clip = sandbox.read("clip.hevc");
    sandbox.run("encode --coder mcoder clip.hevc clip.rn").exits(0);
    assert!(sandbox.run("decode clip.rn -").exits(0).stdout == clip);
    let runs = sandbox.run("verify mcoder-enc --json --model bytes --input clip.hevc").exits(0);
    assert_eq!(runs.json()[0]["symbols"], 8 * clip.len() + 1);
    sandbox
        .run("verify mcoder-enc --param CONTEXTS=64 --input clip.hevc")
        .exits(2)
        .complains("NAL unit 3")
        .complains("beyond CONTEXTS=64");
}

#[test]
fn a_fault_in_the_rtl_or_in_the_bins_is_caught() {
    let sandbox = with_written_clip("wavefronts");
    sandbox.run("import clip.hevc clip.bins").exits(0);
    let trace = String::from_utf8(sandbox.read("clip.bins")).unwrap();
    sandbox.write("wrong.bins", trace.replacen("\nb 0\n", "\nb 1\n", 1));
    sandbox.run("verify mcoder-enc --input wrong.bins").exits(1).complains("but the bins code to");

    plant(&sandbox, "common/rn_carry_resolver", "carried_q <= s_carry", "carried_q <= 1'b0");
    let run = sandbox.run("verify mcoder-enc --input clip.hevc --rtl faulty.v").exits(1);
    assert!(!run.complains("wrong beat").text().contains("original slice data"));
}
