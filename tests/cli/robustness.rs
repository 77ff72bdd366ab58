//! The command beside other runs, after a kill, and with nowhere to write.

use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::support::{Sandbox, quoted};

const RENORM: &str = env!("CARGO_BIN_EXE_renorm");
const VERIFY: &str = "verify range-enc --case cut --stall 0 --rtl unique.v";

/// With RTL that no cache has seen.
fn fresh_design() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("unique.v", format!("// {}\n", sandbox.path("").display()));
    sandbox
}

fn start(sandbox: &Sandbox) -> Child {
    let mut command = Command::new(RENORM);
    command
        .args(VERIFY.split(' '))
        .current_dir(sandbox.path(""))
        .stdout(Stdio::null())
        .spawn()
        .unwrap()
}

#[test]
fn runs_that_need_the_same_new_model_share_the_cache() {
    let sandbox = fresh_design();
    let runs: Vec<Child> = (0..3).map(|_| start(&sandbox)).collect();
    for mut run in runs {
        assert!(run.wait().unwrap().success());
    }
}

#[test]
fn a_run_killed_in_mid_build_does_not_poison_the_cache() {
    let sandbox = fresh_design();
    let (mark, models) = (sandbox.read("unique.v"), renorm_flow::home().unwrap().join("models"));
    let compiling = || {
        let mut entries =
            models.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
        entries.find(|entry| {
            entry.join("c++.log").exists()
                && std::fs::read(entry.join("user/0/unique.v")).is_ok_and(|text| text == mark)
        })
    };
    let (mut run, began) = (start(&sandbox), Instant::now());
    let entry = loop {
        if let Some(entry) = compiling() {
            break entry;
        }
        assert!(began.elapsed() < Duration::from_secs(600), "the build never began");
        std::thread::sleep(Duration::from_millis(10));
    };
    run.kill().unwrap();
    run.wait().unwrap();
    assert!(!renorm_flow::cache::is_complete(&entry));
    std::fs::write(entry.join("model.so"), "half written").unwrap();
    sandbox.run(VERIFY).exits(0);
}

#[test]
fn a_full_disk_or_a_closed_pipe_is_a_clear_error() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "file",
        (0..300_000u32).map(|n| (n.wrapping_mul(n) >> 9) as u8).collect::<Vec<u8>>(),
    );
    let shell = |script: &str| {
        sandbox.write("script", script.replace("renorm", &quoted(RENORM.as_ref())));
        sandbox.run_program("bash", "-o pipefail script").exits(2)
    };
    shell("renorm encode --coder blade file /dev/full").complains("/dev/full: No space left");
    shell("renorm list > /dev/full").complains("standard output: No space left");
    shell("renorm encode --coder blade file - | true").complains("standard output: Broken pipe");
    // A limit on file size stands in for a disk that fills up while the output is being made.
    shell("trap '' XFSZ; ulimit -f 64; renorm encode --coder blade file out")
        .complains("out: File too large");
    shell("trap '' XFSZ; ulimit -f 64; renorm vectors blade-enc --input file --out bundle")
        .complains("File too large");
    assert_eq!(sandbox.file_names(), ["file", "script"]);
}

#[test]
fn oversized_input_is_refused_under_a_memory_cap() {
    let sandbox = Sandbox::new();
    sandbox.write("huge.pbm", "P4\n1048576 4294967295\nx");
    sandbox.write("file", [0; 1000]);
    sandbox.run("encode --coder range file packed").exits(0);
    sandbox.run_program("sh", "-c 'head -c 100000000 /dev/zero | gzip -1 > bomb.bins.gz'").exits(0);
    for (arguments, cause) in [
        ("encode --coder range --model bilevel huge.pbm out", "the image ends in row 1"),
        ("encode --coder mcoder --raw bomb.bins.gz out", "the line is over 16 MiB long"),
        ("decode --max-size 999 packed out", "over --max-size 999"),
    ] {
        let script = format!("ulimit -v 200000; exec \"$0\" {arguments}");
        sandbox
            .run_program("sh", &format!("-c '{script}' {}", quoted(RENORM.as_ref())))
            .exits(2)
            .complains(cause);
    }
}
