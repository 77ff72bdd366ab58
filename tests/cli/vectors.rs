//! `renorm vectors`, and the bundles that it writes under Icarus and Verilator.

use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::support::{Finished, Sandbox, has_program, quoted, repository_file};

fn make(sandbox: &Sandbox, arguments: &str) -> Finished {
    sandbox.run_program("make", &format!("-s -C 'my vectors' {arguments}"))
}

fn bundle(sandbox: &Sandbox, arguments: &str) -> Value {
    sandbox.run(&format!("vectors {arguments} --out 'my vectors' --json")).exits(0).json()
}

fn text(sandbox: &Sandbox, name: &str) -> String {
    String::from_utf8(sandbox.read(&format!("my vectors/{name}"))).unwrap()
}

#[test]
fn sweep_every_covered_configuration_passes_its_vectors_under_icarus() {
    if !has_program("iverilog") {
        return;
    }
    let sandbox = Sandbox::new();
    for config in renorm_sim::CORES.iter().flat_map(|core| core.covered_configs().unwrap()) {
        let params: String =
            config.values().map(|(name, value)| format!(" --param {name}={value}")).collect();
        bundle(&sandbox, &format!("{} --symbols 1500{params}", config.core.name));
        let output = make(&sandbox, "").exits(0);
        assert!(
            output.text().starts_with("PASS") && output.stderr.is_empty(),
            "{config}: {}",
            output.stderr
        );
    }
}

#[test]
fn the_corner_suite_names_its_cases_and_passes_under_verilator() {
    let sandbox = Sandbox::new();
    let manifest = bundle(&sandbox, "mcoder-dec --suite corners");
    let cases = manifest["cases"].as_array().unwrap();
    assert!(cases.iter().any(|case| case["name"] == "pending-256-carry"));
    assert!(cases.iter().all(|case| case["catches"].as_str().unwrap().len() > 10));
    assert_eq!([&cases[0]["first_symbol"], &cases[1]["first_symbol"]], [0, 1]);
    // The pinned Verilator, which a user has after `renorm setup`.
    let arguments = "SIM=verilator VERILATOR=none-on-the-path STALLS='0 50'";
    assert_eq!(make(&sandbox, arguments).exits(0).text().matches("PASS").count(), 3);

    sandbox
        .write("my vectors/m_axis.hex", text(&sandbox, "m_axis.hex").replacen("0101", "0100", 1));
    let failed = sandbox.run_program("sh", "-c 'cd my*; build/Vtop'").exits(1).text();
    assert!(failed.contains("FAIL: wrong beat 0") && !failed.contains("PASS"), "{failed}");
}

#[test]
fn the_bench_fails_on_each_kind_of_fault() {
    if !has_program("iverilog") {
        return;
    }
    let sandbox = Sandbox::new();
    sandbox.write("t.bins", "t 1\nt 1\n");
    let skid = "rtl/common/rn_skid_buffer.v";
    let faults = [
        ("m_axis.hex", "001fe\n", "001ff\n", "wrong beat 0"),
        ("m_axis.hex", "01180\n", "00180\n", "wrong beat 1"),
        ("m_axis.hex", "001fe\n01180\n001fe\n01180\n", "001fe\n01180\n", "surplus beat 2"),
        ("m_axis.hex", "001fe\n01180\n", "001fe\n01180\n001fe\n01180\n", "time-out"),
        ("m_axis.hex", "001fe\n", "001fx\n", "holds X"),
        ("m_axis.hex", "001fe\n", "?!\n", "line 1 of m_axis.hex"),
        ("s_axis.hex", "0000b000\n", "0000b000\n00000000\n", "holds 3 beats, not 2"),
        (skid, "s_data : spare_q", "{WIDTH{1'bx}} : spare_q", "wrong beat 0"),
        (skid, "m_valid <= 1'b0;", "", "X on a handshake"),
    ];
    for (file, from, to, complaint) in faults {
        let _ = std::fs::remove_dir_all(sandbox.path("my vectors"));
        bundle(&sandbox, "mcoder-enc --input t.bins --param CONTEXTS=2");
        assert!(text(&sandbox, file).contains(from), "{from}");
        sandbox.write(&format!("my vectors/{file}"), text(&sandbox, file).replacen(from, to, 1));
        let output = make(&sandbox, "").exits(2).text();
        assert!(output.contains(complaint) && !output.contains("PASS"), "{complaint}: {output}");
    }
    std::fs::remove_file(sandbox.path("my vectors/m_axis.hex")).unwrap();
    assert!(make(&sandbox, "").exits(2).text().contains("cannot open m_axis.hex"));
}

#[test]
fn cycles_are_checked_unless_the_rtl_is_the_users() {
    if !has_program("iverilog") {
        return;
    }
    let sandbox = Sandbox::new();
    bundle(&sandbox, "mcoder-dec --symbols 50 --param CONTEXTS=2");
    for port in ["s_axis_req", "m_axis"] {
        let name = format!("{port}.cycles");
        let cycles = text(&sandbox, &name);
        let (first, rest) = cycles.split_once('\n').unwrap();
        let late = u32::from_str_radix(first, 16).unwrap() + 1;
        sandbox.write(&format!("my vectors/{name}"), format!("{late:x}\n{rest}"));
        let output = make(&sandbox, "").exits(2).text();
        assert!(output.contains("wrong timing") && output.contains(&name), "{output}");
        make(&sandbox, "'RTL=$(wildcard rtl/*/*.v)'").exits(0);
        sandbox.write(&format!("my vectors/{name}"), cycles);
    }
}

#[test]
fn the_manifest_describes_the_files_and_no_tool_is_needed() {
    let sandbox = Sandbox::without_tools();
    sandbox.write("file", "abracadabra");
    for core in ["range-enc", "range-dec", "blade-enc", "blade-dec"] {
        let manifest = bundle(&sandbox, &format!("{core} --input file"));
        assert_eq!((&manifest["version"], &manifest["symbols"]), (&1.into(), &88.into()));
        for (name, entry) in manifest["files"].as_object().unwrap() {
            assert_eq!(
                entry["sha256"],
                hex::encode(Sha256::digest(sandbox.read(&format!("my vectors/{name}"))))
            );
        }
        for stream in manifest["streams"].as_object().unwrap().values() {
            let lines = text(&sandbox, stream["file"].as_str().unwrap());
            assert_eq!(stream["beats"], lines.lines().count());
            assert!(lines.lines().all(|line| stream["bits"] == 4 * line.len()));
        }
        let coder = core.split('-').next().unwrap();
        let payload = sandbox.run(&format!("encode --coder {coder} --raw file -")).stdout;
        assert_eq!(sandbox.read("my vectors/payload.bin"), payload);
        assert_eq!(sandbox.path("my vectors/s_axis_req.hex").exists(), core.ends_with("dec"));
    }
}

#[test]
fn states_and_cycles_can_be_left_out_of_a_bundle_that_still_checks_its_beats() {
    let sandbox = Sandbox::new();
    let source = "range-dec --symbols 300 --param CONTEXTS=2";
    let whole = bundle(&sandbox, source);
    let lean = bundle(&sandbox, &format!("{source} --no-states --no-cycles"));
    for (name, entry) in whole["files"].as_object().unwrap() {
        let is_left_out = name.ends_with(".cycles") || name == "states.csv";
        assert_eq!(sandbox.path(&format!("my vectors/{name}")).exists(), !is_left_out, "{name}");
        assert_eq!(lean["files"][name] == *entry, !is_left_out && name != "Makefile", "{name}");
    }
    if has_program("iverilog") {
        assert_eq!(make(&sandbox, "").exits(0).text().matches("PASS").count(), 1);
        sandbox.write("my vectors/m_axis.hex", text(&sandbox, "m_axis.hex").replacen('1', "0", 1));
        make(&sandbox, "").exits(2).prints("wrong beat");
    }
}

#[test]
fn the_size_of_a_large_bundle_is_told_beforehand() {
    let sandbox = Sandbox::without_tools();
    sandbox.write("file", "a fairly plain text. ".repeat(15_000));
    let run = sandbox.run("vectors range-enc --input file --out v --json").exits(0);
    let files = run.json()["files"].as_object().unwrap().clone();
    let written: f64 = files.values().map(|file| file["bytes"].as_f64().unwrap()).sum();
    let told = run.stderr.split_once("about ").unwrap().1.split_once(" MB").unwrap().0;
    assert!((told.parse::<f64>().unwrap() * 1e6 / written - 1.0).abs() < 0.1, "{told} {written}");
    run.complains("--no-states saves");
    assert_eq!(
        files["states.csv"]["sha256"],
        hex::encode(Sha256::digest(sandbox.read("v/states.csv")))
    );

    let lean = sandbox.run("vectors range-enc --input file --out lean --no-states --no-cycles");
    assert_eq!(lean.exits(0).stderr, "");
}

#[test]
fn a_seed_decides_the_bundle() {
    let sandbox = Sandbox::new();
    for source in ["", "--bernoulli 0.2", "--markov 0.1,0.8"] {
        let files = |seed| {
            bundle(&sandbox, &format!("mcoder-dec {source} --symbols 500 --seed {seed}"))["files"]
                .clone()
        };
        assert_eq!(files(3), files(3));
        assert_ne!(files(3)["payload.bin"], files(4)["payload.bin"]);
    }
}

#[test]
fn nothing_is_written_over_other_files_or_for_bad_input() {
    let sandbox = Sandbox::new();
    sandbox.write("Makefile", "mine");
    sandbox.write("bad.bins", "d 0\n");
    sandbox
        .run("vectors range-enc --out .")
        .exits(2)
        .complains("neither an empty folder nor a bundle");
    sandbox.run("vectors range-enc --out Makefile").exits(2);
    sandbox.run("vectors range-enc --input bad.bins --out new").exits(2).complains("bad.bins:1");
    sandbox
        .run("vectors range-enc --bernoulli 1.5 --out new")
        .exits(2)
        .complains("not a probability");
    sandbox.run("vectors range-enc --bernoulli 0.5 --suite corners --out new").exits(2);
    assert_eq!(sandbox.file_names(), ["Makefile", "bad.bins"]);
}

#[test]
fn writing_a_bundle_again_loses_no_edit() {
    let sandbox = Sandbox::new();
    let write = |options: &str| sandbox.run(&format!("vectors {options} --out v"));
    write("vlc-dec --symbols 30").exits(0);
    let (source, old_beats) = ("v/rtl/vlc/rn_vlc_step.v", sandbox.text("v/m_axis.hex"));
    sandbox.edit("v/top.v", "u_core", "u_mine");
    sandbox.edit(source, "endmodule", "endmodule // mine");
    sandbox.write("v/m_axis.hex", old_beats.clone() + "00\n");
    for seed in [2, 3] {
        write(&format!("vlc-dec --symbols 90 --seed {seed}")).exits(0).complains("edits are kept");
        assert!(
            sandbox.text("v/top.v").contains("u_mine") && sandbox.text(source).contains("mine")
        );
    }
    assert_eq!(sandbox.text("v/m_axis.hex.edited-1"), old_beats + "00\n");
    if has_program("iverilog") {
        sandbox.run_program("make", "-C v").exits(0);
    }

    let manifest = sandbox.text("v/manifest.json");
    write("vlc-enc").exits(2).complains("v/top.v: you have edited it");
    assert!(sandbox.text("v/manifest.json") == manifest && sandbox.file_names() == ["v"]);
    std::fs::remove_file(sandbox.path("v/top.v")).unwrap();
    sandbox.write("v/s_axis_req.hex", "mine");
    write("vlc-enc").exits(0);
    assert!(
        sandbox.text("v/s_axis_req.hex") == "mine" && !sandbox.path("v/s_axis_req.cycles").exists()
    );
}

#[test]
fn the_frozen_bundle_of_version_1_is_still_what_we_write() {
    let sandbox = Sandbox::new();
    let manifest = bundle(
        &sandbox,
        &format!("mcoder-enc --input {}", quoted(&repository_file("tests/data/sample.bins"))),
    );
    let frozen = |name: &str| {
        std::fs::read_to_string(repository_file(&format!("tests/data/v1-bundle/{name}"))).unwrap()
    };
    for name in ["s_axis.hex", "m_axis.hex"] {
        assert_eq!(text(&sandbox, name), frozen(name));
    }
    let old: Value = serde_json::from_str(&frozen("manifest.json")).unwrap();
    assert!(old.as_object().unwrap().keys().all(|key| !manifest[key].is_null()));
    for key in ["format", "version", "streams", "trace_fields", "symbols"] {
        assert_eq!(manifest[key], old[key]);
    }
}
