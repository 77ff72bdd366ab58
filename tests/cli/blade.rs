//! `renorm tables`, and faults planted in BLADE's cores.

use serde_json::{Value, json};

use crate::support::{Sandbox, corpus, repository_file};

#[test]
fn the_committed_roms_are_current() {
    for rom in ["group", "subgroup", "length"] {
        let generated = Sandbox::new().run(&format!("tables blade --verilog {rom}")).exits(0);
        let file = format!("rtl/blade/rn_blade_{rom}_rom.v");
        let committed = std::fs::read(repository_file(&file)).unwrap();
        assert!(generated.stdout == committed, "{file} is stale: run `make roms`");
    }
}

/// The summed length of all codewords of 12 bits, each times the numerator of its probability.
fn cost(table: &Value) -> u128 {
    let number = |value: &Value| u128::from(value.as_u64().unwrap());
    let (t, s) = (number(&table["t"]), number(&table["s"]));
    let repeats = |seen: u128, more: u128| (seen..seen + more).map(|c| 2 * c + 1).product::<u128>();
    let (mut top, mut cost) = (1 << 32, 0);
    for subgroup in table["subgroups"].as_array().unwrap() {
        let base = u128::from_str_radix(subgroup["lj_base"].as_str().unwrap(), 16).unwrap();
        let (k, len) = (number(&subgroup["k"]), number(&subgroup["len"]));
        cost += ((top - base) >> (32 - len)) * len * repeats(s, k) * repeats(t - s, 12 - k);
        top = base;
    }
    cost
}

#[test]
fn the_published_tables_are_reproduced_or_cost_the_same() {
    let Some(folder) = corpus("reference") else { return };
    let text = std::fs::read(folder.join("blade12-published.json")).unwrap();
    let published: Vec<Value> = serde_json::from_slice(&text).unwrap();
    assert_eq!(published.len(), 13);
    let ours = Sandbox::new().run("tables blade --param BLOCK=12 --json").exits(0).json();
    for table in &published {
        let is_it = |our: &&Value| (&our["t"], &our["s"]) == (&table["t"], &table["s"]);
        let our = ours.as_array().unwrap().iter().find(is_it).unwrap();
        assert_eq!((cost(our), &our["tie_dependent"]), (cost(table), &table["tie_dependent"]));
        if table["tie_dependent"] == false {
            assert_eq!(our, table);
        }
    }
}

#[test]
fn tables_are_printed_as_json_or_text() {
    let sandbox = Sandbox::new();
    let tables = sandbox.run("tables blade --param BLOCK=12 --json").exits(0).json();
    assert_eq!(tables.as_array().unwrap().len(), 21);
    assert_eq!((&tables[1]["t"], &tables[1]["s"]), (&json!(12), &json!(0)));
    assert_eq!(tables[1]["subgroups"][3], json!({"k": 2, "j": 0, "len": 9, "lj_base": "0F000000"}));
    assert_eq!(sandbox.run("tables blade").exits(0).text().matches("t = ").count(), 27);
    for probability in ["0.9", ".90", "18/20"] {
        let run = sandbox.run(&format!("tables blade --param BLOCK=4 --bernoulli {probability}"));
        assert!(run.exits(0).text().contains("1  0      3    3  0b001\n"));
    }
}

#[test]
fn bad_table_options_are_refused() {
    let sandbox = Sandbox::new();
    for (arguments, complaint) in [
        ("range", "blade"),
        ("blade --param BLOCK=10", "8, 12, 16, 20"),
        ("blade --param WINDOW=6", "no parameter WINDOW"),
        ("blade --param BLOCK=21 --bernoulli 0.5", "1 to 20"),
        ("blade --bernoulli 1.0", "below 1"),
        ("blade --bernoulli 0/0", "above 0"),
        ("blade --bernoulli 0.000000000000000000001", "19 digits"),
        ("blade --verilog group --json", "cannot be used with"),
    ] {
        sandbox.run(&format!("tables {arguments}")).exits(2).complains(complaint);
    }
}

#[test]
fn sweep_coverage_is_closed_with_four_lanes() {
    let command = "verify blade-enc --param LANES=4 --coverage --fail-on-holes";
    Sandbox::new().run(command).exits(0).prints("blade-enc LANES=4  functional");
}

mod sweep_faults {
    crate::faults::faults! {
        history_of_the_wrong_lanes: "blade-enc --param LANES=2 --case longest-codewords", "blade/rn_blade_wide_context",
            "history[6*LANES+:12]" => "history[6*LANES-6+:12]", "wrong state";
        flush_that_keeps_old_bits: "blade-enc --param LANES=2 --case single-blocks", "blade/rn_blade_wide_packer",
            "flush_q ? head5_q : open_q | head5_q" => "open_q | head5_q", "wrong beat";
        queue_that_overflows: "blade-enc --param LANES=2 --case corners --stall 60", "blade/rn_blade_wide_enc",
            "fill < 5'd3" => "fill < 5'd20", "wrong beat";
        rank_term: "blade-enc --case subgroups", "blade/rn_blade_rank",
            "ONES + LOW + 1" => "ONES + 1", "wrong state";
        subgroup_boundary: "blade-enc --case subgroups", "blade/rn_blade_codeword",
            "index >= nk_q" => "index > nk_q", "wrong state";
        inversion_boundary: "blade-enc --case inversion", "blade/rn_blade_select",
            "{2 * S > T," => "{T > 0 && 2 * S >= T,", "wrong state";
        leaking_history: "blade-enc --case short-streams", "blade/rn_blade_context",
            "if (last_q[1])" => "if (1'b0 && last_q[1])", "wrong state";
        last_beat_keep: "blade-enc --case flush-alignments", "common/rn_bit_packer",
            "< EMPTY - 6'd16" => "<= EMPTY - 6'd16", "wrong beat";
        search_boundary: "blade-dec --case subgroups", "blade/rn_blade_search",
            "- {1'b0, lj_base}" => "- {1'b0, lj_base} - 33'd1", "wrong state";
        even_sample_stays_inverted: "blade-dec --param AHEAD=1 --param BLOCK=8 --case inversion", "blade/rn_blade_ahead_history",
            "{weight, invert} >" => "{weight, 1'b0} >", "wrong state";
        truncation_boundary: "blade-dec --case flush-alignments", "blade/rn_blade_single_dec",
            "$signed(room1_q) <" => "$signed(room1_q) <=", "wrong beat";
        short_block_counter: "blade-dec --case shortest-codewords", "blade/rn_blade_single_dec",
            "remaining_q == 16'd0" => "remaining_q[14:0] == 15'd0", "wrong timing";
        credit_that_is_not_given: "blade-dec --param STREAMS=2 --param BLOCK=8 --case random", "blade/rn_blade_streams_dec",
            "{BLOCK{inverted}}, drops," => "{BLOCK{inverted}}, drops && last,", "wrong beat";
        unskipped_tail: "blade-dec --case hostile --stall 30", "common/rn_bit_window",
            "skipping_q <= !ended_q && !takes_last" => "skipping_q <= 1'b0", "wrong state";
    }
}
