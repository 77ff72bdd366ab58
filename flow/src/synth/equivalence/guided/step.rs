//! One cycle of a circuit in a SAT solver. A gate is loaded when a question first needs it.

use std::time::Instant;

use batsat::{BasicSolver, Lit, SolverInterface, lbool};

use crate::synth::equivalence::circuit::{Circuit, FALSE, Signal, not, variable};

/// The time is up.
pub struct Late;

/// Makes the clauses that it guards count.
#[derive(Clone, Copy)]
pub struct Guard(Lit);

pub struct Step<'a> {
    circuit: &'a Circuit,
    solver: BasicSolver,
    /// For each variable of the circuit.
    literals: Vec<Option<Lit>>,
    /// The variables of the gates that are loaded, each after its inputs.
    loaded: Vec<usize>,
    deadline: Instant,
}

impl<'a> Step<'a> {
    pub fn new(circuit: &'a Circuit, deadline: Instant) -> Self {
        let mut solver = BasicSolver::default();
        solver.cb_mut().set_stop(move || Instant::now() > deadline);
        let literals = vec![None; circuit.variables()];
        Self { circuit, solver, literals, loaded: Vec::new(), deadline }
    }

    fn literal(&mut self, signal: Signal) -> Lit {
        let index = variable(signal);
        let literal = self.literals[index].unwrap_or_else(|| self.load(index));
        literal ^ (signal % 2 == 1)
    }

    fn load(&mut self, index: usize) -> Lit {
        let inputs = self.circuit.gate(index).map(|inputs| inputs.map(|input| self.literal(input)));
        let gate = Lit::new(self.solver.new_var_default(), true);
        if let Some([a, b]) = inputs {
            for clause in [vec![!gate, a], vec![!gate, b], vec![gate, !a, !b]] {
                self.add(clause);
            }
            self.loaded.push(index);
        } else if index == variable(FALSE) {
            self.add(vec![!gate]);
        }
        *self.literals[index].insert(gate)
    }

    fn add(&mut self, mut clause: Vec<Lit>) {
        self.solver.add_clause_reuse(&mut clause);
    }

    /// It brings `weaker` into force with it.
    pub fn guard(&mut self, weaker: Option<Guard>) -> Guard {
        let guard = Lit::new(self.solver.new_var(lbool::FALSE, true), true);
        weaker.inspect(|weaker| self.add(vec![!guard, weaker.0]));
        Guard(guard)
    }

    pub fn retire(&mut self, guard: Guard) {
        self.add(vec![!guard.0]);
    }

    /// Under `guard`, not all of `signals` are true.
    pub fn forbid(&mut self, signals: &[Signal], guard: Guard) {
        let clause = signals.iter().map(|&signal| self.literal(not(signal))).chain([!guard.0]);
        let clause = clause.collect();
        self.add(clause);
    }

    /// If `goals` cannot all be true: for each, whether it is part of the reason.
    pub fn refute(&mut self, guard: Guard, goals: &[Signal]) -> Result<Option<Vec<bool>>, Late> {
        let goals = Vec::from_iter(goals.iter().map(|&goal| self.literal(goal)));
        let answer = self.solver.solve_limited(&[&[guard.0], &goals[..]].concat());
        if answer == lbool::UNDEF || Instant::now() > self.deadline {
            return Err(Late);
        }
        let is_reason = |goal: &Lit| self.solver.unsat_core_contains_var(goal.var());
        Ok((answer == lbool::FALSE).then(|| goals.iter().map(is_reason).collect()))
    }

    fn value(&self, signal: Signal) -> bool {
        let literal = self.literals[variable(signal)].expect("a goal's gates are loaded");
        (self.solver.value_lit(literal) == lbool::TRUE) ^ (signal % 2 == 1)
    }

    /// After `goals` were met: values of inputs and latches that are enough to meet them. Where there
    /// is a choice, it takes those of the least `price`.
    pub fn causes(&self, goals: &[Signal], price: impl Fn(Signal) -> f32) -> Vec<Signal> {
        let mut prices = vec![None; self.circuit.variables()];
        let price_of = |prices: &[Option<f32>], signal: Signal| {
            prices[variable(signal)].unwrap_or_else(|| price(signal))
        };
        // A gate that is true needs both its inputs, and any other one that is false.
        let needs =
            |prices: &[Option<f32>], [a, b]: [Signal; 2]| match [a, b].map(|s| self.value(s)) {
                [true, true] => [Some(a), Some(b)],
                [false, false] if price_of(prices, b) < price_of(prices, a) => [Some(b), None],
                [false, _] => [Some(a), None],
                [true, false] => [Some(b), None],
            };
        for &index in &self.loaded {
            let inputs = self.circuit.gate(index).map(|inputs| needs(&prices, inputs));
            let each = inputs.into_iter().flatten().flatten();
            prices[index] = Some(each.map(|input| price_of(&prices, input)).sum());
        }

        let (mut open, mut causes) = (goals.to_vec(), Vec::new());
        let mut is_seen = vec![false; prices.len()];
        is_seen[variable(FALSE)] = true;
        while let Some(signal) = open.pop() {
            let index = variable(signal);
            if std::mem::replace(&mut is_seen[index], true) {
                continue;
            }
            prices[index] = Some(0.0);
            match self.circuit.gate(index) {
                Some(inputs) => open.extend(needs(&prices, inputs).into_iter().flatten()),
                None => causes.push(if self.value(signal) { signal } else { not(signal) }),
            }
        }
        causes
    }
}
