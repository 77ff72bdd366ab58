//! Stalls, as seen at the ports of the running core.

use crate::bench::Probe;
use crate::model::Pins;
use crate::script::{Axis, Cross, Interface, Pipeline, Tap};

impl Tap {
    fn moves(self, pins: &Pins) -> bool {
        match self {
            Self::Input => pins.input.transfers(),
            Self::Request => pins.request.transfers(),
            Self::Trace => pins.trace_valid != 0,
            Self::Output => pins.output.transfers(),
        }
    }
}

#[derive(Clone, Copy)]
enum Moment {
    LastBeatRefused,
    BackPressureAtIntake,
    ResetWhileBusy,
    FullPipelineResumes,
}

const MOMENTS: &[&str] =
    &["last-beat-refused", "back-pressure-at-intake", "reset-while-busy", "full-pipeline-resumes"];

pub struct Stalls {
    pipeline: Option<Pipeline>,
    ports: Cross,
    held: Cross,
    moments: Cross,
    in_flight: u32,
    /// In the last cycle.
    busy: bool,
    refused: bool,
    /// One bit for each of the last cycles: the pipeline stood still and was full.
    stood_full: u32,
}

impl Stalls {
    pub fn new(interface: &Interface, pipeline: Option<Pipeline>) -> Self {
        let axes = [
            Axis::of("port", &["s_axis", "m_axis", "s_axis_req"]),
            Axis::of("waits-for", &["valid", "ready"]),
        ];
        let stages = pipeline.map_or(0, |pipeline| pipeline.stages);
        Self {
            pipeline,
            ports: Cross::only("handshake", axes, |[port, _]| {
                port < 2 || interface.request.is_some()
            }),
            // One more than there are, which would show that their number is wrong.
            held: Cross::only("stall", [Axis::below("full-stages", stages + 2)], |[full]| {
                (1..=stages).contains(&full)
            }),
            moments: Cross::only("flow", [Axis::of("event", MOMENTS)], |[moment]| {
                pipeline.is_some() || moment != Moment::FullPipelineResumes as u32
            }),
            in_flight: 0,
            busy: false,
            refused: false,
            stood_full: 0,
        }
    }

    pub fn crosses(self) -> [Cross; 3] {
        [self.ports, self.held, self.moments]
    }

    fn note(&mut self, moment: Moment, happens: bool) {
        if happens {
            self.moments.hit([moment as u32]);
        }
    }
}

impl Probe for Stalls {
    fn reset(&mut self) {
        self.note(Moment::ResetWhileBusy, self.busy);
        (self.in_flight, self.busy, self.refused, self.stood_full) = (0, false, false, 0);
    }

    fn cycle(&mut self, pins: &Pins) {
        for (port, channel) in (0..).zip([&pins.input, &pins.output, &pins.request]) {
            if channel.valid != channel.ready {
                self.ports.hit([port, channel.valid]);
            }
        }
        let refused = pins.output.valid > pins.output.ready;
        // Back-pressure takes a cycle to pass the output register.
        let pushed_back = refused && self.refused;
        let intake_waits = [&pins.input, &pins.request].iter().any(|port| port.valid > port.ready);
        self.note(Moment::LastBeatRefused, refused && pins.output.beat.last != 0);
        self.note(Moment::BackPressureAtIntake, pushed_back && intake_waits);

        if let Some(Pipeline { entry, exit, stages }) = self.pipeline {
            let (enters, leaves) = (entry.moves(pins), exit.moves(pins));
            let stands = pushed_back && !enters && !leaves;
            if stands && self.in_flight > 0 {
                self.held.hit([self.in_flight.min(stages + 1)]);
            }
            self.note(Moment::FullPipelineResumes, enters && self.stood_full & 3 != 0);
            self.stood_full = self.stood_full << 1 | u32::from(stands && self.in_flight == stages);
            self.in_flight = (self.in_flight + u32::from(enters)).saturating_sub(leaves.into());
        }
        self.busy = self.in_flight > 0 || pins.input.transfers() || pins.output.valid != 0;
        self.refused = refused;
    }
}
