//! VHDL, by way of GHDL.

use renorm_flow::project::{Project, Snapshot, View};

use crate::support::{Sandbox, has_program};

const CODER: &str = "range-enc --rtl coder.vhd --top coder";

fn sandbox() -> Option<Sandbox> {
    has_program("ghdl").then(|| Sandbox::new().with_files("tests/data/vhdl"))
}

#[test]
fn an_entity_is_verified_with_its_generics_linted_and_read_by_yosys() {
    let Some(sandbox) = sandbox() else { return };
    let verify = |options: &str| sandbox.run(&format!("verify {CODER} {options}"));
    verify("--param WINDOW=9").exits(0).prints("coder (yours)");
    verify("--case cut --stall 0 --netlist").exits(0);
    sandbox.run(&format!("lint {CODER}")).exits(0);

    sandbox.edit("coder.vhd", "  signal phase :", "  signal spare : bit;\n  signal phase :");
    sandbox.run(&format!("lint {CODER}")).exits(1).complains("coder.vhd:19:");
    sandbox.edit("coder.vhd", "size >= 256", "size >= 2 ** 20");
    verify("--input coder.vhd").exits(1).complains("coder.vhd:87: ");
    sandbox.edit("coder.vhd", "low + size", "low + nothing");
    verify("").exits(2).complains("coder.vhd:25:");
}

#[test]
fn verilog_may_instantiate_an_entity() {
    let Some(sandbox) = sandbox() else { return };
    sandbox.write(
        "top.v",
        "module top (input clk, rst, s_axis_tvalid, m_axis_tready, input [31:0] s_axis_tdata,
           output s_axis_tready, m_axis_tvalid, m_axis_tlast, output [7:0] m_axis_tdata);
           CODER u (clk, !rst, s_axis_tvalid, m_axis_tready, s_axis_tdata,
                    s_axis_tready, m_axis_tvalid, m_axis_tlast, m_axis_tdata);
         endmodule\n",
    );
    let run = sandbox.run("verify range-enc --rtl top.v coder.vhd --top top --case cut --json");
    assert_eq!(run.exits(0).json()[0]["user_modules"], serde_json::json!(["CODER", "top"]));
    sandbox.run("verify range-enc --rtl coder.vhd").exits(2).complains("--top coder");
}

#[test]
fn the_verilog_does_what_ghdl_simulates() {
    let Some(sandbox) = sandbox().filter(|_| has_program("iverilog")) else { return };
    let mut project = Project::default();
    project.add(&sandbox.path("operators.vhd"), 0).unwrap();
    let snapshot = Snapshot::read(&project, View::Simulation, Some("operators")).unwrap();
    sandbox.write("operators.v", &snapshot.with_top("operators", &[]).unwrap().sources[0].text);
    let run = |script: &str| sandbox.run_program("sh", &format!("-c '{script}'")).exits(0).text();
    let ours = run("iverilog -g2012 bench.v operators.v && vvp -n a.out").to_uppercase();
    let theirs = run("ghdl -c --std=08 operators.vhd bench.vhd -r bench --ieee-asserts=disable");
    assert_eq!(ours.lines().count(), 300);
    ours.lines().zip(theirs.lines()).for_each(|(ours, theirs)| assert_eq!(ours, theirs));
}

#[test]
fn without_ghdl_the_message_says_how_to_get_it() {
    let sandbox = Sandbox::new().with_files("tests/data/vhdl").with_variable("PATH", "/nowhere");
    let run = sandbox.run(&format!("verify {CODER}")).exits(3);
    run.complains("coder.vhd is VHDL").complains("apt-get install ghdl");
}
