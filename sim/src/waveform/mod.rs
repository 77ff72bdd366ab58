//! Checks a waveform from another simulator: golden is given what the core was given there.

mod dump;

use renorm_formats::Data;

use crate::bench::checker::Checker;
use crate::bench::{Mismatch, Outcome};
use crate::interface::Wiring;
use crate::model::{Channel, Pins};
use crate::script::{Feed, Script};
use crate::{Beat, Config, Error, Result, Word};
use dump::Dump;

/// The beats between two resets are held in memory.
pub(crate) const MOST_BEATS: usize = 10_000_000;

pub struct Checked {
    /// Its symbols and cycles are summed over the stretches between resets, and a mismatch's cycle
    /// counts the file's rising edges.
    pub outcome: Outcome,
    /// The time of the mismatch, in the file's unit.
    pub time: Option<u64>,
}

/// `scope` names the instance of the core.
pub fn check(config: &Config, file: &Data, scope: &str) -> Result<Checked> {
    let interface = config.interface();
    let wiring: Vec<Wiring> =
        interface.stream_wiring().into_iter().chain(interface.trace_wiring()).collect();
    // One reader runs ahead to the next reset, to find out what the core is given until then.
    let mut ahead = Cycles::new(Dump::open(file, scope, wiring.clone())?);
    let mut cycles = Cycles::new(Dump::open(file, scope, wiring)?);
    let mut outcome = Outcome { symbols: 0, cycles: 0, mismatch: None };
    while ahead.skip_reset()? && cycles.skip_reset()? {
        let (script, traces) = ahead.expectations(config, file)?;
        let has_port = |name: &str| {
            cycles.dump.ports().any(|port| port.name == name) && (traces || name != "trace_valid")
        };
        let mut checker = Checker::of_script(interface.clone(), script, has_port);
        let fault = cycles.check(&mut checker)?;
        outcome.symbols += fault.as_ref().map_or(checker.script.symbols, |fault| fault.symbol);
        outcome.cycles += checker.busy_until;
        if let Some(fault) = fault {
            outcome.mismatch = Some(Mismatch { cycle: cycles.count - 1, ..fault });
            return Ok(Checked { outcome, time: Some(cycles.dump.time) });
        }
    }
    if outcome.symbols == 0 {
        let cause = "the core is not given any symbol after a reset, so there is nothing to check";
        return Err(Error::Usage(format!("{}: {cause}", file.name())));
    }
    Ok(Checked { outcome, time: None })
}

/// A dump as the bench would have seen it.
struct Cycles {
    dump: Dump,
    pins: Pins,
    /// Set where `pins` has an unknown bit.
    unknown: Pins,
    count: u64,
    ended: bool,
}

impl Cycles {
    fn new(dump: Dump) -> Self {
        Self { dump, pins: Pins::default(), unknown: Pins::default(), count: 0, ended: false }
    }

    fn advance(&mut self) -> Result<()> {
        self.ended = !self.dump.next_edge()?;
        self.count += u64::from(!self.ended);
        for (wire, sample) in self.dump.wiring.iter().zip(self.dump.samples()) {
            set(&mut self.pins, &wire.member, sample.bits);
            set(&mut self.unknown, &wire.member, sample.unknown);
        }
        Ok(())
    }

    fn is_running(&self) -> bool {
        !self.ended && self.pins.rst == 0
    }

    /// Goes to the first cycle after the next reset, if there is one.
    fn skip_reset(&mut self) -> Result<bool> {
        while self.is_running() {
            self.advance()?;
        }
        while !self.ended && self.pins.rst != 0 {
            self.advance()?;
        }
        Ok(!self.ended)
    }

    /// What golden makes of the beats up to the next reset, and whether the trace port is in use.
    fn expectations(&mut self, config: &Config, file: &Data) -> Result<(Script, bool)> {
        let (mut inputs, mut requests, mut traces) = (Vec::new(), Vec::new(), false);
        while self.is_running() {
            inputs.extend(self.pins.input.transfers().then_some(self.pins.input.beat));
            requests.extend(self.pins.request.transfers().then_some(self.pins.request.beat));
            traces |= self.pins.trace_valid != 0;
            if inputs.len() + requests.len() > MOST_BEATS {
                return Err(Error::Usage(format!(
                    "{}: over {MOST_BEATS} beats go in without a reset",
                    file.name()
                )));
            }
            self.advance()?;
        }
        let mut script = Script::default();
        (config.core.oracle)(config, Feed::empty()).observe(&inputs, &requests, &mut script)?;
        script.inputs.clear();
        script.requests.clear();
        Ok((script, traces))
    }

    /// Checks the cycles up to the next reset.
    fn check(&mut self, checker: &mut Checker) -> Result<Option<Mismatch>> {
        while self.is_running() {
            if let Some(signal) = self.unknown_signal() {
                return Ok(Some(checker.fault("unknown value", signal, "0 or 1", "X or Z")));
            }
            if let Some(fault) = checker.check(&self.pins)? {
                return Ok(Some(*fault));
            }
            self.advance()?;
        }
        // A reset may cut a stream short; the file's end may not.
        Ok((self.ended && !checker.is_done()).then(|| checker.overdue("before the waveform ends")))
    }

    /// An unknown in what the core is given counts as 0, since unused fields may hold one.
    fn unknown_signal(&self) -> Option<&'static str> {
        let Pins { input, request, output, rst, trace, .. } = &self.unknown;
        let beat = &self.pins.output.beat;
        let has_keep = self.dump.ports().any(|port| port.name == "m_axis_tkeep");
        let is_null = |lane: u32| has_keep && beat.keep >> lane & 1 == 0;
        let data = (0..Word::BITS / 8)
            .any(|lane| !is_null(lane) && output.beat.data.get(8 * lane, 8) != 0);
        let rest = Beat { data: Word::default(), ..output.beat } != Beat::default();
        let signals = [
            ("rst", *rst != 0),
            ("the handshake of s_axis", input.valid | input.ready != 0),
            ("the handshake of s_axis_req", request.valid | request.ready != 0),
            ("the handshake of m_axis", output.valid | output.ready != 0),
            ("the beat on m_axis", self.pins.output.valid != 0 && (data || rest)),
            ("trace_data", self.pins.trace_valid != 0 && *trace != Word::default()),
        ];
        signals.into_iter().find_map(|(signal, is_unknown)| is_unknown.then_some(signal))
    }
}

/// Sets the member of `pins` that a [`Wiring`] names.
fn set(pins: &mut Pins, member: &str, value: Word) {
    let (channel, signal): (&mut Channel, &str) = match member.split_once('.') {
        Some(("input", signal)) => (&mut pins.input, signal),
        Some(("request", signal)) => (&mut pins.request, signal),
        Some((_, signal)) => (&mut pins.output, signal),
        None if member == "rst" => return pins.rst = value.0[0],
        None if member == "trace_valid" => return pins.trace_valid = value.0[0],
        None => return pins.trace = value,
    };
    *match signal {
        "valid" => &mut channel.valid,
        "ready" => &mut channel.ready,
        "beat.keep" => &mut channel.beat.keep,
        "beat.last" => &mut channel.beat.last,
        "beat.user" => &mut channel.beat.user,
        "beat.id" => &mut channel.beat.id,
        _ => return channel.beat.data = value,
    } = value.0[0];
}
