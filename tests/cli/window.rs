//! The sliding-window cores: coverage, waveforms, files, and planted faults.

use crate::faults::plant;
use crate::files::round_trip;
use crate::support::{Sandbox, corpus};

#[test]
fn coverage_is_closed() {
    let command = "verify window-enc window-dec --coverage --fail-on-holes --json";
    let runs = Sandbox::new().run(command).exits(0).json();
    let reports = runs.as_array().unwrap().iter().filter_map(|run| run.get("coverage"));
    let hits: Vec<_> = reports.map(|report| report["functional"]["hit"].as_u64()).collect();
    assert!(hits.len() == 2 && hits.iter().all(|&hit| hit > Some(600)), "{hits:?}");
}

#[test]
fn waves_pass_with_resets_stalls_and_hostile_input() {
    let sandbox = Sandbox::new();
    for side in ["enc", "dec"] {
        let symbols = |options: String| {
            let run = sandbox.run(&format!("verify window-{side} {options} --json")).exits(0);
            run.json()[0]["symbols"].as_u64().unwrap()
        };
        let simulated = symbols("--case hostile --stall 5 --waves w.vcd".into());
        assert!(symbols(format!("--vcd w.vcd --scope rn_window_{side}")) >= simulated);
    }
}

#[test]
fn a_symbol_is_a_byte_and_a_bundle_holds_the_files_payload() {
    let sandbox = Sandbox::new();
    sandbox.write("file", "abracadabra");
    let payload = sandbox.run("encode --coder window --raw file -").exits(0).stdout;
    for core in ["window-enc", "window-dec"] {
        let manifest = sandbox.run(&format!("vectors {core} --input file --out v --json")).exits(0);
        assert_eq!(manifest.json()["symbols"], 11);
        assert_eq!(sandbox.read("v/payload.bin"), payload);
    }
}

#[test]
fn a_run_beyond_the_counter_is_an_error_and_no_file() {
    let sandbox = Sandbox::new();
    sandbox.write("ones", [0xff; 100]);
    let options = "--param TOTAL_BITS=16 --param PENDING_BITS=2 --engine rtl";
    let run = sandbox.run(&format!("encode --coder window {options} ones out"));
    run.exits(2).complains("raise PENDING_BITS");
    assert_eq!(sandbox.file_names(), ["ones"]);
}

#[test]
fn a_calgary_file_round_trips_at_the_stated_rates() {
    let Some(folder) = corpus("calgary") else { return };
    let (sandbox, file) = (Sandbox::new(), std::fs::read(folder.join("obj1")).unwrap());
    assert!(round_trip(&sandbox, "--coder window", &file) < file.len() * 4 / 5);
    let runs = sandbox.run("verify window-enc window-dec --input original --json").exits(0).json();
    for (run, cycles_per_byte) in [(&runs[0], 2), (&runs[1], 10)] {
        let spare = run["cycles"].as_u64().unwrap() - cycles_per_byte * file.len() as u64;
        assert!(spare < 60, "{run}");
    }
}

#[test]
fn the_proofs_fail_on_planted_faults() {
    for (proof, file, from, to, statement) in [
        ("enc-ports", "packer", "|last_byte_q,", "last_byte_q[0],", "legal_keep"),
        ("dec-ports", "dec", "m_axis_tvalid && !m_axis_tready", "1'b0", "valid_holds"),
        ("doublings", "doublings", "~top[MOST-1:0] | high", "~top[MOST-1:0] & high", "same_count"),
        ("enc-interval", "enc_interval", "~doubled_gap", "doubled_gap", "holds_"),
    ] {
        let sandbox = Sandbox::new();
        plant(&sandbox, &format!("window/rn_window_{file}"), from, to);
        let run = sandbox.run(&format!("formal --proof window-{proof} --json --rtl faulty.v"));
        let report = &run.exits(1).json()[0];
        assert_eq!(report["status"], "failed", "{report}");
        assert!(report["statements"].to_string().contains(statement), "{report}");
    }
}

mod sweep_faults {
    crate::faults::faults! {
        removal_counted_twice: "window-enc --case near-misses", "window/rn_window_estimator",
            "removed < letters[8]" => "removed <= letters[8]", "wrong state";
        window_one_too_long: "window-enc --case window-wraps", "window/rn_window_leaver",
            "TO_OLDEST = 257" => "TO_OLDEST = 256", "wrong state";
        short_longest_shift: "window-enc --case every-shift", "window/rn_window_doublings",
            "{stops, {" => "{stops | {{(MOST - 1) {1'b0}}, 1'b1}, {", "wrong state";
        lost_carry: "window-enc --case short-runs", "window/rn_window_packer",
            "{s_len != {LEN_BITS{1'b0}}," => "{s_len != {LEN_BITS{1'b0}} && !s_last,", "wrong beat";
        last_word_left_pending: "window-enc --case short-runs", "window/rn_window_enc",
            "&word && !last" => "&word", "wrong timing";
        draw_never_rejected: "window-enc --param TOTAL_BITS=10 --param IMAGINARY=1 --case random",
            "window/rn_window_leaver",
            "rejected = &word_q[31-:TOTAL_BITS-8]" => "rejected = 1'b0", "wrong state";
        bound_not_rounded_down: "window-dec --case exact-bounds", "window/rn_window_dec_interval",
            "offset_q, ~fraction_q}" => "offset_q, {TOTAL_BITS{1'b0}}}", "wrong state";
        leaking_window: "window-dec --case short-streams", "window/rn_window_dec",
            "(rst || finish)" => "(rst)", "wrong state";
        truncation_boundary: "window-dec --case endings", "window/rn_window_dec",
            "room - 8'd2" => "room - 8'd3", "wrong beat";
    }
}
