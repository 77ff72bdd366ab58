//! The scoreboard, on the pins of our cores as they are and with faults planted in them.

use renorm_sim::bench::scoreboard::{Channel, Failure, Pins, Port, Scoreboard};
use renorm_sim::bench::{self, Probe, Run, Stall};
use renorm_sim::stimulus::{self, Stimulus};
use renorm_sim::{Beat, CORES, Config, Model, find_core};

use crate::support::library;

#[derive(Default)]
struct Recording(Vec<Pins>);

impl Probe for Recording {
    fn reset(&mut self) {
        self.0.push(Pins { rst: 1, ..Pins::default() });
    }

    fn cycle(&mut self, pins: &Pins) {
        self.0.push(*pins);
    }
}

/// With stalls and resets. Also gives the symbols after the last reset.
fn record(config: &Config, stimulus: &Stimulus) -> (Vec<Pins>, u64) {
    let (model, mut pins) = (Model::build(&library(), config).unwrap(), Recording::default());
    let run = Run { stimulus, seed: 3, stall: Stall::Percent(30) };
    let outcome = bench::probed(&model, run, &mut pins).unwrap();
    assert_eq!(outcome.mismatch, None);
    (pins.0, outcome.symbols)
}

fn scoreboard(config: &Config, more: &[(&'static str, u32)]) -> Scoreboard {
    let settings = config.values().chain(more.iter().copied());
    Scoreboard::new(config.core, &settings.collect::<Vec<_>>()).unwrap()
}

/// The first failure, and the cycle in which it is reported.
fn failure(config: &Config, pins: &[Pins]) -> (usize, String) {
    let mut scoreboard = scoreboard(config, &[("TRACE", 1)]);
    let early = pins.iter().position(|pins| scoreboard.cycle(pins, 0).is_err());
    match scoreboard.finish() {
        Err(Failure::Mismatch(text)) => (early.unwrap_or(pins.len()), text),
        other => panic!("{config}: {other:?}"),
    }
}

fn passes(config: &Config, stimulus: &Stimulus) -> Vec<Pins> {
    let (pins, symbols) = record(config, stimulus);
    let mut scoreboard = scoreboard(config, &[("TRACE", 1)]);
    pins.iter().for_each(|pins| scoreboard.cycle(pins, 0).unwrap());
    scoreboard.finish().unwrap();
    let count = |is: fn(&Pins) -> bool| pins.iter().filter(|pins| is(pins)).count() as u64;
    let counts = scoreboard.counts();
    assert_eq!(counts.beats, count(|pins| pins.output.transfers()), "{config}");
    assert_eq!(counts.states, count(|pins| pins.trace_valid != 0), "{config}");
    assert!(counts.symbols >= symbols && counts.due_beats + counts.unjudged == 0, "{config}");
    pins
}

fn is_judged(config: &Config) {
    passes(config, &stimulus::find(config, "hostile").unwrap());
    let pins = passes(config, &stimulus::mixed(config.contexts(), 20_000));
    let start = pins.iter().rposition(|pins| pins.rst != 0).unwrap();
    let pins = &pins[start..];
    let cycles = |is: &dyn Fn(usize) -> bool| Vec::from_iter((1..pins.len()).filter(|&n| is(n)));
    let planted = |cycle: usize, change: &dyn Fn(&mut Pins), words: &str| {
        let mut pins = pins.to_vec();
        change(&mut pins[cycle]);
        let (reported, text) = failure(config, &pins);
        assert!(text.contains(words), "{text} lacks {words}");
        reported
    };
    let is_stalled = |n: usize| pins[n].output.valid > pins[n].output.ready;
    let is_whole = |n: usize| pins[n].output.beat.last == 0 || config.core.name.contains("-dec");
    let fresh = cycles(&|n| pins[n].output.transfers() && !is_stalled(n - 1) && is_whole(n));
    let (stalled, states) = (cycles(&is_stalled), cycles(&|n| pins[n].trace_valid != 0));
    let judges_at_once = !["hevc", "v2v"].contains(&config.core.coder);

    for cycle in fresh.iter().copied().step_by(fresh.len() / 5) {
        let reported = planted(cycle, &|pins| pins.output.beat.data.0[0] ^= 1, "wrong beat");
        assert!(reported == cycle || !judges_at_once, "{config}: {cycle} at {reported}");
    }
    let state = states[states.len() / 2];
    planted(state, &|pins| pins.trace.0[0] ^= 1, &format!("cycle {state}:"));
    planted(stalled[0] + 1, &|pins| pins.output.valid = 0, "change while stalled");
    let last = *cycles(&|n| pins[n].output.transfers()).last().unwrap();
    planted(pins.len() - 1, &|late| late.output = pins[last].output, "surplus beat");
    let (_, text) = failure(config, &pins[..last]);
    assert!(text.contains("missing") && text.contains("beats still due: 1"), "{text}");
}

#[test]
fn every_core_passes_and_planted_faults_do_not() {
    CORES.iter().for_each(|core| is_judged(&core.covered_configs().unwrap()[0]));
}

#[test]
fn sweep_so_it_is_in_the_other_covered_configurations() {
    CORES.iter().for_each(|core| core.covered_configs().unwrap()[1..].iter().for_each(is_judged));
}

fn default(core: &str) -> Config {
    find_core(core).unwrap().configure::<&str>(&[]).unwrap()
}

#[test]
fn a_decoder_that_stops_in_the_middle_of_its_payload_hangs() {
    for config in ["range-dec", "blade-dec", "hevc-dec", "v2v-dec", "mcoder-enc"].map(default) {
        let (mut pins, _) = record(&config, &stimulus::mixed(config.contexts(), 20_000));
        let is_in_payload = |pins: &Pins| pins.input.transfers() && pins.input.beat.last == 0;
        pins.truncate(pins.iter().rposition(is_in_payload).unwrap() + 1);
        let last = pins.last_mut().unwrap();
        (last.input.ready, last.output.ready) = (0, 1);
        let request =
            Channel { ready: 0, valid: last.request.valid & !last.request.ready, ..last.request };
        let stuck = Pins { input: last.input, request, ..Pins::default() };
        pins.extend(std::iter::repeat_n(stuck, 100_010));
        let (reported, text) = failure(&config, &pins);
        assert!(reported < pins.len() && text.contains("hang"), "{text}");
    }
}

/// The bytes of `beats` in beats of so many `lanes`.
fn dealt(beats: impl Iterator<Item = Beat>, ours: u32, lanes: usize) -> Vec<Beat> {
    let (mut dealt, mut bytes) = (Vec::new(), Vec::new());
    for beat in beats {
        bytes.extend(beat.input_bytes(ours));
        if beat.last != 0 {
            dealt.extend(bytes.chunks(lanes).map(|bytes| Beat::of_bytes(bytes, false)));
            let last = dealt.last_mut().unwrap();
            (last.last, last.user, bytes) = (1, beat.user, Vec::new());
        }
    }
    dealt
}

#[test]
fn payloads_may_have_other_widths_and_the_ports_may_be_read_one_after_another() {
    for (core, port, ours, signal) in [
        ("blade-enc", Port::Output, 4, "m_axis_tdata"),
        ("mcoder-dec", Port::Input, 1, "s_axis_tdata"),
    ] {
        let config = default(core);
        let (pins, _) = record(&config, &stimulus::mixed(config.contexts(), 5_000));
        let pins = &pins[pins.iter().rposition(|pins| pins.rst != 0).unwrap()..];
        for lanes in [1, 3, 32] {
            let mut scoreboard = scoreboard(&config, &[(signal, 8 * lanes as u32)]);
            for each in [Port::Request, Port::Input, Port::Output] {
                let channels = pins.iter().map(|p| [p.input, p.request, p.output][each as usize]);
                let beats = channels.filter(Channel::transfers).map(|channel| channel.beat);
                let beats = if each == port { dealt(beats, ours, lanes) } else { beats.collect() };
                beats.iter().for_each(|beat| scoreboard.transfer(each, beat).unwrap());
            }
            scoreboard.finish().unwrap();
        }
    }
}

#[test]
fn an_unknown_value_counts_only_after_the_first_reset() {
    let mut scoreboard = scoreboard(&default("vlc-enc"), &[]);
    scoreboard.cycle(&Pins::default(), 0x3f).unwrap();
    scoreboard.cycle(&Pins { rst: 1, ..Pins::default() }, 0x3e).unwrap();
    let text = scoreboard.cycle(&Pins::default(), 1 << 3).unwrap_err().to_string();
    assert!(text.contains("unknown value at value 0, cycle 2: the handshake of m_axis"), "{text}");
}
