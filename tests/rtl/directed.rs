use std::iter::repeat_n;

use renorm_golden::Op;
use renorm_sim::CORES;
use renorm_sim::bench::Stall;
use renorm_sim::stimulus::{self, Stimulus};

use crate::support::{checked, model, payload};

#[test]
fn each_corner_case_passes_alone_and_with_a_stall_on_and_before_the_last_beat() {
    for core in CORES {
        let model = model(core.name, &[]);
        for case in stimulus::corners(&model.config) {
            let (beats, cycles) = checked(&model, &case, 1, Stall::NEVER);
            for distance in [0, 1].into_iter().filter(|&distance| distance < beats.len()) {
                let (_, stalled_cycles) = checked(&model, &case, 1, Stall::BeforeLast(distance));
                assert!(stalled_cycles > cycles || distance > 0, "{} on {}", core.name, case.name);
            }
        }
    }
}

#[test]
fn a_lone_terminate_bin_is_fe_80() {
    let stimulus = Stimulus::of_ops("lone", "", [Op::Terminate(true)]);
    assert_eq!(
        payload(&checked(&model("mcoder-enc", &[]), &stimulus, 1, Stall::NEVER).0),
        [0xfe, 0x80]
    );
}

#[test]
fn a_repeated_context_runs_at_one_bin_per_cycle() {
    let stimulus = |bins| {
        Stimulus::of_ops(
            "repeat",
            "",
            repeat_n(Op::Decision { context: 3, bin: false }, bins).chain([Op::End]),
        )
    };
    for core in ["mcoder-enc", "mcoder-dec"] {
        let model = model(core, &[]);
        let cycles = |bins| checked(&model, &stimulus(bins), 1, Stall::NEVER).1;
        assert!((cycles(11_000) - cycles(1_000)).abs_diff(10_000) <= 2, "{core}");
    }
}

#[test]
fn a_pending_run_is_flagged_only_beyond_the_counter() {
    let model = model("mcoder-enc", &[("CONTEXTS", 5), ("PENDING_BITS", 3)]);
    let flags = |run: usize| {
        let bins = repeat_n(b"10000000", run + 1).flatten().map(|&digit| Op::Bypass(digit == b'1'));
        let stimulus = Stimulus::of_ops("run", "", bins.chain([Op::End, Op::End]));
        let (beats, _) = checked(&model, &stimulus, 1, Stall::NEVER);
        beats.iter().filter(|beat| beat.last == 1).map(|beat| beat.user).collect::<Vec<_>>()
    };
    assert_eq!((flags(8), flags(9)), (vec![0, 0], vec![1, 0]));
}
