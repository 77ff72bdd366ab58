use crate::support::{Sandbox, has_program};

#[test]
fn ecp5_reports_clock_and_area() {
    let report =
        Sandbox::new().run("synth mcoder-enc --target ecp5 --seeds 1 --json").exits(0).json();
    assert_eq!(
        (&report["core"], &report["brams"], &report["dsps"]),
        (&"mcoder-enc".into(), &1.into(), &0.into())
    );
    assert!(report["fmax_mhz"].as_f64().unwrap() > 100.0, "{report}");
    assert!((300..=1500).contains(&report["luts"].as_u64().unwrap()), "{report}");
    assert!(
        report["ffs"].as_u64().unwrap() > 100 && report["critical_path"]["nets"][0].is_string()
    );
}

#[test]
#[ignore = "place and route"]
fn ice40_reports_clock_and_area() {
    let report =
        Sandbox::new().run("synth mcoder-enc --target ice40 --seeds 1 --json").exits(0).json();
    assert!(report["fmax_mhz"].as_f64().unwrap() > 50.0 && report["brams"] == 2, "{report}");
    assert!((300..=1500).contains(&report["luts"].as_u64().unwrap()), "{report}");
}

#[test]
fn asic_states_memories_apart_from_gates() {
    if !has_program("sta") {
        return;
    }
    let sandbox = Sandbox::new();
    let report =
        sandbox.run("synth mcoder-enc --target asic --param CONTEXTS=512 --json").exits(0).json();
    assert_eq!(report["memory_bits"], 512 * 7);
    for (key, plausible) in
        [("gates", 2e3..1e4), ("fmax_mhz", 1e2..1e3), ("power_mw", 1e0..3e2), ("ffs", 1e2..1e3)]
    {
        assert!(plausible.contains(&report[key].as_f64().unwrap()), "{key} in {report}");
    }
    sandbox.write("junk.lib", "junk");
    sandbox
        .run("synth mcoder-enc --target asic --liberty junk.lib")
        .exits(2)
        .complains("not a Liberty file");
}

#[test]
fn a_netlist_is_checked_and_shows_what_only_synthesis_gets_wrong() {
    let sandbox = Sandbox::new();
    let fault = "s_ready <= 1'b1;\n`ifdef SYNTHESIS\ns_ready <= 1'b0;\n`endif\n";
    crate::faults::plant(&sandbox, "common/rn_skid_buffer", "s_ready <= 1'b1;\n", fault);
    let command = "verify mcoder-enc --param CONTEXTS=16 --case random";
    sandbox.run(&format!("{command} --netlist")).exits(0);
    sandbox.run(&format!("{command} --rtl faulty.v")).exits(0);
    sandbox.run(&format!("{command} --netlist --rtl faulty.v")).exits(1).complains("--netlist");
}

#[test]
fn xilinx_gives_area_and_says_that_it_has_no_clock() {
    let sandbox = Sandbox::new();
    sandbox.run("synth range-enc --target xilinx").exits(0).prints("no clock");
    let report = sandbox.run("synth range-enc --target xilinx --json").json();
    assert!(
        report["fmax_mhz"].is_null() && report["brams"] == 2 && report["dsps"] == 1,
        "{report}"
    );
    assert!((300..=1500).contains(&report["luts"].as_u64().unwrap()), "{report}");
}

#[test]
fn small_arrays_are_counted_as_flip_flops() {
    if has_program("sta") {
        let report = Sandbox::new().run("synth v2v-enc --target asic --json").exits(0).json();
        assert!(report["memory_bits"] == 0 && report["ffs"].as_u64().unwrap() > 1200, "{report}");
    }
}

#[test]
#[ignore = "place and route"]
fn memories_and_multipliers_land_in_blocks_on_every_fpga() {
    for (core, multipliers) in [
        ("mcoder-enc", 0),
        ("mcoder-dec", 0),
        ("range-enc", 1),
        ("range-dec", 1),
        ("window-enc", 2),
        ("window-dec", 2),
    ] {
        for target in ["ecp5", "ice40", "gowin", "xilinx"] {
            let command = format!("synth {core} --target {target} --seeds 1 --json");
            let report = Sandbox::new().run(&command).exits(0).json();
            let count = |key: &str| report[key].as_u64().unwrap();
            // The HX8K has no multipliers. A memory in logic would take thousands of flip-flops or LUTs.
            assert!(count("dsps") >= multipliers || target == "ice40", "{report}");
            assert!(count("brams") > 0 && count("ffs") < 4000 && count("luts") < 6000, "{report}");
        }
    }
}

#[test]
fn sweep_a_mapped_netlist_is_checked_with_its_block_rams() {
    let sandbox = Sandbox::new();
    let fault = "s_ready <= 1'b1;\n`ifdef SYNTHESIS\ns_ready <= 1'b0;\n`endif\n";
    crate::faults::plant(&sandbox, "common/rn_skid_buffer", "s_ready <= 1'b1;\n", fault);
    let command =
        "verify mcoder-enc --param CONTEXTS=256 --case forwarding --netlist --target ice40";
    sandbox.run(command).exits(0);
    sandbox.run(&format!("{command} --rtl faulty.v")).exits(1).complains("--target ice40");
}

#[test]
fn sweep_a_rom_that_does_not_fill_its_ice40_block_ram_keeps_its_contents() {
    let command = "verify blade-enc --param BLOCK=8 --case random --netlist --target ice40";
    Sandbox::new().run(command).exits(0);
}
