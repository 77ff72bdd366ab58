//! Looks for an invariant by IC3 (Bradley, 2011), with simulation as its guide.
//!
//! Plain IC3 learns what holds for a few cycles, such as that a sweep is not over yet, and it drags
//! the arithmetic into every question. Here no cube may hold a sampled state, and cubes keep to the
//! latches that have been needed to tell them from the samples. None of that has to be trusted:
//! [`is_invariant`] checks the result.

mod frames;
mod samples;
mod step;

use std::time::Instant;

use super::circuit::{Circuit, Signal, variable};
use super::tour::Tour;
use super::verdict::{Claim, Verdict};
use frames::{Cube, Frames};
use samples::Samples;
use step::{Late, Step};

pub fn solve(claim: &Claim, tour: &Tour, deadline: Instant) -> Verdict {
    let mut search = Search::new(claim, deadline);
    search.samples.explore();
    search.samples.travel(tour);
    search.run(deadline).unwrap_or(Verdict::Unknown)
}

/// Whether the states outside `cubes` hold the start and no failure, and lead only to each other.
fn is_invariant(claim: &Claim, cubes: &[Cube], deadline: Instant) -> Result<bool, Late> {
    let start = Vec::from_iter(claim.circuit.cube_of(claim.start));
    let mut step = Step::new(&claim.circuit, deadline);
    let guard = step.guard(None);
    cubes.iter().for_each(|cube| step.forbid(cube, guard));
    for goals in cubes.iter().map(|cube| claim.circuit.entering(cube)).chain([vec![claim.fails]]) {
        if step.refute(guard, &goals)?.is_none() {
            return Ok(false);
        }
    }
    Ok(step.refute(guard, &start)?.is_none())
}

struct Search<'a> {
    claim: &'a Claim<'a>,
    frames: Frames<'a>,
    samples: Samples<'a>,
    /// For each latch.
    is_needed: Vec<bool>,
    /// For each variable, in how many cubes it has been.
    uses: Vec<u32>,
}

/// Where the solver's newest answer comes from.
enum Origin {
    /// This sampled state, and these signals of it and of the inputs.
    Reached(Vec<bool>, Vec<Signal>),
    /// Perhaps from these states.
    Unseen(Cube),
}

impl<'a> Search<'a> {
    fn new(claim: &'a Claim, deadline: Instant) -> Self {
        Self {
            claim,
            frames: Frames::new(&claim.circuit, claim.start, deadline),
            samples: Samples::new(&claim.circuit, claim.start),
            is_needed: vec![false; claim.start.len()],
            uses: vec![0; claim.circuit.variables()],
        }
    }

    fn run(&mut self, deadline: Instant) -> Result<Verdict, Late> {
        self.frames.open();
        loop {
            while self.frames.allow(self.claim.fails)? {
                match self.origin(&[self.claim.fails]) {
                    Origin::Unseen(cube) => self.settle(cube)?,
                    Origin::Reached(state, causes) => {
                        let inputs = vec![self.claim.circuit.inputs_with(&causes)];
                        return Ok(Verdict::Refuted { state, inputs });
                    }
                }
            }
            self.frames.open();
            for frame in 1..self.frames.last() {
                if self.carry_forward(frame)? {
                    let is_proved = is_invariant(self.claim, &self.frames.after(frame), deadline)?;
                    return Ok(if is_proved { Verdict::Proved } else { Verdict::Unknown });
                }
            }
        }
    }

    /// Moves cubes to the next frame, and says whether all went.
    fn carry_forward(&mut self, frame: usize) -> Result<bool, Late> {
        for cube in self.frames.of(frame).to_vec() {
            if !self.frames.exclude(frame + 1, &cube)
                && !self.samples.meet(&cube)
                && self.frames.block(frame + 1, &cube)?.is_some()
            {
                self.frames.add(frame + 1, cube);
            }
        }
        Ok(self.frames.of(frame).iter().all(|cube| self.frames.exclude(frame + 1, cube)))
    }

    /// Excludes `cube` from the last frame, or else adds a sample in it.
    fn settle(&mut self, cube: Cube) -> Result<(), Late> {
        let mut open = vec![(self.frames.last(), cube)];
        while let Some((frame, cube)) = open.pop() {
            if self.samples.meet(&cube) || self.frames.exclude(frame, &cube) {
                continue;
            }
            if let Some(reason) = self.frames.block(frame, &cube)? {
                self.learn(frame, reason, &cube)?;
                continue;
            }
            match self.origin(&self.claim.circuit.entering(&cube)) {
                Origin::Reached(state, causes) => self.samples.extend(&state, &causes),
                Origin::Unseen(earlier) => open.extend([(frame, cube), (frame - 1, earlier)]),
            }
        }
        Ok(())
    }

    fn origin(&mut self, goals: &[Signal]) -> Origin {
        let is_needed = |signal| Some(self.is_needed[self.claim.circuit.latch_of(signal)?]);
        let price = |signal| is_needed(signal).map_or(0.0, |is| if is { 1.0 } else { 10.0 });
        let causes = self.frames.step.causes(goals, price);
        let cube = Vec::from_iter(causes.iter().copied().filter(|&s| is_needed(s).is_some()));
        if let Some(state) = self.samples.state_in(&cube) {
            return Origin::Reached(state, causes);
        }
        let needed = cube.iter().copied().filter(|&s| is_needed(s) == Some(true)).collect();
        Origin::Unseen(self.fenced(needed, &cube))
    }

    /// `part` with enough of `whole` to hold no sample. The most used latches come first.
    fn fenced(&mut self, mut part: Cube, whole: &[Signal]) -> Cube {
        let fence = self.samples.fence(&part, whole);
        let circuit: &Circuit = &self.claim.circuit;
        fence.iter().filter_map(|&s| circuit.latch_of(s)).for_each(|n| self.is_needed[n] = true);
        part.extend(fence);
        part.sort_by_key(|&signal| (u32::MAX - self.uses[variable(signal)], signal));
        part
    }

    /// Widens the blocked cube `whole` as far as it stays blocked, and adds it.
    fn learn(&mut self, mut frame: usize, reason: Cube, whole: &[Signal]) -> Result<(), Late> {
        let mut cube = self.fenced(reason, whole);
        for signal in cube.clone().into_iter().rev() {
            let wider = Vec::from_iter(cube.iter().copied().filter(|&other| other != signal));
            if wider.len() < cube.len()
                && !self.samples.meet(&wider)
                && let Some(reason) = self.frames.block(frame, &wider)?
            {
                cube = self.fenced(reason, &wider);
            }
        }
        while frame < self.frames.last() && self.frames.block(frame + 1, &cube)?.is_some() {
            frame += 1;
        }
        cube.iter().for_each(|&signal| self.uses[variable(signal)] += 1);
        self.frames.add(frame, cube);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::synth::equivalence::circuit::{FALSE, not};

    fn soon() -> Instant {
        Instant::now() + Duration::from_secs(600)
    }

    /// A one that goes round three latches while input 0 is high. It fails in `cube`.
    fn ring(cube: impl Fn([Signal; 3]) -> Cube) -> (Claim<'static>, [Signal; 3]) {
        let mut circuit = Circuit::new(1, 3);
        let (moves, latches) = (circuit.input(0), [0, 1, 2].map(|n| circuit.latch(n)));
        circuit.next =
            (0..3).map(|n| circuit.choose(moves, latches[(n + 2) % 3], latches[n])).collect();
        let fails = circuit.all(cube(latches));
        (Claim { circuit, start: &[true, false, false], fails }, latches)
    }

    #[test]
    fn an_invariant_must_hold_the_start_be_closed_and_exclude_the_failure() {
        let (claim, [a, b, c]) = ring(|[a, b, _]| vec![a, b]);
        let holds = |cubes: &[Cube]| is_invariant(&claim, cubes, soon()).ok().unwrap();
        assert!(holds(&[vec![a, b], vec![b, c], vec![c, a]]));
        assert!(!holds(&[vec![a], vec![b], vec![c]]));
        assert!(!holds(&[vec![a, b], vec![b, c]]));
        assert!(!holds(&[vec![not(a), not(b), not(c)]]));
    }

    /// The states are few enough to visit them all.
    #[test]
    fn the_verdict_on_a_random_circuit_is_that_of_a_walk_through_its_states() {
        const LATCHES: usize = 7;
        let (mut random, mut proved) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..300 {
            let mut circuit = Circuit::new(2, LATCHES);
            let mut pick = |circuit: &Circuit| random.u32(..2 * circuit.variables() as u32);
            for _ in 0..25 {
                let (a, b) = (pick(&circuit), pick(&circuit));
                circuit.xor(a, b);
            }
            circuit.next = (0..LATCHES).map(|_| pick(&circuit)).collect();
            let parts = [(); 3].map(|()| pick(&circuit));
            let claim = Claim { fails: circuit.all(parts), circuit, start: &[false; LATCHES] };

            let (mut states, mut visited, mut fails) = (vec![claim.start.to_vec()], 0, false);
            while let Some(state) = states.get(visited).cloned() {
                visited += 1;
                for inputs in [[false, false], [false, true], [true, false], [true, true]] {
                    let mut values = [&[false][..], &inputs, &state].concat();
                    let value = |values: &[bool], s: Signal| values[s as usize / 2] ^ (s % 2 == 1);
                    for &[a, b] in claim.circuit.gates() {
                        values.push(value(&values, a) && value(&values, b));
                    }
                    fails |= value(&values, claim.fails);
                    let next = claim.circuit.next.iter().map(|&s| value(&values, s)).collect();
                    states.extend((!states.contains(&next)).then_some(next));
                }
            }

            // Without samples but the start, the solver has to find the way to a failure.
            match Search::new(&claim, soon()).run(soon()).ok().unwrap() {
                Verdict::Proved => assert!(!fails),
                Verdict::Refuted { state, .. } => assert!(fails && states.contains(&state)),
                Verdict::Unknown => panic!("the search gave a wrong invariant"),
            }
            proved += usize::from(!fails && claim.fails != FALSE);
        }
        assert!((30..270).contains(&proved), "{proved}");
    }
}
