//! The decoders with several streams.

use renorm_golden::Op;
use renorm_sim::Model;
use renorm_sim::bench::Stall;
use renorm_sim::stimulus::{self, Stimulus};

use crate::support::{checked, model};

/// Each with the cycles of a turn, and the symbols that a request asks for.
fn decoders(streams: u32) -> [(Model, u64, usize); 2] {
    [
        (model("range-dec", &[("STREAMS", streams), ("CONTEXTS", 5), ("WINDOW", 10)]), 16, 1),
        (model("blade-dec", &[("STREAMS", streams), ("BLOCK", 20)]), 11, 20),
    ]
}

#[test]
fn a_stream_has_a_turn_at_the_stated_distance_and_sixteen_fill_the_pipeline() {
    for streams in [2, 16] {
        for (model, turn, symbols) in decoders(streams) {
            let cycles = |rounds: usize| {
                let bins = (0..rounds * symbols).map(|n| Op::Bypass(n.count_ones() % 2 == 0));
                let stimulus = Stimulus::of_ops("even", "", bins.chain([Op::End]));
                checked(&model, &stimulus, 1, Stall::NEVER).1
            };
            let round = turn.max(streams.into());
            assert_eq!((cycles(1_100) - cycles(100) + 500) / 1_000, round, "{}", model.config);
        }
    }
}

#[test]
fn the_built_in_cases_pass_behind_a_slow_sink() {
    for streams in [2, 16] {
        for (model, ..) in decoders(streams) {
            let has_corners = |stimulus: &Stimulus| streams == 2 || stimulus.name != "corners";
            for stimulus in stimulus::built_in(&model.config).into_iter().filter(has_corners) {
                for stall in [Stall::NEVER, Stall::Percent(85)] {
                    checked(&model, &stimulus, 2, stall);
                }
            }
        }
    }
}
