//! Payload ports of other widths than ours, simulated and in waveforms.

use crate::support::{Finished, Sandbox};

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new().with_files("tests/data/byte_streams");
    sandbox.write("text", "How much wood would a woodchuck chuck? ".repeat(40));
    sandbox
}

fn simulate(sandbox: &Sandbox, core: &str, options: &str) -> Finished {
    let top = if core.ends_with("enc") { "encoder" } else { "decoder" };
    sandbox.run(&format!(
        "verify {core} --rtl {top}.v repack.v --top {top} -DSPARSE=0 -DFAULT=0 {options}"
    ))
}

/// Also checks the waves of a run with stalls and resets.
fn passes(core: &str, options: &str) {
    let sandbox = sandbox();
    simulate(&sandbox, core, &format!("{options} --case random")).exits(0).prints("around our rn_");
    let run = simulate(
        &sandbox,
        core,
        &format!("{options} --input text --stall 30 --waves w.vcd --json"),
    );
    let simulated = &run.exits(0).json()[0];
    let scope = simulated["top"].as_str().unwrap();
    let checked =
        sandbox.run(&format!("verify {core} --vcd w.vcd --scope {scope} --json")).exits(0).json();
    assert!(checked[0]["beats"].as_u64() > simulated["beats"].as_u64(), "{checked}");
}

#[test]
fn an_encoder_may_be_a_byte_wide_without_tkeep() {
    passes("vlc-enc", "-DBYTES=1 -DNO_KEEP");
}

#[test]
fn an_encoder_may_be_very_wide_and_sparse() {
    passes("vlc-enc", "-DBYTES=67 -DSPARSE=1");
}

#[test]
fn a_decoder_may_be_wider_or_narrower() {
    passes("range-dec", "-DBYTES=40");
    passes("blade-dec", "-DBYTES=1 -DNO_KEEP -DBLADE");
}

#[test]
fn faults_in_the_dealing_of_bytes_are_caught() {
    let sandbox = sandbox();
    for (fault, complaint) in [
        (1, "change while stalled"),
        (2, "wrong beat"),
        (3, "missing beat"),
        // It gives empty beats for ever.
        (4, "none for 100000 cycles"),
    ] {
        let options = format!("-DBYTES=3 -DSPARSE=1 -DFAULT={fault} --input text --stall 30");
        simulate(&sandbox, "vlc-enc", &options).exits(1).complains(complaint);
    }
}

#[test]
fn a_width_that_cannot_be_compared_is_named() {
    let sandbox = sandbox();
    let complaint =
        |options, text| drop(simulate(&sandbox, "vlc-enc", options).exits(2).complains(text));
    complaint("-DBYTES=2 -DNO_KEEP", "m_axis_tkeep is missing (an output of 2 bits)");
    complaint("-DBYTES=513", "any whole number of bytes up to 512");
    complaint("-DBYTES=2 --timing", "other widths need --top, without --timing");
}
