//! Two copies of a design, one of them with a fault, and the signals that say where they differ.
//!
//! The copies may share a register. If its next values never differ, then by induction sharing has
//! changed nothing. A solver then sees the fault only as far as the first shared registers.

use std::collections::BTreeSet;

use super::circuit::{Circuit, FALSE, Signal, TRUE, not, variable};
use super::planted::{Input, Planted, ReadPort};

/// A gate whose two inputs both lie deeper than this counts as arithmetic.
const SHALLOW: u32 = 12;
/// A gate that lies deeper than this, and has many readers, counts as a result of arithmetic.
const DEEP: u32 = 40;
const MANY_READERS: u32 = 6;

/// Two permutations of the context numbers.
pub struct Renaming {
    /// The number that the faulty copy is given in place of each.
    numbers: Vec<usize>,
    /// Where it keeps what the good copy has at each address.
    addresses: Vec<usize>,
}

impl Renaming {
    /// A table that joins two contexts would make a harmful fault look harmless.
    pub fn new(numbers: Vec<usize>, addresses: Vec<usize>) -> Option<Self> {
        let is_permutation = |table: &[usize]| {
            BTreeSet::from_iter(table.iter().copied()).into_iter().eq(0..table.len())
        };
        (is_permutation(&numbers) && is_permutation(&addresses))
            .then_some(Self { numbers, addresses })
    }
}

/// How the addresses of the contexts' RAMs are compared.
#[derive(Clone, Copy)]
pub enum Contexts<'a> {
    Alike,
    Renamed(&'a Renaming),
    /// Not at all, which proves nothing. It keeps the copies in step while a renaming is looked for.
    Unchecked,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gates {
    Plain,
    /// A gate can differ only if one of its inputs does. Saying so adds no knowledge, but it spares
    /// the solver the proof that two multipliers with equal inputs agree.
    Hinted,
    /// That, and the results of arithmetic may be anything as long as they keep to the hints.
    Cut,
    /// Likewise for the gates inside the arithmetic.
    Blurred,
}

#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub planted: &'a Planted,
    pub fault: usize,
    pub contexts: Contexts<'a>,
    pub gates: Gates,
}

/// A write to a RAM that has an address for each context.
pub struct ContextWrite {
    pub happens: Signal,
    /// In the good copy and in the faulty one.
    pub addresses: [Vec<Signal>; 2],
}

pub struct Miter {
    /// Input 2n is the design's input n. Latch 2n is the good copy's register n, and latch 2n + 1 the
    /// faulty one's. The last is spare.
    pub circuit: Circuit,
    /// The copies differ at a port, or in what they write to a RAM.
    pub outside: Signal,
    /// For each register: its next values differ.
    pub registers: Vec<Signal>,
    pub context_write: Option<ContextWrite>,
    /// The good copy offers a beat.
    pub offers: Signal,
    /// How many cycles it may take to clear the contexts.
    pub sweep: usize,
}

/// One signal in both copies.
#[derive(Clone, Copy)]
struct Twin {
    good: Signal,
    bad: Signal,
    differs: Signal,
    /// In gates.
    depth: u32,
}

struct Builder<'a> {
    subject: Subject<'a>,
    shared: &'a [bool],
    circuit: Circuit,
    twins: Vec<Option<Twin>>,
    blurred_gates: usize,
}

impl Miter {
    pub fn new(subject: Subject, shared: &[bool]) -> Self {
        let graph = &subject.planted.graph;
        // Inputs are numbered first, so a trial has to count those that the blurred gates need.
        let trial =
            matches!(subject.gates, Gates::Cut | Gates::Blurred).then_some(graph.and_gates.len());
        let blurred_gates = trial.map_or(0, |most| Self::build(subject, shared, most).1);
        Self::build(subject, shared, blurred_gates).0
    }

    fn build(subject: Subject, shared: &[bool], blurred_gates: usize) -> (Self, usize) {
        let Planted { graph, outputs, rams, .. } = subject.planted;
        let circuit = Circuit::new(2 * (graph.input_count + blurred_gates), 2 * shared.len() + 1);
        let twins = vec![None; graph.max_var_index + 1];
        let mut builder = Builder { subject, shared, circuit, twins, blurred_gates: 0 };

        let (mut outside, mut context_write) = (vec![builder.any_differs(outputs)], None);
        for port in rams.iter().flat_map(|ram| &ram.writes) {
            // That the enables agree is among the outputs.
            let [enables, _] = builder.words(&port.enables);
            let happens = builder.circuit.any(enables);
            let parts = [builder.address_differs(&port.address), builder.any_differs(&port.data)];
            let word_differs = builder.circuit.any(parts);
            outside.push(builder.circuit.and(happens, word_differs));
            if let Some((_, context)) = subject.planted.split(&port.address) {
                context_write = Some(ContextWrite { happens, addresses: builder.words(context) });
            }
        }
        let mut registers = Vec::new();
        for (index, latch) in graph.latches.iter().enumerate() {
            let next = builder.twin(latch.next_state);
            builder.circuit.next[2 * index] = next.good;
            builder.circuit.next[2 * index + 1] = if shared[index] { FALSE } else { next.bad };
            registers.push(next.differs);
        }
        let outside = builder.circuit.any(outside);
        let offers = builder.twin(subject.planted.offers).good;
        let Builder { circuit, blurred_gates, .. } = builder;
        let sweep = subject.planted.sweep();
        (Self { circuit, outside, registers, context_write, offers, sweep }, blurred_gates)
    }
}

impl Builder<'_> {
    fn words(&mut self, signals: &[Signal]) -> [Vec<Signal>; 2] {
        let twins = signals.iter().map(|&signal| self.twin(signal));
        let (good, bad) = twins.map(|twin| (twin.good, twin.bad)).unzip();
        [good, bad]
    }

    fn any_differs(&mut self, signals: &[Signal]) -> Signal {
        let each = Vec::from_iter(signals.iter().map(|&signal| self.twin(signal).differs));
        self.circuit.any(each)
    }

    fn address_differs(&mut self, address: &[Signal]) -> Signal {
        let (stream, context, renaming) =
            match (self.subject.planted.split(address), self.subject.contexts) {
                (Some((stream, context)), Contexts::Renamed(renaming)) => {
                    (stream, context, renaming)
                }
                (Some((stream, _)), Contexts::Unchecked) => return self.any_differs(stream),
                _ => return self.any_differs(address),
            };
        let [good, bad] = self.words(context);
        let mut each = Vec::from_iter(bad.into_iter().enumerate().map(|(bit, actual)| {
            let expected = self.circuit.look_up(&renaming.addresses, &good, bit);
            self.circuit.xor(expected, actual)
        }));
        each.push(self.any_differs(stream));
        self.circuit.any(each)
    }

    fn twin(&mut self, signal: Signal) -> Twin {
        let index = variable(signal);
        let twin = self.twins[index].unwrap_or_else(|| self.variable(index));
        self.twins[index] = Some(twin);
        if signal.is_multiple_of(2) {
            return twin;
        }
        Twin { good: not(twin.good), bad: not(twin.bad), ..twin }
    }

    fn variable(&mut self, variable: usize) -> Twin {
        let graph = &self.subject.planted.graph;
        let Some(input) = variable.checked_sub(1) else { return self.pair(FALSE, FALSE, FALSE) };
        let Some(latch) = input.checked_sub(graph.input_count) else { return self.input(input) };
        let Some(gate) = latch.checked_sub(graph.latches.len()) else {
            let own = usize::from(!self.shared[latch]);
            let [good, bad] = [0, own].map(|copy| self.circuit.latch(2 * latch + copy));
            return self.pair(good, bad, TRUE);
        };
        let [a, b] = graph.and_gates[gate].inputs.map(|signal| self.twin(signal));
        let cause = self.circuit.or(a.differs, b.differs);
        if self.subject.gates == Gates::Blurred && a.depth.min(b.depth) > SHALLOW {
            return self.blur(cause);
        }
        let (good, bad) = (self.circuit.and(a.good, b.good), self.circuit.and(a.bad, b.bad));
        // The gates of the other faults have fallen away.
        let depth = match [a, b].iter().find(|twin| twin.good == good) {
            Some(same) => same.depth,
            None => 1 + a.depth.max(b.depth),
        };
        let is_result = depth > DEEP && self.subject.planted.readers[variable] >= MANY_READERS;
        if self.subject.gates == Gates::Cut && is_result {
            return self.blur(cause);
        }
        Twin { depth, ..self.pair(good, bad, cause) }
    }

    fn blur(&mut self, cause: Signal) -> Twin {
        self.blurred_gates += 1;
        self.unknown(self.subject.planted.graph.input_count + self.blurred_gates - 1, cause)
    }

    fn input(&mut self, index: usize) -> Twin {
        let Subject { planted, fault, contexts, .. } = self.subject;
        match (planted.inputs[index], contexts) {
            (Input::Select(bit), _) => self.pair(FALSE, (fault >> bit & 1) as Signal, TRUE),
            (Input::ReadData { ram, port }, _) => self.read_data(index, ram, port),
            (Input::Context { field, bit }, Contexts::Renamed(renaming)) => {
                let inputs = planted.context_fields[field].iter();
                let number = Vec::from_iter(inputs.map(|input| self.circuit.input(2 * input)));
                let renamed = self.circuit.look_up(&renaming.numbers, &number, bit);
                self.pair(number[bit], renamed, TRUE)
            }
            _ => self.unknown(index, FALSE),
        }
    }

    /// Any bit, but the same as another port has from the same address.
    fn read_data(&mut self, index: usize, ram: usize, port: usize) -> Twin {
        let planted = self.subject.planted;
        let ReadPort { address, inputs } = &planted.rams[ram].reads[port];
        let elsewhere = self.address_differs(address);
        let mut twin = self.unknown(index, elsewhere);
        let bit = inputs.iter().position(|&input| input == index).unwrap_or(0);
        for other in planted.earlier_readers(ram, port) {
            let ([own, _], [theirs, _]) = (self.words(address), self.words(&other.address));
            let is_same = self.circuit.equal(&own, &theirs);
            let word = self.twin(2 * (1 + other.inputs[bit]) as Signal).good;
            twin.good = self.circuit.choose(is_same, word, twin.good);
        }
        Twin { bad: self.circuit.xor(twin.good, twin.differs), ..twin }
    }

    /// Any value, and with `cause` any other in the faulty copy.
    fn unknown(&mut self, index: usize, cause: Signal) -> Twin {
        let [good, flip] = [0, 1].map(|half| self.circuit.input(2 * index + half));
        let differs = self.circuit.and(cause, flip);
        Twin { good, bad: self.circuit.xor(good, differs), differs, depth: 0 }
    }

    /// The two can differ only with `cause`.
    fn pair(&mut self, good: Signal, bad: Signal, cause: Signal) -> Twin {
        let cause = if self.subject.gates == Gates::Plain { TRUE } else { cause };
        let unequal = self.circuit.xor(good, bad);
        Twin { good, bad, differs: self.circuit.and(cause, unequal), depth: 0 }
    }
}
