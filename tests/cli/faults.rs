//! Each check catches a fault planted in the RTL.

use crate::support::{Sandbox, repository_file};

/// Copies an RTL file into `sandbox` as `faulty.v`, with one change.
pub fn plant(sandbox: &Sandbox, file: &str, from: &str, to: &str) {
    let text = std::fs::read_to_string(repository_file(&format!("rtl/{file}.v"))).unwrap();
    // The formatter's alignment is of no account.
    let text: String = text
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n")
        .collect();
    assert_eq!(text.matches(from).count(), 1, "{from} in {file}");
    sandbox.write("faulty.v", text.replace(from, to));
}

/// One test for each row: `name: arguments, file, from => to, kind of mismatch`.
macro_rules! faults {
    ($($name:ident: $arguments:literal, $file:literal, $from:literal => $to:literal, $kind:literal;)*) => {$(
        #[test]
        fn $name() {
            let sandbox = crate::support::Sandbox::new();
            crate::faults::plant(&sandbox, $file, $from, $to);
            let run = sandbox.run(concat!("verify ", $arguments, " --json --rtl faulty.v")).exits(1).json();
            let failed = run.as_array().unwrap().iter().find(|run| run["passed"] == false).unwrap();
            let (failure, message) = (&failed["failure"], failed["failure"]["message"].as_str().unwrap());
            assert_eq!(failure["mismatch"]["kind"], $kind, "{message}");
            assert!(message.contains(&format!(" {}, cycle ", failure["mismatch"]["symbol"])), "{message}");
        }
    )*};
}
pub(crate) use faults;

faults! {
    decoder_table_entry: "mcoder-dec --case transitions", "mcoder/rn_mcoder_lps_table",
        "row(6, 7, 9, 10)" => "row(6, 8, 9, 10)", "wrong state";
    encoder_forwarding_path: "mcoder-enc --case forwarding", "common/rn_context_store",
        "same_q[3] ? written_q" => "1'b0 ? written_q", "wrong state";
    decoder_forwarding_path: "mcoder-dec --case forwarding", "common/rn_lookahead_store",
        "written_q && addr" => "1'b0 && addr", "wrong state";
    wrong_candidate: "mcoder-dec --case random --stall 30", "common/rn_lookahead_store",
        "outcomes_q[0] : outcomes_q[1]" => "outcomes_q[0] : outcomes_q[0]", "wrong state";
    context_bit_of_a_wrong_candidate: "mcoder-dec --case random --stall 0", "common/rn_lookahead_store",
        "<= pair;" => "<= {pair[2*OP_BITS-1:10], s_ops[9], pair[8:0]};", "wrong state";
    dropped_stall: "mcoder-enc --case random --stall 30", "common/rn_skid_buffer",
        "m_ready || !m_valid" => "1'b1", "change while stalled";
    valid_that_waits_for_ready: "mcoder-enc --case random --stall 30", "common/rn_skid_buffer",
        "m_ready || !m_valid" => "m_ready", "hang";
    lost_carry: "mcoder-enc --case pending-255-carry", "common/rn_carry_resolver",
        "carried_q <= s_carry" => "carried_q <= 1'b0", "wrong beat";
    lost_last_beat: "mcoder-enc --case terminate-only", "common/rn_carry_resolver",
        "draining_q || flushing_q ||" => "draining_q ||", "missing beat";
    repeated_last_beat: "mcoder-enc --case terminate-only", "common/rn_carry_resolver",
        "rst || (out_ready && last)" => "rst", "surplus beat";
    lost_overflow_flag: "mcoder-enc --param PENDING_BITS=7 --case pending-255-carry", "common/rn_carry_resolver",
        "overflow_q && last" => "1'b0", "wrong beat";
    lost_truncation_flag: "mcoder-dec --case hostile", "mcoder/rn_mcoder_dec",
        "decodes && truncated" => "1'b0", "wrong beat";
    needless_stall: "mcoder-dec --case always-lps --stall 0", "mcoder/rn_mcoder_bit_window",
        "6'd10 : 6'd18" => "6'd14 : 6'd22", "wrong timing";
    engine_ignores_the_given_mps: "mcoder-dec-engine --case transitions", "mcoder/rn_mcoder_dec_engine",
        "estimate_q[6] == is_mps" => "!is_mps", "wrong beat";
    missing_reset: "mcoder-enc --case random --stall 30", "mcoder/rn_mcoder_range",
        "range_q <= INITIAL_RANGE;" => "", "wrong state";
    sweep_lane_forwarding_path: "mcoder-enc --param LANES=4 --case forwarding", "mcoder/rn_mcoder_wide_estimator",
        "newest(three_back)" => "three_back", "wrong state";
    sweep_bank_forwarding_path: "mcoder-enc --param LANES=4 --case random", "common/rn_xor_store",
        "same_q[3] ? written_q" => "1'b0 ? written_q", "wrong state";
    sweep_wrong_tail: "mcoder-engine --case transitions", "mcoder/rn_mcoder_tails",
        "QUARTER = q;" => "QUARTER = q == 1 ? 0 : q;", "wrong state";
    sweep_jump_beyond_the_passes: "mcoder-engine --param LANES=2 --param AHEAD=2 --case random --stall 30", "mcoder/rn_mcoder_case_loop",
        "{1'b1}} >> 1" => "{1'b1}}", "wrong state";
    sweep_pass_that_starts_from_a_gap: "mcoder-engine --param LANES=2 --param AHEAD=2 --case random --stall 30", "mcoder/rn_mcoder_pass",
        "advance && valid_q" => "advance", "wrong state";
    sweep_lane_after_the_end: "mcoder-engine --case hostile", "mcoder/rn_mcoder_lanes",
        "{op[29:28], op[14:12]} != 0" => "1'b0", "wrong beat";
    sweep_illegal_flag_that_outlives_a_stalled_reset: "range-enc --case hostile --stall 30", "range/rn_range_single_enc",
        "illegal_q, flush_q} <= 8'd0;" => "flush_q} <= 0; if (advance) illegal_q <= 1'b0;", "wrong beat";
    sweep_last_beat_that_meets_finish: "window-dec --case hostile --stall 30", "common/rn_bit_window",
        "!ended_q && !takes_last" => "!ended_q", "wrong beat";
    sweep_top_bit_of_the_pending_counter: "mcoder-enc --case pending-255-carry", "common/rn_run_counter",
        "power_d[BITS-1:1]" => "power_d[BITS-2:1]", "wrong timing";
    fatal_error: "mcoder-enc --case always-mps", "common/rn_skid_buffer",
        "if (s_ready) spare_q" => "if (s_valid && !rst) $fatal(1, \"planted\"); if (s_ready) spare_q", "stop";
}

#[test]
fn a_mismatch_names_the_bin_and_comes_with_a_replay_and_waves() {
    let sandbox = Sandbox::new();
    plant(&sandbox, "mcoder/rn_mcoder_lps_table", "row(6, 7, 9, 10)", "row(6, 7, 9, 11)");
    // Bypass bins leave the range in its top quarter, so bin 700 is the first to use the entry.
    sandbox.write(
        "my trace.bins",
        format!("set 9 61 0\n{}d 9 0\n{}t 1\n", "b 1\n".repeat(700), "b 0\n".repeat(99)),
    );
    let run = sandbox.run("verify mcoder-enc --input 'my trace.bins' --json --rtl faulty.v");
    let run = &run
        .exits(1)
        .complains("wrong state at bin 700")
        .complains("range: expected 500, got 499")
        .json()[0];

    let replay = run["failure"]["replay"].as_str().unwrap().strip_prefix("renorm ").unwrap();
    sandbox.run(replay).exits(1).complains(run["failure"]["message"].as_str().unwrap());

    let waves = sandbox.read(run["waves"].as_str().unwrap());
    let mut parser = vcd::Parser::new(&waves[..]);
    parser.parse_header().unwrap();
    let stamp =
        |command| if let Ok(vcd::Command::Timestamp(time)) = command { Some(time) } else { None };
    let times: Vec<u64> = parser.filter_map(stamp).collect();
    let time = 10 * run["failure"]["mismatch"]["cycle"].as_u64().unwrap();
    assert_eq!((times[0], times[times.len() - 1]), (time - 2000, time + 195));
}
