//! The command beside other runs, after a kill, and with nowhere to write.

use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use renorm_golden::{mcoder, window};

use crate::faults::plant;
use crate::support::{Sandbox, quoted};

const RENORM: &str = env!("CARGO_BIN_EXE_renorm");
const VERIFY: &str = "verify range-enc --case cut --stall 0 --rtl faulty.v";

/// With RTL that no cache has seen.
fn fresh_design() -> Sandbox {
    let sandbox = Sandbox::new();
    let mark = format!("localparam MARK = \"{}\"; endmodule", sandbox.path("").display());
    plant(&sandbox, "range/rn_range_odds", "endmodule", &mark);
    sandbox
}

fn start(sandbox: &Sandbox, arguments: &str) -> Child {
    let mut command = Command::new(RENORM);
    command
        .args(arguments.split(' '))
        .current_dir(sandbox.path(""))
        .stdout(Stdio::null())
        .spawn()
        .unwrap()
}

#[test]
fn runs_that_need_the_same_new_model_share_the_cache() {
    let sandbox = fresh_design();
    let runs: Vec<Child> = (0..3).map(|_| start(&sandbox, VERIFY)).collect();
    for mut run in runs {
        assert!(run.wait().unwrap().success());
    }
}

fn wait_for<T>(found: impl Fn() -> Option<T>) -> T {
    let began = Instant::now();
    loop {
        if let Some(value) = found() {
            return value;
        }
        assert!(began.elapsed() < Duration::from_secs(600), "it never began");
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// The cache entry in which the compiler has been started on [`fresh_design`].
fn compiling(sandbox: &Sandbox) -> Option<PathBuf> {
    let models = renorm_flow::home().unwrap().join("models");
    let mark = sandbox.path("").display().to_string();
    models.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path()).find(|entry| {
        entry.join("c++.log").exists()
            && std::fs::read_to_string(entry.join("user/0.v"))
                .is_ok_and(|text| text.contains(&mark))
    })
}

#[test]
fn a_signal_leaves_no_draft_and_no_compiler() {
    let end = |sandbox: &Sandbox, mut run: Child, signal: i32| {
        sandbox.run_program("sh", &format!("-c 'kill -{signal} {}'", run.id())).exits(0);
        assert_eq!(run.wait().unwrap().signal(), Some(signal));
    };
    let sandbox = fresh_design();
    let run = start(&sandbox, &format!("{VERIFY} --junit out.xml"));
    let entry = wait_for(|| compiling(&sandbox));
    let works_there = |process: std::fs::DirEntry| process.path().join("cwd").read_link().ok();
    let compilers = || {
        let processes = std::fs::read_dir("/proc").unwrap().flatten();
        processes.filter_map(works_there).filter(|folder| *folder == entry).count()
    };
    wait_for(|| (compilers() > 1).then_some(()));
    end(&sandbox, run, 15);
    assert_eq!((compilers(), sandbox.file_names()), (0, vec!["faulty.v".to_owned()]));

    std::fs::File::create(sandbox.path("zeros")).unwrap().set_len(1 << 30).unwrap();
    for command in
        ["encode --coder range zeros out", "vectors range-enc --symbols 999999999 --out v"]
    {
        let run = start(&sandbox, command);
        wait_for(|| (sandbox.file_names().len() > 2).then_some(()));
        end(&sandbox, run, 15);
        assert_eq!(sandbox.file_names(), ["faulty.v", "zeros"]);
    }
}

#[test]
fn a_run_killed_in_mid_build_does_not_poison_the_cache() {
    let sandbox = fresh_design();
    let mut run = start(&sandbox, VERIFY);
    let entry = wait_for(|| compiling(&sandbox));
    run.kill().unwrap();
    run.wait().unwrap();
    assert!(!renorm_flow::cache::is_complete(&entry));
    std::fs::write(entry.join("model.so"), "half written").unwrap();
    sandbox.run(VERIFY).exits(0);
}

#[test]
fn a_full_disk_is_a_clear_error_and_a_closed_pipe_is_silent() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "file",
        (0..300_000u32).map(|n| (n.wrapping_mul(n) >> 9) as u8).collect::<Vec<u8>>(),
    );
    let shell = |script: &str| {
        sandbox.write("script", script.replace("renorm", &quoted(RENORM.as_ref())));
        sandbox.run_program("bash", "-o pipefail script")
    };
    shell("renorm encode --coder blade file /dev/full")
        .exits(2)
        .complains("/dev/full: No space left");
    shell("renorm list > /dev/full").exits(2).complains("standard output: No space left");
    assert_eq!(shell("renorm encode --coder blade file - | true").exits(141).stderr, "");
    // A limit on file size stands in for a disk that fills up while the output is being made.
    shell("trap '' XFSZ; ulimit -f 64; renorm encode --coder blade file out")
        .exits(2)
        .complains("out: File too large");
    shell("trap '' XFSZ; ulimit -f 64; renorm vectors blade-enc --input file --out bundle")
        .exits(2)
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
        sandbox.run_capped(200_000, arguments).exits(2).complains(cause);
    }
}

#[test]
fn no_decoder_keeps_the_symbols_that_wait_for_their_bytes() {
    let sandbox = Sandbox::new().with_variable("RAYON_NUM_THREADS", "1");
    // One stream has no byte before its end, and the next must wait for all of it.
    sandbox.write("zeros", vec![0; 500_000]);
    sandbox.write("loads.bins", "set 1 2 0\n".repeat(1_000_000) + "d 1 1\nt 1\nb 1\nt 1\n");
    // These keep the interval astride its middle, so that every byte waits for a carry.
    let middle = [&[0x7f][..], &[0xff; 150_000]].concat();
    let mut decoder = mcoder::Decoder::new(middle.iter().copied());
    let bins = (0..1_000_000).map(|_| if decoder.bypass() { "b 1\n" } else { "b 0\n" });
    sandbox.write("carry.bins", bins.collect::<String>() + "t 1\n");
    let middle = middle.into_iter().chain(std::iter::repeat(0xff));
    let mut decoder = window::Decoder::new(middle, window::Config::new(256, 12).unwrap());
    sandbox.write("carry", Vec::from_iter((0..600_000).map(|_| decoder.symbol() as u8)));

    for (core, input) in [
        ("range-dec --param WINDOW=2", "zeros"),
        ("mcoder-dec --param BYPASS=2", "carry.bins"),
        ("mcoder-dec", "loads.bins"),
        ("window-dec", "carry"),
    ] {
        // The compiler needs more.
        sandbox.run(&format!("verify {core} --case hostile --stall 0")).exits(0);
        sandbox.run_capped(56_000, &format!("verify {core} --input {input}")).exits(0);
    }
}
