//! The range coder against known answers, real traces and planted faults.

use std::fs;

use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::faults::faults;
use crate::support::{Sandbox, corpus, quoted};

#[test]
fn golden_gives_the_reference_vectors_and_the_cores_follow_it() {
    let Some(folder) = corpus("reference") else { return };
    let text = fs::read(folder.join("range-vectors.json")).unwrap();
    let vectors: Vec<Value> = serde_json::from_slice(&text).unwrap();
    assert!(!vectors.is_empty());
    let sandbox = Sandbox::new();
    for vector in vectors {
        let input = match vector["input_file"].as_str() {
            Some(name) => fs::read(corpus(name).unwrap()).unwrap(),
            None => hex::decode(vector["input_hex"].as_str().unwrap()).unwrap(),
        };
        sandbox.write("input", input);
        let options = format!("--model bytes --param WINDOW={}", vector["window"]);
        for engine in ["golden", "rtl"] {
            let command = format!("encode --coder range --raw --engine {engine} {options} input -");
            let payload = sandbox.run(&command).exits(0).stdout;
            match vector["payload_hex"].as_str() {
                Some(expected) => assert_eq!(hex::encode(payload), expected),
                None => assert_eq!(vector["payload_sha256"], hex::encode(Sha256::digest(payload))),
            }
        }
        sandbox.run(&format!("verify range-dec {options} --input input")).exits(0);
    }
}

#[test]
fn video_traces_of_24_streams_run_at_full_rate() {
    let Some(folder) = corpus("traces") else { return };
    for (name, bins) in [("h264-inter-qp32", 1_535_196), ("hevc-inter-qp32", 937_860)] {
        let trace = quoted(&folder.join(format!("{name}.bins.gz")));
        let runs = Sandbox::new()
            .run(&format!("verify range-enc range-dec --json --input {trace}"))
            .exits(0)
            .json();
        assert_eq!(runs.as_array().unwrap().len(), 2);
        for run in runs.as_array().unwrap() {
            assert_eq!(run["symbols"], bins);
            assert!(f64::from(bins) >= 0.98 * run["cycles"].as_f64().unwrap(), "{run}");
        }
    }
}

faults! {
    range_not_cut: "range-enc --case cut", "range/rn_range_narrow",
        ": -low[15:0]" => ": narrowed_range[15:0]", "wrong state";
    empty_part_for_the_rarest_symbol: "range-enc --case smallest-range", "range/rn_range_split",
        "| 31'd1" => "| {30'd0, |range}", "wrong state";
    top_of_the_interval_taken_for_settled: "range-enc --case interval-at-top", "range/rn_range_narrow",
        "9'h100 :" => "{8'h80, high == 32'd0} :", "wrong state";
    settled_bound_off_by_one: "range-dec --case settling-edge", "range/rn_range_narrow",
        "= settled_bound -" => "= settled_bound - 33'd1 -", "wrong state";
    scant_bound_off_by_one: "range-enc --case cutting-edge", "range/rn_range_narrow",
        "= scant_bound -" => "= scant_bound - 33'd1 -", "wrong state";
    window_that_stops_growing: "range-enc --case window-growth", "range/rn_range_adapt",
        "rate <= WINDOW" => "rate < WINDOW", "wrong state";
    forwarded_context_that_expires: "range-enc --case forwarding", "common/rn_context_store",
        "same_q[3:2] == 2'b00" => "!same_q[2]", "wrong state";
    encoder_epoch_reused_early: "range-enc --case epochs", "common/rn_context_store",
        "& TAG_MASK" => "& TAG_MASK & (TAG_MASK >> 1)", "wrong state";
    decoder_without_a_sweep: "range-dec --case epochs --stall 30", "range/rn_range_dec",
        "last && &epoch_q" => "1'b0", "wrong state";
    first_context_from_the_stream_before: "range-dec --case short-streams", "range/rn_range_dec",
        "!take && !running" => "1'b0 && !running", "wrong state";
    stall_after_a_byte: "range-dec --case byte-per-bin --stall 0", "range/rn_range_byte_in",
        "(!full ||" => "(empty ||", "wrong timing";
    closing_bytes_swapped: "range-enc --case short-streams", "range/rn_range_byte_out",
        "low[15:8] : low[7:0]" => "low[7:0] : low[15:8]", "wrong beat";
    illegal_flag_that_sticks: "range-enc --case hostile", "range/rn_range_byte_out",
        "illegal_q && !last_q" => "illegal_q", "wrong beat";
    lost_truncation_flag: "range-dec --case hostile", "range/rn_range_dec",
        "needs_stream && truncated" => "1'b0", "wrong beat";
    rest_of_a_stream_not_skipped: "range-dec --case hostile", "range/rn_range_byte_in",
        "(!full || skipping_q)" => "!full", "hang";
}
