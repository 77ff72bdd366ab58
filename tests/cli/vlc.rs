//! Coverage, waveforms and planted faults of the `vlc` cores.

use crate::faults::plant;
use crate::support::Sandbox;

/// A core's own waves of hostile input hold what golden makes of that input.
pub fn assert_waves_pass(core: &str) {
    let sandbox = Sandbox::new();
    let command = format!("verify {core} --case hostile --stall 5 --waves w.vcd --json");
    let simulated = sandbox.run(&command).exits(0).json();
    let scope = core.replace('-', "_");
    let checked = sandbox.run(&format!("verify {core} --vcd w.vcd --scope rn_{scope} --json"));
    assert!(checked.exits(0).json()[0]["symbols"].as_u64() >= simulated[0]["symbols"].as_u64());
}

/// `proof` finds a counterexample once the RTL has this change.
pub fn assert_refuted(proof: &str, file: &str, from: &str, to: &str) {
    let sandbox = Sandbox::new();
    plant(&sandbox, file, from, to);
    let run = sandbox.run(&format!("formal --proof {proof} --json --rtl faulty.v"));
    assert_eq!(run.exits(1).json()[0]["status"], "failed");
}

#[test]
fn coverage_is_closed() {
    Sandbox::new().run("verify vlc-enc vlc-dec --coverage --fail-on-holes").exits(0);
}

#[test]
#[ignore = "long"]
fn waves_pass() {
    ["vlc-enc", "vlc-dec"].into_iter().for_each(assert_waves_pass);
}

#[test]
#[ignore = "long"]
fn the_proofs_fail_on_planted_faults() {
    assert_refuted("vlc-round-trip", "vlc/rn_vlc_step", "most_zeros > 5'd2", "most_zeros > 5'd3");
    assert_refuted("bit-packer", "common/rn_bit_packer", "EMPTY - 6'd16", "EMPTY - 6'd15");
    assert_refuted("vlc-enc-ports", "common/rn_bit_packer", "{4'hf,", "{4'h7,");
}

mod sweep_faults {
    crate::faults::faults! {
        lost_high_bits: "vlc-enc --case overflows", "vlc/rn_vlc_codeword",
            "from_k2_q << 5" => "from_k2_q << 6", "wrong state";
        lasting_flag: "vlc-enc --case overflows", "common/rn_bit_packer",
            "last1_q ? {FLAGS{1'b0}} : flags1_q" => "flags1_q", "wrong beat";
        near_limit: "vlc-dec --case long-prefixes", "vlc/rn_vlc_step",
            "most_zeros > 5'd2" => "most_zeros > 5'd1", "wrong state";
        truncation_boundary: "vlc-dec --case payload-ends", "vlc/rn_vlc_dec",
            "{1'b0, next1} >" => "{1'b0, next1} >=", "wrong beat";
    }
}
