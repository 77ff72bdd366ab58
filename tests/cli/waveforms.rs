//! `verify --vcd`.

use crate::faults::plant;
use crate::support::{Sandbox, has_program};

/// Dumps the core of a vector bundle under Icarus, after `edit` has changed the bundle's `file`.
fn icarus_dump(core: &str, file: &str, edit: impl Fn(String) -> String) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("vectors {core} --symbols 600 --out v")).exits(0);
    let rewrite = |name: &str, edit: &dyn Fn(String) -> String| {
        let name = format!("v/{name}");
        sandbox.write(&name, edit(String::from_utf8(sandbox.read(&name)).unwrap()));
    };
    rewrite("top.v", &|top| top.replace("endmodule", "initial $dumpvars(1, u_core);\nendmodule"));
    rewrite(file, &edit);
    sandbox.run_program("make", "-C v TIMED=0");
    sandbox
}

#[test]
fn sweep_our_own_waves_pass_with_resets_stalls_and_hostile_input() {
    let sandbox = Sandbox::new();
    for core in [
        "mcoder-enc",
        "mcoder-dec --param BYPASS=2",
        "mcoder-engine",
        "range-enc",
        "range-dec",
        "blade-enc",
        "blade-enc --param LANES=4",
        "blade-dec",
        "range-dec --param STREAMS=2 --param CONTEXTS=5 --param WINDOW=10",
        "blade-dec --param STREAMS=2 --param BLOCK=20",
        "range-bytes-enc",
        "range-bytes-dec",
        "mcoder-dec-engine",
        "hevc-enc",
        "hevc-dec",
    ] {
        // For these, the hostile stimulus takes more cycles than --waves records.
        let case = match core {
            _ if core.starts_with("hevc") => "pcm",
            _ if core.starts_with("range-dec --param STREAMS") => "cut",
            _ => "hostile",
        };
        let simulated = sandbox
            .run(&format!("verify {core} --case {case} --stall 5 --waves w.vcd --json"))
            .exits(0)
            .json();
        let checked = sandbox.run(&format!(
            "verify {core} --vcd w.vcd --scope rn_{} --json",
            core.split(' ').next().unwrap().replace('-', "_")
        ));
        assert!(
            checked.exits(0).json()[0]["symbols"].as_u64() >= simulated[0]["symbols"].as_u64(),
            "{core}"
        );
    }
}

#[test]
fn a_waveform_gives_the_same_first_divergence_as_the_simulation() {
    let sandbox = Sandbox::new();
    plant(&sandbox, "mcoder/rn_mcoder_lps_table", "row(6, 7, 9, 10)", "row(6, 7, 9, 11)");
    sandbox.write("t.bins", "set 1 61 0\nb 1\nb 1\nd 1 0\nt 1\n");
    let core = "verify mcoder-enc --param CONTEXTS=2 --json";
    let simulated =
        sandbox.run(&format!("{core} --input t.bins --waves w.vcd --rtl faulty.v")).exits(1).json();
    let checked = sandbox.run(&format!("{core} --vcd w.vcd --scope rn_mcoder_enc")).exits(1).json();
    assert_eq!(checked[0]["failure"]["mismatch"], simulated[0]["failure"]["mismatch"]);
}

#[test]
fn dumps_of_icarus_are_checked_without_a_trace_port() {
    if !has_program("iverilog") {
        return;
    }
    let check = |sandbox: &Sandbox, core: &str| {
        sandbox.run(&format!("verify {core} --vcd v/dump.vcd --scope top.u_core"))
    };
    for core in ["mcoder-enc --param LANES=2", "range-dec", "blade-dec"] {
        assert!(
            check(&icarus_dump(core, "top.v", |top| top), core).exits(0).text().contains("pass")
        );
    }
    let skid = "rtl/common/rn_skid_buffer.v";
    let faulty = |to: &'static str| {
        icarus_dump("range-enc", skid, move |text| text.replace("s_data : spare_q", to))
    };
    check(&faulty("~s_data : spare_q"), "range-enc").exits(1).complains("wrong beat at bin");
    check(&faulty("{WIDTH{1'bx}} : spare_q"), "range-enc").exits(1).complains("unknown value");

    let sandbox = icarus_dump("range-dec", "top.v", |top| top);
    check(&sandbox, "blade-enc").exits(2).complains("s_axis_tdata has 8 bits, but must have 16");
    sandbox
        .run("verify range-dec --vcd v/dump.vcd --scope top.dut")
        .exits(2)
        .complains("at that level there are: u_core");
    let dump = String::from_utf8(sandbox.read("v/dump.vcd")).unwrap();
    let until = |time: &str| dump[..dump.find(time).unwrap()].to_owned();
    for (text, status, complaint) in [
        (until("\n#13000\n"), 1, "before the waveform ends"),
        (until("\n#200\n"), 2, "nothing to check"),
        (dump.replace("\n#13000\n", "\n#x\n"), 2, "not a well-formed VCD"),
        ("junk".to_owned(), 2, "dump.vcd:1: not a well-formed VCD"),
    ] {
        sandbox.write("v/dump.vcd", text);
        check(&sandbox, "range-dec").exits(status).complains(complaint);
    }
}
