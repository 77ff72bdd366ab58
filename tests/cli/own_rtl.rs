//! A user's own core, and the means to run a regression on it.

use std::collections::BTreeSet;

use crate::faults::plant;
use crate::support::Sandbox;

pub const OWN: &str = "verify range-enc --rtl adapter.v plain_range_coder.v --top adapter";

/// The example, with one change to its `file`.
pub fn example(file: &str, from: &str, to: &str) -> Sandbox {
    let sandbox = Sandbox::new().with_files("examples/own-core");
    sandbox.edit(file, from, to);
    sandbox
}

#[test]
fn the_adapter_example_passes_at_its_own_rate_but_not_our_timing() {
    let sandbox = example("adapter.v", "", "");
    let runs = sandbox.run(&format!("{OWN} --json")).exits(0).json();
    assert!((0.2..0.34).contains(&runs[0]["symbols_per_cycle"].as_f64().unwrap()), "{runs}");
    sandbox.run(&format!("{OWN} --case cut --stall 0 --timing")).exits(1).complains("wrong timing");
}

#[test]
fn the_cabac_example_passes_with_a_byte_wide_port_and_names_of_its_own() {
    let sandbox = Sandbox::new().with_files("examples/own-cabac");
    let header = sandbox.text("cabac_adapter.v").replace("\\\n//", "");
    let command = header.lines().find_map(|line| line.strip_prefix("//   renorm ")).unwrap();
    sandbox.run(command).exits(0).prints("cabac_adapter (yours)");
    sandbox.run(&command.replace("verify", "lint")).exits(0).prints("no warnings");

    sandbox.edit("plain_cabac.v", "{8{!carry}}", "8'hff");
    let runs = sandbox.run(&format!("{command} --case pending-255-carry --json")).exits(1).json();
    let replay = runs[0]["failure"]["replay"].as_str().unwrap().strip_prefix("renorm ").unwrap();
    sandbox.run(replay).exits(1).complains("expected 0x0, got 0xff");
}

#[test]
fn common_names_need_no_map_and_a_wrong_map_is_named() {
    let sandbox = example("adapter.v", "(!rst)", "(ARESETn)");
    for (from, to) in [(" rst,", " ARESETn,"), ("clk", "ACLK"), ("m_axis_tdata", "M_AXIS_TDATA")] {
        sandbox.edit("adapter.v", from, to);
    }
    let run = |map: &str| sandbox.run(&format!("{OWN} --case cut --stall 0 {map}"));
    run("").exits(0);
    run("--map rst=ARESETn").exits(1);
    run("--map m_axis_tuser=flags").exits(2).complains("flags is missing");
    run("--map trace_=debug_").exits(2).complains("--map trace_=debug_ applies to no port");
    run("--map clock=ACLK").exits(2).complains("applies to no port");
    run("--map m_axis_tlast=m_axis_tvalid").exits(2).complains("stands for 2 of our ports");
    run("--map clk").exits(2).complains("OURS=THEIRS");
}

#[test]
fn ports_that_do_not_fit_are_named() {
    let complaint =
        |from, to, text| drop(example("adapter.v", from, to).run(OWN).exits(2).complains(text));
    complaint("m_axis_tlast", "done", "m_axis_tlast is missing (an output of 1 bit)");
    complaint(
        "[31:0] s_axis_tdata",
        "[15:0] s_axis_tdata",
        "s_axis_tdata is an input of 16 bits, but must be an input of 32",
    );
    complaint("rst,", "rst, input wire mode,", "mode is an input that the bench does not drive");
    example("adapter.v", "", "")
        .run(&format!("{OWN}s"))
        .exits(2)
        .complains("defines a module `adapters`");
}

#[test]
fn includes_are_followed_and_a_change_in_one_is_noticed() {
    let sandbox = example("plain_range_coder.v", "16'h8000", "\n`include \"half.vh\"\n");
    for (half, status) in [("16'h8000", 0), ("16'h8800", 1)] {
        sandbox.write("half.vh", half);
        sandbox.run(&format!("{OWN} --case window-growth")).exits(status);
    }
}

#[test]
fn a_failing_random_run_is_shrunk_to_a_trace_that_replays() {
    let sandbox = Sandbox::new();
    plant(&sandbox, "mcoder/rn_mcoder_lps_table", "row(6, 7, 9, 10)", "row(6, 7, 9, 11)");
    let runs = sandbox.run("verify mcoder-enc --case random --json --rtl faulty.v").exits(1).json();
    let shrunk = &runs[0]["failure"]["shrunk"];
    assert!(shrunk["operations"].as_u64().unwrap() < 80, "{shrunk}");
    sandbox
        .run(shrunk["replay"].as_str().unwrap().strip_prefix("renorm ").unwrap())
        .exits(1)
        .complains("wrong state");
    sandbox.run("verify mcoder-enc --input mcoder-enc-mismatch.bins").exits(0);
}

#[test]
fn shards_together_are_the_whole() {
    let sandbox = Sandbox::new();
    let runs = |shard: &str| -> Vec<String> {
        let runs = sandbox
            .run(&format!("verify mcoder-enc range-dec --case hostile --seeds 2 --json {shard}"))
            .exits(0)
            .json();
        runs.as_array().unwrap().iter().map(ToString::to_string).collect()
    };
    let whole: BTreeSet<String> = runs("").into_iter().collect();
    assert_eq!(whole.len(), 8);
    for indices in [1..4, 0..3] {
        let shards: Vec<_> = indices.map(|index| runs(&format!("--shard {index}/3"))).collect();
        assert!(
            shards.iter().all(|shard| (2..=3).contains(&shard.len())) && shards.concat().len() == 8
        );
        assert_eq!(shards.concat().into_iter().collect::<BTreeSet<_>>(), whole);
    }
    for shard in ["4/3", "1/0", "2", "500/500"] {
        sandbox.run(&format!("verify --shard {shard}")).exits(2);
    }
}

#[test]
fn junit_is_well_formed_whatever_the_file_is_called() {
    let sandbox = Sandbox::new();
    sandbox.write("<a&\"\u{1}>.bins", "t 1\nexpect fe81\n");
    sandbox.run("verify mcoder-enc range-enc --input '<a&\"\u{1}>.bins' --junit out.xml").exits(1);
    let script = "import xml.etree.ElementTree as x; r = x.parse(\"out.xml\").getroot()
print(r.get(\"tests\"), r.get(\"failures\"), len(r.findall(\".//failure\")), r[0][0].get(\"name\")[:4])";
    assert_eq!(
        sandbox.run_program("python3", &format!("-c '{script}'")).exits(0).text(),
        "2 1 1 <a&\"\n"
    );
}
