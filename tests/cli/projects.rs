//! Projects as people have them: file lists, includes, macros, data files and dialects.

use crate::own_rtl::example;
use crate::support::Sandbox;

const RUN: &str = "verify range-enc --top adapter --case window-growth --stall 0";

/// The coder's first probability comes from a macro, by way of two folders and a library.
fn project() -> Sandbox {
    let sandbox =
        example("plain_range_coder.v", "16'h8000", "`HALF").with_variable("IP", "ip block");
    sandbox.rename("plain_range_coder.v", "ip block/lib/plain_range_coder.vlib");
    sandbox.rename("adapter.v", "rtl/adapter.v");
    sandbox.write("rtl/first.v", "`ifndef HALF `include `HEADER `endif\n");
    sandbox.write("include/config.vh", "`include \"half.vh\"\n");
    sandbox.write("include/half.vh", "`define HALF `ONE << 15\n");
    sandbox.write("half.vh", "a header that the nearer one must hide");
    sandbox.write("ip block/ip.f", "-y lib /* found\n beside the list */ +libext+.vlib\n");
    let list = "\u{feff}// Mine.\n+incdir+include+absent +define+HEADER=\"config.vh\"+ONE=16'd1\n\
                -timescale 1ns/1ps\n-F \"${IP}/ip.f\"  # nested\nrtl\\first.v rtl/adapter.v\nrtl/adapter.v";
    sandbox.write("all.f", list.replace('\n', "\r\n"));
    sandbox
}

#[test]
fn a_file_list_is_read_whole_and_every_file_that_it_reaches_counts_for_the_cache() {
    let sandbox = project();
    sandbox
        .run(&format!("{RUN} -f all.f"))
        .exits(0)
        .complains("all.f:3: -timescale is passed over");
    sandbox.run(&format!("{RUN} --rtl all.f \"+define+ONE=16'd0\"")).exits(1);
    let by_flags = "--rtl rtl/first.v rtl/adapter.v 'ip block/lib/plain_range_coder.vlib' \
                    -I include -D 'HEADER=\"config.vh\"' -D \"ONE=16'd1\"";
    sandbox.run(&format!("{RUN} {by_flags}")).exits(0);
    sandbox.write("include/half.vh", "`define HALF 16'd0 << 15\n");
    sandbox.run(&format!("{RUN} -f all.f")).exits(1).complains("-f all.f");
}

#[test]
fn messages_name_the_users_file_and_line() {
    let sandbox = project();
    sandbox.edit("ip block/lib/plain_range_coder.vlib", "assign idle", "assign 3");
    for command in ["verify", "lint", "synth"] {
        let run = sandbox.run(&format!("{command} range-enc --top adapter -f all.f"));
        run.exits(2).complains("ip block/lib/plain_range_coder.vlib:33");
    }
    sandbox.write("include/half.vh", "\n`include \"absent.vh\"\n");
    sandbox.run(&format!("{RUN} -f all.f")).exits(2).complains(" include/half.vh:2:");
    for (list, cause) in [
        ("\n$NOWHERE/a.v", "bad.f:2: the variable NOWHERE is not set"),
        ("absent.v", "bad.f:1: absent.v: No such file"),
        ("-f bad.f", "bad.f:1: bad.f names itself"),
        ("-y", "bad.f:1: nothing follows -y"),
        ("\n\n/* open", "bad.f:3: this comment has no end"),
        ("+define+1st", "bad.f:1: `1st` cannot be the name of a macro"),
        ("// nothing", "none of your files defines"),
    ] {
        sandbox.write("bad.f", list);
        sandbox.run(&format!("{RUN} -f bad.f")).exits(2).complains(cause);
    }
}

#[test]
fn data_files_are_found_beside_their_sources() {
    let rom = |name: &str, file: &str| {
        format!(
            "module {name} (output [15:0] word);\nreg [15:0] rom[0:0];\n\
             initial $readmemh({file}, rom);\nassign word = rom[0];\nendmodule\n"
        )
    };
    let sandbox = example("plain_range_coder.v", "16'h8000", "x ^ y ^ z");
    let roms = "wire [15:0] x, y, z; a u_a (x); b u_b (y); c u_c (z);\n  assign idle";
    sandbox.edit("plain_range_coder.v", "assign idle", roms);
    sandbox.write("a/a.v", rom("a", "\"rom.hex\""));
    sandbox.write("b/b.v", rom("b", "\"rom.hex\"") + &rom("c", "{\"more/\", \"c\", \"_rom\"}"));
    for (name, word) in [("a/rom.hex", "1200"), ("b/rom.hex", "0034"), ("b/more/c_rom", "9234")] {
        sandbox.write(name, word);
    }
    let command = format!("{RUN} --rtl adapter.v plain_range_coder.v a/a.v b/b.v");
    assert_eq!(sandbox.run(&command).exits(0).stderr, "");
    sandbox.run(&format!("{command} --netlist")).exits(0);
    std::fs::remove_file(sandbox.path("b/more/c_rom")).unwrap();
    let stderr = sandbox.run(&command).exits(1).stderr;
    assert_eq!(stderr.matches("more/c_rom: $readmem file not found").count(), 1, "{stderr}");
    sandbox.run(&format!("{command} --netlist")).exits(2).complains("more/c_rom");
}

/// Verilog-2005 that uses later keywords as names, under SystemVerilog whose package comes last.
fn dialects() -> Sandbox {
    let sandbox = example("plain_range_coder.v", "bin", "bit");
    sandbox.edit("plain_range_coder.v", "phase", "type");
    sandbox.edit(
        "plain_range_coder.v",
        "endmodule",
        "always @(posedge clock) if (reset_n && type == 7 && idle) $error(\"lost\");\nendmodule",
    );
    sandbox.edit(
        "adapter.v",
        "localparam [2:0] DECISION = 1, BYPASS = 2, TERMINATE = 3, END = 6;",
        "import ops::*;\n  link out ();\n  assign m_axis_tdata = out.data;",
    );
    sandbox.edit("adapter.v", "(m_axis_tdata)", "(out.data)");
    sandbox.edit("adapter.v", "wire bin", "logic bin;\n  always_comb bin");
    sandbox.write(
        "ops.sv",
        "package ops;\n  typedef enum logic [2:0] {DECISION = 1, BYPASS, TERMINATE, END = 6} kind_e;\n\
         endpackage\ninterface link;\n  logic [7:0] data;\nendinterface\n",
    );
    sandbox
}

const DIALECTS: &str = "--rtl adapter.v plain_range_coder.v ops.sv";

#[test]
fn verilog_2005_and_system_verilog_work_in_verify_lint_and_the_netlist() {
    let sandbox = dialects();
    sandbox.run(&format!("{RUN} {DIALECTS}")).exits(0);
    sandbox.run(&format!("{RUN} {DIALECTS} --netlist")).exits(0);
    let lint = sandbox.run(&format!("lint range-enc --top adapter {DIALECTS}")).exits(1);
    assert!(!lint.complains("DECLFILENAME: ops.sv:4").stderr.contains("%Error"));
    sandbox.edit("plain_range_coder.v", "low <= low << 8;", "low <= low <<;");
    sandbox.run(&format!("{RUN} {DIALECTS}")).exits(2).complains("plain_range_coder.v:61");
}

#[test]
fn they_are_synthesized_with_ports_of_their_own() {
    let sandbox = dialects();
    for (from, to) in
        [("clk", "ck"), ("s_axis_", "in_"), ("(!rst)", "(rst_n)"), (" rst,", " rst_n,")]
    {
        sandbox.edit("adapter.v", from, to);
    }
    let command = format!("synth range-enc --top adapter {DIALECTS} --json --map clk=ck");
    sandbox.run(&command).exits(2).complains("s_axis_tdata is missing");
    let report = sandbox.run(&format!("{command} --map s_axis_=in_ --seeds 1")).exits(0).json();
    assert!(report["top"] == "adapter" && report["owner"] == "user", "{report}");
    assert!(report["luts"].as_u64() > Some(300) && report["brams"].as_u64() > Some(0), "{report}");
}
