//! What is known of a circuit's first cycles: frame n holds cubes that it cannot reach in n.

use std::time::Instant;

use super::step::{Guard, Late, Step};
use crate::synth::equivalence::circuit::{Circuit, Signal, not};

/// The states in which all of these signals of latches are true.
pub type Cube = Vec<Signal>;

/// The solver gathers gates and dead clauses, so it is replaced after so many questions.
const QUESTIONS: usize = 300;

pub struct Frames<'a> {
    circuit: &'a Circuit,
    /// Each cube is sorted, and stands only in the last frame that it is known for.
    cubes: Vec<Vec<Cube>>,
    guards: Vec<Guard>,
    pub step: Step<'a>,
    questions: usize,
    deadline: Instant,
}

fn includes(cube: &[Signal], sorted_part: &[Signal]) -> bool {
    cube.iter().all(|signal| sorted_part.binary_search(signal).is_ok())
}

impl<'a> Frames<'a> {
    pub fn new(circuit: &'a Circuit, start: &[bool], deadline: Instant) -> Self {
        let cubes = vec![circuit.cube_of(start).map(|signal| vec![not(signal)]).collect()];
        let step = Step::new(circuit, deadline);
        Self { circuit, cubes, guards: Vec::new(), step, questions: 0, deadline }
    }

    pub fn last(&self) -> usize {
        self.cubes.len() - 1
    }

    pub fn of(&self, frame: usize) -> &[Cube] {
        &self.cubes[frame]
    }

    pub fn after(&self, frame: usize) -> Vec<Cube> {
        self.cubes[frame + 1..].concat()
    }

    pub fn open(&mut self) {
        self.cubes.push(Vec::new());
        self.reload();
    }

    fn reload(&mut self) {
        (self.step, self.questions) = (Step::new(self.circuit, self.deadline), 0);
        self.guards.clear();
        for cubes in self.cubes.iter().rev() {
            let guard = self.step.guard(self.guards.last().copied());
            cubes.iter().for_each(|cube| self.step.forbid(cube, guard));
            self.guards.push(guard);
        }
        self.guards.reverse();
    }

    pub fn add(&mut self, frame: usize, mut cube: Cube) {
        cube.sort_unstable();
        for cubes in &mut self.cubes[1..=frame] {
            cubes.retain(|other| !includes(&cube, other));
        }
        self.step.forbid(&cube, self.guards[frame]);
        self.cubes[frame].push(cube);
    }

    pub fn exclude(&self, frame: usize, cube: &[Signal]) -> bool {
        let mut sorted = cube.to_vec();
        sorted.sort_unstable();
        self.cubes[frame..].iter().flatten().any(|other| includes(other, &sorted))
    }

    /// Whether `signal` may be true in the last frame.
    pub fn allow(&mut self, signal: Signal) -> Result<bool, Late> {
        Ok(self.step.refute(self.guards[self.last()], &[signal])?.is_none())
    }

    /// If no other state of the frame before leads into `cube`: the signals of it that this rests on.
    pub fn block(&mut self, frame: usize, cube: &[Signal]) -> Result<Option<Cube>, Late> {
        self.questions += 1;
        if self.questions > QUESTIONS {
            self.reload();
        }
        let guard = self.step.guard(Some(self.guards[frame - 1]));
        self.step.forbid(cube, guard);
        let reasons = self.step.refute(guard, &self.circuit.entering(cube))?;
        self.step.retire(guard);
        let kept =
            |reasons: Vec<bool>| cube.iter().zip(reasons).filter_map(|(&s, is)| is.then_some(s));
        Ok(reasons.map(|reasons| kept(reasons).collect()))
    }
}
