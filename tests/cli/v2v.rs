//! `renorm tables v2v`, and coverage, waveforms and planted faults of the `v2v` cores.

use serde_json::json;

use crate::support::Sandbox;
use crate::vlc::{assert_refuted, assert_waves_pass};

#[test]
fn a_table_is_printed_with_its_beats_and_rate() {
    let sandbox = Sandbox::new();
    let command = "tables v2v --code run-length --param ENTRIES=4 --bernoulli 0.9";
    let table = sandbox.run(&format!("{command} --json")).exits(0).json();
    assert_eq!(table["entries"][1], json!({"source": "001", "code": "110", "tdata": "D0003000"}));
    // By hand: 0.729 + 3 × (0.081 + 0.09) + 2 × 0.1 bits for 1 + 0.9 + 0.81 source bits.
    assert!((table["rate"].as_f64().unwrap() - 1.442 / 2.71).abs() < 1e-9);
    assert!(sandbox.run(command).exits(0).text().contains("0.5321 bits a source bit"));

    let own = sandbox.run("tables v2v --pairs 000:0,001:110,01:111,1:10 --json").exits(0).json();
    assert_eq!((&own["entries"], &own["rate"]), (&table["entries"], &json!(null)));
}

#[test]
fn the_printed_beats_are_those_that_the_cores_are_given() {
    let sandbox = Sandbox::new();
    sandbox.write("zeros", [0; 9]);
    sandbox.run("vectors v2v-enc --input zeros --out v").exits(0);
    let beats = String::from_utf8(sandbox.read("v/s_axis.hex")).unwrap().to_uppercase();
    let table = sandbox.run("tables v2v --bernoulli 127/128 --json").exits(0).json();
    let printed = table["entries"].as_array().unwrap().iter().map(|entry| &entry["tdata"]);
    assert!(printed.eq(beats.lines().take(16).map(|line| &line[3..])));
}

#[test]
fn bad_tables_and_options_are_refused() {
    let sandbox = Sandbox::new();
    for (arguments, complaint) in [
        ("v2v", "give --bernoulli"),
        ("v2v --pairs 0:1,10:0", "source that starts with 11"),
        ("v2v --pairs 0:1,1:10", "codeword 10 starts with codeword 1"),
        ("v2v --pairs 0:1,1", "001:10"),
        ("v2v --pairs 0:1,10:00,11:01 --param ENTRIES=2", "3 pairs do not fit"),
        ("v2v --bernoulli 0.9 --param ENTRIES=65", "2 to 64"),
        ("v2v --bernoulli 0.9 --param ENTRIES=17 --code run-length", "over 15 bits"),
        ("v2v --bernoulli 0.9 --param BLOCK=8", "no parameter BLOCK"),
        ("v2v --verilog group", "is for blade"),
        ("blade --code tunstall", "are for v2v"),
    ] {
        sandbox.run(&format!("tables {arguments}")).exits(2).complains(complaint);
    }
}

#[test]
fn coverage_is_closed() {
    Sandbox::new().run("verify v2v-enc v2v-dec --coverage --fail-on-holes").exits(0);
}

#[test]
#[ignore = "long"]
fn waves_pass() {
    ["v2v-enc", "v2v-dec"].into_iter().for_each(assert_waves_pass);
}

#[test]
#[ignore = "long"]
fn the_proof_fails_on_a_planted_fault() {
    assert_refuted("v2v-table", "v2v/rn_v2v_table", "ones == ~zeros", "|hits1_q");
}

mod sweep_faults {
    crate::faults::faults! {
        unseen_clash: "v2v-enc --case clashes", "v2v/rn_v2v_table",
            "ones == ~zeros" => "|hits1_q", "surplus state";
        stale_entries: "v2v-enc --case table-sizes", "v2v/rn_v2v_table",
            "rst || (load && load_first)" => "rst", "wrong state";
        untrimmed_last_word: "v2v-dec --case stream-ends", "v2v/rn_v2v_dec",
            "few && wanted_q[3:0] < word_len" => "1'b0", "wrong state";
        short_counter: "v2v-dec --case long-requests", "v2v/rn_v2v_dec",
            "wanted_q[34:4] == 31'd0" => "wanted_q[33:4] == 30'd0", "wrong timing";
    }
}
