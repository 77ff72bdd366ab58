//! Real runs of the design without a fault. Random inputs never get past a header, so these show a
//! proof what the registers hold in use. Like all simulation here, they only guide it.

use std::collections::{BTreeMap, HashMap};

use super::circuit::{Signal, variable};
use super::planted::{Planted, Ram};
use super::simulation::RUNS;

/// For each input port, bit and cycle: the runs in which it is high.
pub type Recording = BTreeMap<String, Vec<Vec<u64>>>;

/// For each cycle and input of the planted design, RAMs' data included: the runs in which it is high.
pub type Tour = Vec<Vec<u64>>;

/// The wrapper's inputs that let a reset through.
const RESET_GATE: &str = "seldom";
/// One RAM's data may be another's address.
const READ_PASSES: usize = 3;

struct Machine<'a> {
    planted: &'a Planted,
    /// For each variable.
    values: Vec<u64>,
    /// By RAM, run and address.
    words: HashMap<(usize, usize, usize), Vec<bool>>,
}

pub fn tour(planted: &Planted, recording: &Recording) -> Tour {
    let graph = &planted.graph;
    let cycles = recording.values().flatten().map(Vec::len).min().unwrap_or(0);
    let values = vec![0; graph.max_var_index + 1];
    let mut machine = Machine { planted, values, words: HashMap::new() };
    planted.port(RESET_GATE).iter().for_each(|input| machine.values[1 + input] = u64::MAX);
    let step = |cycle: usize| {
        for (name, bits) in recording {
            let pins = planted.port(name).iter().zip(bits);
            pins.for_each(|(input, cycles)| machine.values[1 + input] = cycles[cycle]);
        }
        machine.step()
    };
    (0..cycles).map(step).collect()
}

impl Machine<'_> {
    /// Gives the inputs that it had.
    fn step(&mut self) -> Vec<u64> {
        let Planted { graph, rams, .. } = self.planted;
        self.settle();
        for _ in 0..READ_PASSES {
            let before = self.values[..=graph.input_count].to_vec();
            rams.iter().enumerate().for_each(|(number, ram)| self.read(number, ram));
            if before == self.values[..=graph.input_count] {
                break;
            }
            self.settle();
        }
        rams.iter().enumerate().for_each(|(number, ram)| self.write(number, ram));
        let next = Vec::from_iter(graph.latches.iter().map(|latch| self.value(latch.next_state)));
        self.values[1 + graph.input_count..][..next.len()].copy_from_slice(&next);
        self.values[1..=graph.input_count].to_vec()
    }

    fn value(&self, signal: Signal) -> u64 {
        self.values[variable(signal)] ^ u64::from(signal % 2).wrapping_neg()
    }

    fn is_high(&self, signal: Signal, run: usize) -> bool {
        self.value(signal) >> run & 1 == 1
    }

    fn number(&self, signals: &[Signal], run: usize) -> usize {
        signals.iter().rfold(0, |number, &bit| 2 * number + usize::from(self.is_high(bit, run)))
    }

    fn settle(&mut self) {
        let graph = &self.planted.graph;
        for (index, gate) in (1 + graph.input_count + graph.latches.len()..).zip(&graph.and_gates) {
            self.values[index] = self.value(gate.inputs[0]) & self.value(gate.inputs[1]);
        }
    }

    fn read(&mut self, number: usize, ram: &Ram) {
        for port in &ram.reads {
            let mut data = vec![0; port.inputs.len()];
            for run in 0..RUNS {
                let word = self.words.get(&(number, run, self.number(&port.address, run)));
                let bits = data.iter_mut().zip(word.into_iter().flatten());
                bits.for_each(|(runs, &bit)| *runs |= u64::from(bit) << run);
            }
            port.inputs.iter().zip(data).for_each(|(input, runs)| self.values[1 + input] = runs);
        }
    }

    fn write(&mut self, number: usize, ram: &Ram) {
        for port in &ram.writes {
            let happens = port.enables.iter().fold(0, |any, &enable| any | self.value(enable));
            for run in (0..RUNS).filter(|run| happens >> run & 1 == 1) {
                let place = (number, run, self.number(&port.address, run));
                let mut word = self.words.remove(&place).unwrap_or(vec![false; port.data.len()]);
                for ((bit, &data), &enable) in word.iter_mut().zip(&port.data).zip(&port.enables) {
                    *bit = if self.is_high(enable, run) { self.is_high(data, run) } else { *bit };
                }
                self.words.insert(place, word);
            }
        }
    }
}
