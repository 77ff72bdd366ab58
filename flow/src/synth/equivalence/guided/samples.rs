//! States that a circuit is known to reach.

use crate::synth::equivalence::circuit::{Circuit, Signal};
use crate::synth::equivalence::simulation::{RUNS, Simulation};
use crate::synth::equivalence::tour::Tour;

/// Gates times cycles.
const EFFORT: usize = 400_000_000;
const MOST_CYCLES: usize = 32_768;
/// One cycle in so many is kept.
const STRIDE: usize = 8;
const TOUR_STRIDE: usize = 3;
/// After so many cycles the dullest runs are given up.
const ROUND: usize = 32;

/// For each latch, how often something has happened to it.
struct Rarity(Vec<f64>);

impl Rarity {
    fn new(latches: usize) -> Self {
        Self(vec![1.0; latches])
    }

    /// `events` has for each latch the runs in which it happens now.
    fn credit(&mut self, events: impl Iterator<Item = u64>, novelty: &mut [f64; RUNS]) {
        for (count, mut runs) in self.0.iter_mut().zip(events) {
            *count += f64::from(runs.count_ones());
            while runs != 0 {
                novelty[runs.trailing_zeros() as usize] += 1.0 / *count;
                runs &= runs - 1;
            }
        }
    }
}

pub struct Samples<'a> {
    circuit: &'a Circuit,
    simulation: Simulation<'a>,
    /// For each latch and cycle, a bit for each run.
    history: Vec<Vec<u64>>,
}

fn record(history: &mut [Vec<u64>], simulation: &Simulation) {
    history.iter_mut().zip(simulation.next()).for_each(|(words, &word)| words.push(word));
}

impl<'a> Samples<'a> {
    pub fn new(circuit: &'a Circuit, start: &[bool]) -> Self {
        let history = vec![Vec::new(); start.len()];
        let mut samples = Self { circuit, simulation: Simulation::new(circuit), history };
        samples.simulation.set_next_state(start);
        samples.record();
        samples
    }

    fn record(&mut self) {
        record(&mut self.history, &self.simulation);
    }

    pub fn travel(&mut self, tour: &Tour) {
        let mut cycles = 0..;
        self.simulation.travel(tour, |simulation| {
            if cycles.next().is_some_and(|cycle| cycle % TOUR_STRIDE == 0) {
                record(&mut self.history, simulation);
            }
        });
    }

    /// Random runs seldom get far, so those that do rare things are copied over the dull ones.
    pub fn explore(&mut self) {
        let latches = self.history.len();
        let (mut changing, mut high, mut low) =
            (Rarity::new(latches), Rarity::new(latches), Rarity::new(latches));
        let mut random = fastrand::Rng::with_seed(1);
        self.simulation.shuffle_by_ports(u64::MAX);
        for _ in 0..(EFFORT / self.circuit.variables()).min(MOST_CYCLES) / ROUND {
            let mut novelty = [0.0; RUNS];
            for cycle in 0..ROUND {
                self.simulation.step();
                changing.credit(self.simulation.changes(), &mut novelty);
                if cycle % STRIDE == 0 {
                    self.record();
                }
            }
            high.credit(self.simulation.next().iter().copied(), &mut novelty);
            low.credit(self.simulation.next().iter().map(|word| !word), &mut novelty);

            let mut ranking = Vec::from_iter(0..RUNS);
            ranking.sort_by(|&a, &b| novelty[b].total_cmp(&novelty[a]));
            let mut shuffled = random.u64(..) & random.u64(..);
            ranking[..RUNS / 8].iter().for_each(|best| shuffled &= !(1 << best));
            for &dull in &ranking[RUNS - RUNS / 4..] {
                self.simulation.copy_run(ranking[random.usize(..RUNS / 2)], dull);
                shuffled |= u64::from(random.bool()) << dull;
            }
            self.simulation.shuffle_by_ports(shuffled);
        }
    }

    /// Adds what follows `state` under the inputs among `causes`, and a few cycles after that.
    pub fn extend(&mut self, state: &[bool], causes: &[Signal]) {
        self.simulation.set_next_state(state);
        self.simulation.force(causes);
        for _ in 0..4 {
            self.simulation.step();
            self.record();
            self.simulation.shuffle();
        }
    }

    /// The runs in which a latch's `signal` is true, for each cycle from `first` on.
    fn runs(&self, signal: Signal, first: usize) -> impl Iterator<Item = u64> {
        let words = self.circuit.latch_of(signal).map_or(&[][..], |latch| &self.history[latch]);
        words[first..].iter().map(move |word| word ^ u64::from(signal % 2).wrapping_neg())
    }

    /// The cycle and run of a sample in which all of `cube` is true.
    fn locate(&self, cube: &[Signal]) -> Option<(usize, u32)> {
        const BLOCK: usize = 32;
        let cycles = self.history[0].len();
        (0..cycles).step_by(BLOCK).rev().find_map(|first| {
            let left = &mut [u64::MAX; BLOCK][..BLOCK.min(cycles - first)];
            for &signal in cube {
                left.iter_mut()
                    .zip(self.runs(signal, first))
                    .for_each(|(left, runs)| *left &= runs);
                if left.iter().fold(0, |any, runs| any | runs) == 0 {
                    return None;
                }
            }
            let cycle = left.iter().position(|&runs| runs != 0)?;
            Some((first + cycle, left[cycle].trailing_zeros()))
        })
    }

    pub fn meet(&self, cube: &[Signal]) -> bool {
        self.locate(cube).is_some()
    }

    pub fn state_in(&self, cube: &[Signal]) -> Option<Vec<bool>> {
        let (cycle, run) = self.locate(cube)?;
        Some(self.history.iter().map(|words| words[cycle] >> run & 1 == 1).collect())
    }

    /// A few signals of `whole`, which no sample meets, such that none meets them and `part`.
    pub fn fence(&self, part: &[Signal], whole: &[Signal]) -> Vec<Signal> {
        let (mut fence, mut left) = (Vec::new(), vec![u64::MAX; self.history[0].len()]);
        let keep = |left: &mut [u64], signal| {
            left.iter_mut().zip(self.runs(signal, 0)).for_each(|(left, runs)| *left &= runs);
        };
        if !self.meet(part) {
            return fence;
        }
        part.iter().for_each(|&signal| keep(&mut left, signal));
        loop {
            let cycles = Vec::from_iter((0..left.len()).filter(|&cycle| left[cycle] != 0));
            let count = |&&signal: &&Signal| -> u32 {
                let met = |&cycle: &usize| Some(left[cycle] & self.runs(signal, cycle).next()?);
                cycles.iter().filter_map(met).map(u64::count_ones).sum()
            };
            match whole.iter().filter(|signal| !fence.contains(*signal)).min_by_key(count) {
                Some(&best) if !cycles.is_empty() => {
                    keep(&mut left, best);
                    fence.push(best);
                }
                _ => return fence,
            }
        }
    }
}
