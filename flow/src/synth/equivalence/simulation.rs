//! Runs a circuit 64 times at once, on random inputs. It only guides a proof, and decides nothing.

use super::circuit::{Circuit, Signal, variable};

pub const RUNS: usize = 64;

/// On a tour, a few cycles of random inputs branch off at these intervals.
const DETOUR_EVERY: usize = 64;
const DETOUR_CYCLES: usize = 12;

pub struct Simulation<'a> {
    circuit: &'a Circuit,
    /// For each variable, a bit for each run.
    values: Vec<u64>,
    next: Vec<u64>,
    /// For each input, the runs in which it changes.
    loose: Vec<u64>,
    random: fastrand::Rng,
}

impl<'a> Simulation<'a> {
    /// All latches are zero.
    pub fn new(circuit: &'a Circuit) -> Self {
        Self {
            circuit,
            values: vec![0; circuit.variables()],
            next: vec![0; circuit.next.len()],
            loose: vec![0; circuit.inputs],
            random: fastrand::Rng::with_seed(1),
        }
    }

    /// Lets other inputs stick, so that some runs go without a reset or a stall for long.
    pub fn shuffle(&mut self) {
        self.loose.fill_with(|| self.random.u64(..));
        self.values[1..=self.circuit.inputs].fill_with(|| self.random.u64(..));
    }

    /// Like that for some `runs`, but neighbouring inputs may stick together, mostly at zero. That
    /// gives a port small numbers.
    pub fn shuffle_by_ports(&mut self, runs: u64) {
        const PORT_INPUTS: u8 = 24;
        let (mut stuck, mut level) = (0, 0);
        for (value, loose) in self.values[1..].iter_mut().zip(&mut self.loose) {
            if self.random.u8(..PORT_INPUTS) == 0 {
                (stuck, level) = (self.random.u64(..), self.random.u64(..) & self.random.u64(..));
            }
            *value = *value & !runs | runs & (self.random.u64(..) & !stuck | stuck & level);
            *loose = *loose & !runs | runs & self.random.u64(..) & !stuck;
        }
    }

    pub fn copy_run(&mut self, from: usize, to: usize) {
        let inputs = self.values[1..=self.circuit.inputs].iter_mut();
        for word in inputs.chain(&mut self.loose).chain(&mut self.next) {
            *word = *word & !(1 << to) | (*word >> from & 1) << to;
        }
    }

    /// In the next step the inputs among `signals` are true, and the others random.
    pub fn force(&mut self, signals: &[Signal]) {
        self.shuffle();
        self.loose.fill(0);
        for &signal in signals.iter().filter(|&&signal| variable(signal) <= self.circuit.inputs) {
            self.values[variable(signal)] = !u64::from(signal % 2).wrapping_neg();
        }
    }

    /// Sets the inputs of the next step: exactly in run 0, and with a few changes in the others.
    pub fn imitate(&mut self, inputs: &[bool]) {
        self.loose.fill(0);
        for (value, &input) in self.values[1..].iter_mut().zip(inputs) {
            let changes = (0..5).fold(!1, |changes, _| changes & self.random.u64(..));
            *value = u64::from(input).wrapping_neg() ^ changes;
        }
    }

    /// Runs a miter from zeros through the design's inputs in `tour`, and shows it after each step.
    pub fn travel(&mut self, tour: &[Vec<u64>], mut visit: impl FnMut(&Self)) {
        self.next.fill(0);
        for leg in tour.chunks(DETOUR_EVERY) {
            self.loose.fill(0);
            for inputs in leg {
                let own = self.values[1..].iter_mut().step_by(2);
                own.zip(inputs).for_each(|(value, &runs)| *value = runs);
                self.step();
                visit(self);
            }
            let junction = self.next.clone();
            self.loose.fill_with(|| (0..3).fold(u64::MAX, |runs, _| runs & self.random.u64(..)));
            for _ in 0..DETOUR_CYCLES {
                self.step();
                visit(self);
            }
            self.next = junction;
        }
    }

    pub fn set_next_state(&mut self, state: &[bool]) {
        self.next = state.iter().map(|&value| u64::from(value).wrapping_neg()).collect();
    }

    pub fn next_state(&self, run: u32) -> Vec<bool> {
        self.next.iter().map(|value| value >> run & 1 == 1).collect()
    }

    pub fn next(&self) -> &[u64] {
        &self.next
    }

    /// For each latch, the runs in which it is about to change.
    pub fn changes(&self) -> impl Iterator<Item = u64> {
        let latches = &self.values[1 + self.circuit.inputs..];
        latches.iter().zip(&self.next).map(|(now, next)| now ^ next)
    }

    /// How many latches are about to change.
    pub fn activity(&self, run: u32) -> u64 {
        self.changes().map(|runs| runs >> run & 1).sum()
    }

    pub fn step(&mut self) {
        let first_latch = 1 + self.circuit.inputs;
        let first_gate = first_latch + self.next.len();
        for (value, loose) in self.values[1..].iter_mut().zip(&self.loose) {
            *value ^= loose & self.random.u64(..);
        }
        self.values[first_latch..first_gate].copy_from_slice(&self.next);
        for (index, &[a, b]) in self.circuit.gates().iter().enumerate() {
            self.values[first_gate + index] = self.value(a) & self.value(b);
        }
        self.next = self.circuit.next.iter().map(|&signal| self.value(signal)).collect();
    }

    pub fn value(&self, signal: Signal) -> u64 {
        self.values[variable(signal)] ^ u64::from(signal % 2).wrapping_neg()
    }

    pub fn word(&self, signals: &[Signal], run: u32) -> usize {
        let bit = |signal| (self.value(signal) >> run & 1) as usize;
        signals.iter().rev().fold(0, |word, &signal| 2 * word + bit(signal))
    }
}
