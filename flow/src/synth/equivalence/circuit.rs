//! An and-inverter graph, which is built here and handed to a solver.

use std::collections::HashMap;

use flussab::DeferredWriter;
use flussab_aiger::aig::{OrderedAig, OrderedAndGate, OrderedLatch};
use flussab_aiger::binary::Writer;

/// As in AIGER: twice a variable's number, plus one if it is inverted. The inputs are numbered from
/// 1, and are followed by the latches and then the gates.
pub type Signal = u32;
pub const FALSE: Signal = 0;
pub const TRUE: Signal = 1;

pub fn not(signal: Signal) -> Signal {
    signal ^ 1
}

pub fn variable(signal: Signal) -> usize {
    signal as usize / 2
}

pub struct Circuit {
    pub inputs: usize,
    /// Each latch's next value.
    pub next: Vec<Signal>,
    gates: Vec<[Signal; 2]>,
    known: HashMap<[Signal; 2], Signal>,
}

impl Circuit {
    pub fn new(inputs: usize, latches: usize) -> Self {
        Self { inputs, next: vec![FALSE; latches], gates: Vec::new(), known: HashMap::new() }
    }

    pub fn input(&self, index: usize) -> Signal {
        2 * (1 + index) as Signal
    }

    pub fn latch(&self, index: usize) -> Signal {
        self.input(self.inputs + index)
    }

    pub fn latch_of(&self, signal: Signal) -> Option<usize> {
        variable(signal).checked_sub(1 + self.inputs).filter(|&latch| latch < self.next.len())
    }

    /// The inputs of the gate that has this variable.
    pub fn gate(&self, variable: usize) -> Option<[Signal; 2]> {
        Some(self.gates[variable.checked_sub(1 + self.inputs + self.next.len())?])
    }

    /// The signals of latches that are true in `state`.
    pub fn cube_of(&self, state: &[bool]) -> impl Iterator<Item = Signal> {
        state.iter().enumerate().map(|(index, &value)| self.latch(index) ^ Signal::from(!value))
    }

    /// The signals that make those of latches true in the next cycle.
    pub fn entering(&self, cube: &[Signal]) -> Vec<Signal> {
        cube.iter().filter_map(|&s| Some(self.next[self.latch_of(s)?] ^ (s % 2))).collect()
    }

    /// The inputs that are among `signals` are high, and the others low.
    pub fn inputs_with(&self, signals: &[Signal]) -> Vec<bool> {
        (0..self.inputs).map(|index| signals.contains(&self.input(index))).collect()
    }

    pub fn gates(&self) -> &[[Signal; 2]] {
        &self.gates
    }

    pub fn variables(&self) -> usize {
        1 + self.inputs + self.next.len() + self.gates.len()
    }

    /// Equal gates are shared, so what a fault does not reach exists only once.
    pub fn and(&mut self, a: Signal, b: Signal) -> Signal {
        let (low, high, fresh) = (a.min(b), a.max(b), 2 * self.variables() as Signal);
        if low == FALSE || low == not(high) {
            return FALSE;
        }
        if low == TRUE || low == high {
            return high;
        }
        *self.known.entry([high, low]).or_insert_with(|| {
            self.gates.push([high, low]);
            fresh
        })
    }

    pub fn or(&mut self, a: Signal, b: Signal) -> Signal {
        not(self.and(not(a), not(b)))
    }

    pub fn any(&mut self, signals: impl IntoIterator<Item = Signal>) -> Signal {
        signals.into_iter().fold(FALSE, |any, signal| self.or(any, signal))
    }

    #[cfg(test)]
    pub fn all(&mut self, signals: impl IntoIterator<Item = Signal>) -> Signal {
        not(self.any(signals.into_iter().map(not)))
    }

    pub fn choose(&mut self, select: Signal, if_high: Signal, if_low: Signal) -> Signal {
        if if_high == if_low {
            return if_low;
        }
        let (low, high) = (self.and(not(select), if_low), self.and(select, if_high));
        self.or(low, high)
    }

    pub fn equal(&mut self, a: &[Signal], b: &[Signal]) -> Signal {
        let differences = Vec::from_iter(a.iter().zip(b).map(|(&a, &b)| self.xor(a, b)));
        not(self.any(differences))
    }

    pub fn xor(&mut self, a: Signal, b: Signal) -> Signal {
        let (only_a, only_b) = (self.and(a, not(b)), self.and(not(a), b));
        self.or(only_a, only_b)
    }

    /// Bit `bit` of `table[index]`, whose lowest bit comes first.
    pub fn look_up(&mut self, table: &[usize], index: &[Signal], bit: usize) -> Signal {
        let Some((&top, rest)) = index.split_last() else { return (table[0] >> bit & 1) as Signal };
        let (lower, upper) = table.split_at(table.len() / 2);
        let [lower, upper] = [lower, upper].map(|half| self.look_up(half, rest, bit));
        self.choose(top, upper, lower)
    }

    pub fn aiger(&self, start: &[bool], output: Signal) -> Vec<u8> {
        let latch =
            |(&next_state, &value)| OrderedLatch { next_state, initialization: Some(value) };
        let graph = OrderedAig {
            max_var_index: self.variables() - 1,
            input_count: self.inputs,
            latches: self.next.iter().zip(start).map(latch).collect(),
            outputs: vec![output],
            and_gates: self.gates.iter().map(|&inputs| OrderedAndGate { inputs }).collect(),
            ..OrderedAig::default()
        };
        let mut bytes = Vec::new();
        Writer::new(DeferredWriter::from_write(&mut bytes)).write_ordered_aig(&graph);
        bytes
    }
}
