//! The cores' coverage plans, followed without a simulation.

use renorm_golden::Op;
use renorm_golden::mcoder::Context;

use super::{CORES, find_core};
use crate::bench::{Run, Stall};
use crate::coverage::{Coverage, Hole, Report, Waivers, follow, gaps};
use crate::model::library::Library;
use crate::script::{Config, Cross, Stimulus};
use crate::stimulus;

fn followed(config: &Config, stimulus: &Stimulus) -> Vec<Cross> {
    let mut monitor = (config.core.coverage)(config).monitor;
    follow(config, Run { stimulus, seed: 1, stall: Stall::NEVER }, &mut *monitor).unwrap();
    monitor.crosses()
}

fn hits(core: &str, settings: &[(&str, u32)], ops: &[Op], group: &str) -> Vec<String> {
    let config = find_core(core).unwrap().configure(settings).unwrap();
    let crosses = followed(&config, &Stimulus::of_ops("", "", ops.to_vec()));
    let cross = crosses.iter().find(|cross| cross.name == group).unwrap();
    cross.points().filter(|point| point.hit).map(|point| point.name).collect()
}

const fn decision(context: u16, bin: bool) -> Op {
    Op::Decision { context, bin }
}

#[test]
fn an_mcoder_bin_hits_its_own_transition_and_shift() {
    // The LPS of state 62 gets 9 of 510, which five shifts make 288.
    let load = Op::Load { context: 3, value: Context::new(62, true).unwrap() };
    let ops = [load, decision(3, false), decision(4, false), Op::End];
    for core in ["mcoder-enc", "mcoder-dec"] {
        assert_eq!(
            hits(core, &[], &ops, "transition"),
            ["state=0 mps=0 quarter=0 outcome=mps", "state=62 mps=1 quarter=3 outcome=lps"]
        );
        assert_eq!(hits(core, &[], &ops, "shift"), ["bits=1", "bits=5"]);
    }
}

#[test]
fn forwarding_counts_beats_and_lanes() {
    let ops = [0, 1, 2, 1, 3, 4, 0].map(|context| decision(context, true));
    let ops = [&ops[..], &[Op::End]].concat();
    assert_eq!(
        hits("mcoder-enc", &[("LANES", 4)], &ops, "forwarding"),
        ["after=decision distance=0 from=1 to=3", "after=decision distance=1 from=0 to=2"]
    );
    for core in ["mcoder-enc", "mcoder-dec", "range-enc", "range-dec"] {
        assert_eq!(hits(core, &[], &ops, "forwarding"), ["after=decision distance=2"]);
    }
}

#[test]
fn a_first_blade_block_hits_one_subgroup_of_the_first_table() {
    let ops = [&[Op::Bypass(false); 8][..], &[Op::End]].concat();
    for core in ["blade-enc", "blade-dec"] {
        assert_eq!(hits(core, &[("BLOCK", 8)], &ops, "subgroup"), ["t=0 s=0 k=0 j=0"]);
    }
}

/// All but the stall points, which take a simulation.
#[test]
fn built_in_stimulus_hits_the_planned_points_and_no_others() {
    let waivers = Waivers::built_in().unwrap();
    for core in CORES {
        for settings in [&[][..], core.fastest] {
            let config = core.configure(settings).unwrap();
            let mut coverage = Coverage::default();
            for case in stimulus::built_in(&config).into_iter().chain(gaps(&config)) {
                coverage.merge(Coverage::of_crosses(followed(&config, &case)));
            }
            let report = Report::new(&coverage, &Library::new(Vec::new()), &config, &waivers);
            let wrong = report.functional.holes.iter().chain(&report.unplanned);
            assert_eq!(wrong.map(Hole::to_string).collect::<Vec<_>>(), [""; 0], "{config}");
            assert!(report.functional.hit > 50);
        }
    }
}
