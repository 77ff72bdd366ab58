//! The inputs of 64 short runs, which show the prover a core at work.

use renorm_flow::synth::Recording;
use renorm_flow::{Direction, Port};
use renorm_sim::bench::scoreboard::Pins;
use renorm_sim::bench::{self, Probe, Run, Stall};
use renorm_sim::{Model, stimulus};

use crate::error::Result;

const CYCLES: usize = 4096;
const SYMBOLS: u64 = 4000;

struct Recorder(Vec<Pins>);

impl Probe for Recorder {
    fn reset(&mut self) {
        self.cycle(&Pins { rst: 1, ..Pins::default() });
    }

    fn cycle(&mut self, pins: &Pins) {
        self.0.extend((self.0.len() < CYCLES).then_some(*pins));
    }
}

/// A run that ends early starts again.
pub fn record(model: &Model, ports: &[Port]) -> Result<Recording> {
    let inputs = ports.iter().filter(|port| port.direction == Direction::Input);
    let silent = |port: &Port| (port.name.clone(), vec![vec![0; CYCLES]; port.width as usize]);
    let mut recording = Recording::from_iter(inputs.map(silent));
    let stimulus = &stimulus::mixed(model.config.contexts(), SYMBOLS);
    for run in 0..u64::BITS {
        let stall = if run % 4 == 0 { Stall::Percent(30) } else { Stall::NEVER };
        let mut recorder = Recorder(vec![Pins { rst: 1, ..Pins::default() }]);
        bench::probed(model, Run { stimulus, seed: run.into(), stall }, &mut recorder)?;
        for (name, bits) in &mut recording {
            let level = pin(name);
            for (bit, cycles) in (0..).zip(bits) {
                let pairs = cycles.iter_mut().zip(recorder.0.iter().cycle());
                pairs.for_each(|(runs, pins)| *runs |= u64::from(level(pins, bit) & 1) << run);
            }
        }
    }
    Ok(recording)
}

/// Reads a port from a given bit up.
fn pin(name: &str) -> impl Fn(&Pins, u32) -> u32 {
    let is_request = name.starts_with("s_axis_req_");
    let signal = name.rsplit('_').next().unwrap_or(name);
    move |pins, bit| {
        let channel = if is_request { &pins.request } else { &pins.input };
        match signal {
            "tdata" => channel.beat.data.get(bit, 1),
            "tvalid" => channel.valid,
            "tkeep" => channel.beat.keep >> bit,
            "tlast" => channel.beat.last,
            "tuser" => channel.beat.user >> bit,
            "tid" => channel.beat.id >> bit,
            "tready" => pins.output.ready,
            _ => pins.rst,
        }
    }
}
