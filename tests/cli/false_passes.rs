//! A pass means that the user's design was checked.

use crate::faults::plant;
use crate::own_rtl::{OWN, example};
use crate::support::{Sandbox, has_program};

#[test]
fn files_whose_modules_are_not_in_the_design_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.v", "module mine(input clk); endmodule\n");
    sandbox.write("hidden.v", "`ifdef NEVER\nmodule rn_skid_buffer; endmodule\n`endif\n");
    // Only several lanes have this store.
    plant(&sandbox, "common/rn_xor_store", "endmodule", "endmodule");
    for command in ["verify", "verify --netlist", "synth", "formal --proof skid-buffer"] {
        for file in ["mine.v", "hidden.v", "faulty.v"] {
            let run = sandbox.run(&format!("{command} mcoder-enc --rtl {file}")).exits(2);
            assert!(run.complains("ends up in the design").complains("--top").stdout.is_empty());
        }
    }
    sandbox.run("lint range-enc --rtl mine.v").exits(2).complains("--top mine");
    sandbox.run("lint mcoder-enc --param LANES=1 --rtl faulty.v").exits(2);
    sandbox.run("lint mcoder-enc --param LANES=2 --rtl faulty.v").prints("with your rn_xor_store");
    sandbox
        .run("verify range-enc --rtl mine.v --top rn_range_enc")
        .exits(2)
        .complains("ours alone");
    sandbox.run("verify range-enc -D FAST").exits(2).complains("need your files");
}

#[test]
fn reports_say_whose_design_it_is_and_which_checks_were_off() {
    let sandbox = example("adapter.v", "", "");
    let table = sandbox.run(&format!("{OWN} --junit out.xml")).exits(0).prints("adapter (yours)");
    table.prints("Not checked for range-enc: timing, trace port, m_axis_tuser, illegal input");
    let junit = sandbox.text("out.xml");
    assert!(
        junit.contains(r#""top" value="adapter""#) && junit.contains(r#""owner" value="user""#)
    );

    plant(&sandbox, "range/rn_range_odds", "endmodule", "endmodule");
    let command = "verify range-enc vlc-enc --case hostile --stall 0 --rtl faulty.v adapter.v";
    let run = sandbox.run(&format!("{command} --json")).exits(0);
    let runs = run.complains("not in the design, and so not checked: adapter").json();
    assert!(runs[0]["top"] == "rn_range_enc" && runs[0]["user_modules"][0] == "rn_range_odds");
    assert!(runs[0]["owner"] == "mixed" && runs[1]["owner"] == "renorm", "{runs}");
    assert_eq!(runs[0]["unchecked"].as_array().unwrap().len(), 0);
    sandbox.run(command).prints("(ours, with your rn_range_odds)").prints("rn_vlc_enc (ours)");
    sandbox
        .run("verify vlc-enc --case hostile --stall 9")
        .prints("Not checked for vlc-enc: timing");
}

#[test]
fn nothing_passes_on_an_empty_input_or_selection() {
    let sandbox = Sandbox::new();
    sandbox.write("empty", "");
    sandbox.write("comment.bins", "# nothing\n");
    for core in ["mcoder-enc", "range-dec", "blade-enc", "vlc-dec"] {
        for (file, cause) in [("empty", "is empty"), ("comment.bins", "no bins")] {
            sandbox.run(&format!("verify {core} --input {file}")).exits(2).complains(cause);
            sandbox.run(&format!("vectors {core} --input {file} --out v")).exits(2);
        }
    }
    sandbox
        .run("verify vlc-enc --shard 40/50 --junit out.xml")
        .exits(2)
        .complains("shard is empty");
    let proofs = "formal range-enc --proof skid-buffer --proof mcoder-carry";
    sandbox.run(proofs).exits(2).complains("mcoder-carry does not fit");
    sandbox.run("verify blade-enc --model bits --input empty").exits(2).complains("no output");
    let ended = sandbox.run("verify range-enc --model bytes --input empty --json").exits(0).json();
    assert_eq!(ended[0]["beats"], 4, "the four bytes that end a stream");
    assert_eq!(sandbox.file_names(), ["comment.bins", "empty"]);
}

#[test]
fn a_bundle_passes_only_if_it_has_run_the_users_design() {
    if !has_program("iverilog") {
        return;
    }
    let sandbox = Sandbox::new();
    let make = |options: &str| sandbox.run_program("make", &format!("-s -C v {options}"));
    sandbox.run("vectors vlc-enc --symbols 40 --out v").exits(0);
    let timed = make("").exits(0).text();
    assert_eq!(timed.matches(" 0 beats held to their cycle").count(), 1, "{timed}");
    make("STALLS= TIMED=0").exits(2).complains("nothing runs");
    make("STALLS=some").exits(2).prints("whole numbers");

    sandbox.write("v/mine.v", "module mine;\n  initial #99 $error(\"overrun\");\nendmodule\n");
    let with_mine = "'RTL=$(shell cat rtl.f) mine.v'";
    make(with_mine).exits(2).complains("no module of mine.v is in the design");
    sandbox.edit("v/top.v", "endmodule", "mine u_mine ();\nendmodule");
    make(with_mine).exits(2).prints("overrun").prints("FAIL: the design reports an error");
    sandbox.edit("v/mine.v", "$error(\"overrun\")", "begin $display(\"PASS\"); $finish; end");
    make(with_mine).exits(2);
}
