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
