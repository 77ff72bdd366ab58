use crate::support::{Sandbox, quoted, repository_file};

#[test]
fn every_core_passes_the_built_in_stimulus() {
    pass(renorm_sim::CORES.iter().map(|core| core.covered_configs().unwrap().remove(0)));
}

#[test]
fn sweep_every_other_covered_configuration_does_too() {
    pass(renorm_sim::CORES.iter().flat_map(|core| core.covered_configs().unwrap().split_off(1)));
}

fn pass(configs: impl Iterator<Item = renorm_sim::Config>) {
    let sandbox = Sandbox::new();
    for config in configs {
        let params: String =
            config.values().map(|(name, value)| format!(" --param {name}={value}")).collect();
        let runs =
            sandbox.run(&format!("verify {} --json{params}", config.core.name)).exits(0).json();
        assert!(runs.as_array().unwrap().len() >= 4);
        for run in runs.as_array().unwrap() {
            assert!(run["passed"] == true && run["symbols"].as_u64().unwrap() > 1000, "{run}");
        }
    }
}

#[test]
fn the_frozen_trace_still_codes_to_its_bytes() {
    let trace = quoted(&repository_file("tests/data/sample.bins"));
    let table = Sandbox::new()
        .run(&format!("verify mcoder-enc mcoder-dec --input {trace}"))
        .exits(0)
        .text();
    assert_eq!(table.matches("pass, with all").count(), 2, "{table}");
}

#[test]
fn a_wrong_expect_line_fails_either_core() {
    let sandbox = Sandbox::new();
    sandbox.write("t.bins", "t 1\nexpect fe80\nt 1\nexpect fe81\n");
    for core in ["mcoder-enc", "mcoder-dec"] {
        let run = sandbox
            .run(&format!("verify {core} --input t.bins --json"))
            .exits(1)
            .complains("t.bins:4:");
        assert_eq!(run.json()[0]["passed"], false);
    }
}

#[test]
fn a_run_depends_on_its_seed_and_on_nothing_else() {
    let sandbox = Sandbox::new();
    let run = |seed| {
        sandbox
            .run(&format!("verify mcoder-dec --case random --stall 50 --seed {seed} --json"))
            .json()
    };
    assert_eq!(run(5), run(5));
    assert_ne!(run(5)[0]["cycles"], run(6)[0]["cycles"]);
}

#[test]
fn heavy_stalls_cost_cycles_and_do_not_trip_the_watchdog() {
    let cycles = |stall| {
        let command =
            format!("verify mcoder-enc mcoder-dec --case always-mps --stall {stall} --json");
        Sandbox::new().run(&command).exits(0).json()[1]["cycles"].as_u64().unwrap()
    };
    assert!(cycles(99) > 5 * cycles(0));
}

#[test]
fn waves_of_a_passing_run_show_inner_signals() {
    let sandbox = Sandbox::new();
    sandbox.run("verify mcoder-enc --case back-to-back --waves 'a b.vcd'").exits(0);
    assert!(String::from_utf8(sandbox.read("a b.vcd")).unwrap().contains("range_q"));
}
