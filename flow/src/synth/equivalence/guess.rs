//! What simulation suggests for a proof. A wrong guess can only make the proof fail.

use std::collections::BTreeSet;

use super::miter::{Miter, Renaming};
use super::simulation::Simulation;
use super::tour::Tour;

/// Gates times cycles, for one simulation.
const EFFORT: usize = 200_000_000;
/// Or longer, to see the contexts swept.
const LONG_RUN: usize = 2048;
const SHORT_RUN: usize = 48;

/// The copies of a miter that shares nothing, as they run.
pub struct Watch<'a> {
    miter: &'a Miter,
    simulation: Simulation<'a>,
    cycles: usize,
    long_run: usize,
    /// The runs in which the copies have differed outside.
    pub parted: u64,
    /// For each register.
    pub always_equal: Vec<bool>,
}

/// Strikes off the registers that differ, and gives the runs in which the copies differ outside.
fn compare(miter: &Miter, simulation: &Simulation, always_equal: &mut [bool]) -> u64 {
    for (equal, &differs) in always_equal.iter_mut().zip(&miter.registers) {
        *equal &= simulation.value(differs) == 0;
    }
    simulation.value(miter.outside)
}

impl<'a> Watch<'a> {
    pub fn new(miter: &'a Miter) -> Self {
        Self {
            miter,
            simulation: Simulation::new(&miter.circuit),
            cycles: (EFFORT / miter.circuit.variables()).clamp(LONG_RUN, 4 * LONG_RUN),
            long_run: LONG_RUN.max(miter.sweep + LONG_RUN / 2),
            parted: 0,
            always_equal: vec![true; miter.registers.len()],
        }
    }

    fn step(&mut self, shuffles: bool) {
        if shuffles {
            self.simulation.shuffle();
        }
        self.simulation.step();
        self.parted |= compare(self.miter, &self.simulation, &mut self.always_equal);
    }

    /// Runs from zeros, and returns the busiest state. A proof starts there, as from zeros the solver
    /// would learn only that nothing happens until the sweep is over.
    pub fn long_runs(&mut self, tour: &Tour) -> Vec<bool> {
        let (miter, mut run) = (self.miter, 0);
        let mut busiest = ((false, 0), self.simulation.next_state(run));
        let mut rate = |simulation: &Simulation| {
            run = (run + 1) % u64::BITS;
            let offers = simulation.value(miter.offers) >> run & 1 == 1;
            let activity = (offers, simulation.activity(run));
            if activity > busiest.0 {
                busiest = (activity, simulation.next_state(run));
            }
        };
        for cycle in 0..self.cycles.max(self.long_run) {
            self.step(cycle % self.long_run == 0);
            rate(&self.simulation);
        }
        self.simulation.travel(tour, |simulation| {
            self.parted |= compare(miter, simulation, &mut self.always_equal);
            rate(simulation);
        });
        busiest.1
    }

    pub fn short_runs(&mut self, start: &[bool]) {
        for cycle in 0..self.cycles {
            if cycle % SHORT_RUN == 0 {
                self.simulation.set_next_state(start);
            }
            self.step(cycle % SHORT_RUN == 0);
        }
    }

    /// Follows a solver's counterexample and runs like it, which shows what else may differ.
    pub fn replay(&mut self, mut state: Vec<bool>, inputs: &[Vec<bool>]) {
        // The solver saw one latch for each register that it shared.
        for (pair, _) in state.chunks_mut(2).zip(&self.always_equal).filter(|(_, equal)| **equal) {
            pair[1] = pair[0];
        }
        for _ in 0..self.cycles / (inputs.len() + SHORT_RUN) / 4 + 1 {
            self.simulation.set_next_state(&state);
            for inputs in inputs {
                self.simulation.imitate(inputs);
                self.step(false);
            }
            (0..SHORT_RUN).for_each(|cycle| self.step(cycle == 0));
        }
    }

    /// Under which the two copies might be alike, if the fault has moved the contexts in their RAM or
    /// has changed the order of the sweep.
    pub fn renaming(mut self) -> Option<Renaming> {
        let write = self.miter.context_write.as_ref()?;
        let bits = write.addresses[0].len();
        let (mut swept, mut seen) = (vec![None; 1 << bits], BTreeSet::new());
        for cycle in 0..self.cycles.max(self.long_run) {
            self.step(cycle % self.long_run == 0);
            let happens = self.simulation.value(write.happens) & !self.parted;
            for run in (0..u64::BITS).filter(|run| happens >> run & 1 == 1) {
                let [good, bad] = write.addresses.each_ref().map(|a| self.simulation.word(a, run));
                swept[good].get_or_insert(bad);
                seen.insert((good, bad));
            }
        }
        // Without a sweep, some addresses may never be written.
        let mut unused = (0..swept.len()).filter(|&address| !swept.contains(&Some(address)));
        let addresses = swept.iter().map(|address| address.or_else(|| unused.next()));
        let addresses: Vec<usize> = addresses.collect::<Option<_>>()?;
        seen.retain(|&(good, bad)| bad != addresses[good]);
        let mut numbers = Vec::from_iter(0..addresses.len());
        if !seen.is_empty() {
            // Operations go elsewhere than the sweep: straight there, or with one bit spoilt.
            let spoilt = (0..bits).flat_map(|bit| {
                let others = (0..bits).filter(move |&other| other != bit);
                let conditions =
                    others.flat_map(|other| [(1 << other, 0), (1 << other, 1 << other)]);
                conditions.chain([(0, 0)]).map(move |(mask, value)| (1 << bit, mask, value))
            });
            let moves = [(0, 0, 0)].into_iter().chain(spoilt).map(|(flip, mask, value)| {
                move |number: usize| if number & mask == value { number ^ flip } else { number }
            });
            let mut fitting =
                moves.filter(|moved| seen.iter().all(|&(good, bad)| moved(good) == bad));
            // Each is its own inverse.
            numbers = addresses.iter().copied().map(fitting.next()?).collect();
        }
        Renaming::new(numbers, addresses)
    }
}
