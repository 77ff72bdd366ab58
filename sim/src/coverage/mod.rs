//! What the runs of a core reach: lines and toggles of its RTL, and functional points.

mod code;
mod cross;
mod forwarding;
mod operations;
mod report;
mod stalls;
mod waivers;

use std::path::Path;

use renorm_flow::IoContext;

use crate::bench::{self, Observer, Outcome, Run, Stall};
use crate::script::Script;
use crate::stimulus::Stimulus;
use crate::{Config, Model, Result};
use code::Counters;
pub use code::Place;
pub(crate) use cross::{Axis, Cross};
pub(crate) use forwarding::Forwarding;
pub(crate) use operations::{Answers, Operations, drain};
pub use report::{Hole, Measure, Report, Waiver};
pub(crate) use stalls::{Pipeline, Stalls, Tap};
pub use waivers::Waivers;

/// A core's functional coverage.
pub(crate) struct Plan {
    pub monitor: Box<dyn Monitor>,
    /// `None` if it never stops.
    pub pipeline: Option<Pipeline>,
    /// Stimulus for the points that the other built-in ones leave to chance.
    pub gaps: Option<fn(&Config) -> Stimulus>,
}

/// Follows a script with the golden model, apart from the checked run so as not to slow it.
pub(crate) trait Monitor {
    /// Takes the events that it needs out of `script`, which keeps being extended.
    fn follow(&mut self, script: &mut Script);
    fn crosses(self: Box<Self>) -> Vec<Cross>;
}

/// Every point of a core, and whether it was reached.
#[derive(Default)]
pub struct Coverage {
    counters: Counters,
    crosses: Vec<Cross>,
}

impl Coverage {
    /// Adds another run on the same model.
    pub fn merge(&mut self, other: Self) {
        self.counters.merge(other.counters);
        if self.crosses.is_empty() {
            self.crosses = other.crosses;
        } else {
            self.crosses.iter_mut().zip(&other.crosses).for_each(|(own, other)| own.merge(other));
        }
    }
}

/// The further built-in stimulus that closing this core's coverage takes, if any.
pub fn gaps(config: &Config) -> Option<Stimulus> {
    (config.core.coverage)(config).gaps.map(|make| make(config))
}

/// A checked run on a model built with coverage. The file `scratch` is overwritten.
pub fn run(
    model: &Model,
    run: Run,
    observer: &mut dyn Observer,
    scratch: &Path,
) -> Result<(Outcome, Coverage)> {
    let config = &model.config;
    let Plan { mut monitor, pipeline, .. } = (config.core.coverage)(config);
    let is_ours = !model.foreign && model.binding.has("trace_valid");
    let mut stalls = Stalls::new(&config.interface(), pipeline.filter(|_| is_ours));
    let outcome = bench::count(model, run, observer, &mut stalls, scratch)?;
    let text = std::fs::read(scratch).at(scratch)?;
    let mut counters = Counters::parse(&String::from_utf8_lossy(&text))?;

    let passed = outcome.mismatch.is_none();
    if passed {
        follow(config, run, &mut *monitor)?;
    }
    let mut crosses = monitor.crosses();
    crosses.extend(stalls.crosses());
    for cross in &mut crosses {
        if !passed || (cross.needs_full_rate && run.stall != Stall::NEVER) {
            cross.forget();
        }
    }
    if !passed {
        counters.forget();
    }
    Ok((outcome, Coverage { counters, crosses }))
}

/// Makes the script of `run` again, for `monitor`.
fn follow(config: &Config, run: Run, monitor: &mut dyn Monitor) -> Result<()> {
    let mut oracle = run.stimulus.oracle(config, run.seed)?;
    let mut script = Script::default();
    loop {
        let goes_on = oracle.extend(&mut script)?;
        monitor.follow(&mut script);
        script = Script { symbols: script.symbols, ..Script::default() };
        if !goes_on {
            return Ok(());
        }
    }
}

#[cfg(test)]
mod tests {
    use renorm_golden::Op;
    use renorm_golden::mcoder::Context;

    use super::*;
    use crate::{CORES, find_core, stimulus};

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
                    coverage.merge(Coverage {
                        crosses: followed(&config, &case),
                        ..Coverage::default()
                    });
                }
                let report =
                    Report::new(&coverage, &crate::Library::new(Vec::new()), &config, &waivers);
                let wrong = report.functional.holes.iter().chain(&report.unplanned);
                assert_eq!(wrong.map(Hole::to_string).collect::<Vec<_>>(), [""; 0], "{config}");
                assert!(report.functional.hit > 50);
            }
        }
    }
}
