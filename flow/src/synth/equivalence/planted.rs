//! The design with all its faults, as gates. Its RAMs are outside, behind ports.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::path::Path;

use flussab_aiger::aig::{OrderedAig, SymbolTarget};
use flussab_aiger::binary::{Config, Parser};

use super::circuit::{FALSE, Signal, variable};
use crate::{Error, IoContext, Result};

/// The input that selects a fault.
const SELECT: &str = "mutant";

#[derive(Clone, Copy)]
pub enum Input {
    Free,
    /// This bit of the fault's number.
    Select(usize),
    /// From a RAM's read port, which has no clock.
    ReadData {
        ram: usize,
        port: usize,
    },
    /// This bit of a context's number.
    Context {
        field: usize,
        bit: usize,
    },
}

/// Where a core is told the numbers of its contexts. They are mere names: its output must not depend
/// on which context has which number.
#[derive(Clone, Default)]
pub struct ContextFields {
    pub port: String,
    pub lowest_bits: Vec<usize>,
    /// Every number of this width names a context.
    pub width: usize,
    /// In a RAM's address, so many bits below a context's number name its stream.
    pub stream_bits: usize,
}

impl ContextFields {
    /// For a core that is told no numbers, given as RTLIL. The words of its deepest RAMs may still be
    /// moved, unless one of them has contents to begin with, or addresses without a word.
    pub(super) fn inside(rtlil: &str) -> Self {
        let rams = rtlil.split("cell $mem_v2 ").skip(1).filter_map(|cell| {
            let parameter = |name: &str| {
                let (_, rest) = cell.split_once(&format!("parameter \\{name} "))?;
                rest.lines().next()
            };
            let number = |name| parameter(name)?.parse::<usize>().ok();
            let is_blank =
                parameter("INIT")?.split('\'').skip(1).all(|bits| !bits.contains(['0', '1']));
            let width = number("ABITS")?;
            let is_movable = is_blank && number("SIZE")? == 1 << width && number("OFFSET")? == 0;
            (number("WR_PORTS")? > 0).then_some((width, !is_movable))
        });
        let width = rams.max().filter(|&(_, is_fixed)| !is_fixed).map_or(0, |(width, _)| width);
        Self { width, ..Self::default() }
    }
}

#[derive(PartialEq, Eq)]
pub struct WritePort {
    pub enables: Vec<Signal>,
    pub address: Vec<Signal>,
    pub data: Vec<Signal>,
}

pub struct ReadPort {
    pub address: Vec<Signal>,
    /// The indices of those that carry its data.
    pub inputs: Vec<usize>,
}

pub struct Ram {
    pub reads: Vec<ReadPort>,
    pub writes: Vec<WritePort>,
}

pub struct Planted {
    pub graph: OrderedAig<Signal>,
    /// For each variable, how many gates read it.
    pub readers: Vec<u32>,
    pub inputs: Vec<Input>,
    pub outputs: Vec<Signal>,
    pub offers: Signal,
    pub rams: Vec<Ram>,
    input_ports: BTreeMap<String, Vec<usize>>,
    context_bits: usize,
    stream_bits: usize,
    /// The indices of their inputs.
    pub context_fields: Vec<Vec<usize>>,
}

/// For each port's name, the indices of its bits from the lowest up.
type Ports<'a> = BTreeMap<&'a str, BTreeMap<usize, usize>>;

impl Planted {
    /// Reads AIGER with symbols, in which a pin of a RAM is a port named `RAM.PIN`.
    pub fn read(path: &Path, contexts: &ContextFields) -> Result<Self> {
        let parser = Parser::from_read(File::open(path).at(path)?, Config::default());
        let graph: OrderedAig<Signal> = parser
            .and_then(Parser::parse)
            .map_err(|error| Error::Report { path: path.to_owned(), cause: error.to_string() })?;
        let (mut input_ports, mut output_ports) = (Ports::new(), Ports::new());
        for symbol in &graph.symbols {
            let (ports, index) = match symbol.target {
                SymbolTarget::Input(index) => (&mut input_ports, index),
                SymbolTarget::Output(index) => (&mut output_ports, index),
                _ => continue,
            };
            let bit = symbol.name.strip_suffix(']').and_then(|name| name.rsplit_once('['));
            let bit = bit.and_then(|(name, bit)| Some((name, bit.parse().ok()?)));
            let (name, bit) = bit.unwrap_or((&symbol.name, 0));
            ports.entry(name).or_default().insert(bit, index);
        }
        let bits = |ports: &Ports, name: &str| {
            Vec::from_iter(ports.get(name).into_iter().flat_map(BTreeMap::values).copied())
        };
        let signals = |name: &str| {
            Vec::from_iter(bits(&output_ports, name).iter().map(|&index| graph.outputs[index]))
        };

        let mut inputs = vec![Input::Free; graph.input_count];
        for (bit, index) in bits(&input_ports, SELECT).into_iter().enumerate() {
            inputs[index] = Input::Select(bit);
        }
        let operations = bits(&input_ports, &contexts.port);
        let field = |&lowest: &usize| operations[lowest..][..contexts.width].to_vec();
        let context_fields = Vec::from_iter(contexts.lowest_bits.iter().map(field));
        for (field, indices) in context_fields.iter().enumerate() {
            for (bit, &index) in indices.iter().enumerate() {
                inputs[index] = Input::Context { field, bit };
            }
        }

        let mut rams = Vec::new();
        // Whatever is not understood as a RAM's address or data is compared as it is.
        let mut plain_outputs = BTreeSet::from_iter(0..graph.outputs.len());
        for ram in output_ports.keys().filter_map(|name| name.strip_suffix(".RD_CLK")) {
            let pin = |name: &str| signals(&format!("{ram}.{name}"));
            let (reads, writes) = (pin("RD_CLK").len(), pin("WR_CLK").len());
            let data = bits(&input_ports, &format!("{ram}.RD_DATA"));
            let reads = Vec::from_iter((0..reads).map(|port| {
                let (address, data) =
                    (share(&pin("RD_ADDR"), port, reads), share(&data, port, reads));
                data.iter()
                    .for_each(|&index| inputs[index] = Input::ReadData { ram: rams.len(), port });
                ReadPort { address, inputs: data }
            }));
            let writes = Vec::from_iter((0..writes).map(|port| {
                let [enables, address, data] =
                    ["WR_EN", "WR_ADDR", "WR_DATA"].map(|name| share(&pin(name), port, writes));
                WritePort { enables, address, data }
            }));
            rams.push(Ram { reads, writes });
            for name in ["RD_ADDR", "WR_ADDR", "WR_DATA"] {
                for index in bits(&output_ports, &format!("{ram}.{name}")) {
                    plain_outputs.remove(&index);
                }
            }
        }
        let outputs = plain_outputs.iter().map(|&index| graph.outputs[index]).collect();
        let offers = signals("m_axis_tvalid").pop().unwrap_or(FALSE);
        let mut readers = vec![0; graph.max_var_index + 1];
        graph.and_gates.iter().flat_map(|gate| gate.inputs).for_each(|s| readers[variable(s)] += 1);
        let input_ports =
            input_ports.keys().map(|&name| (name.to_owned(), bits(&input_ports, name)));
        let input_ports = input_ports.collect();
        Ok(Self {
            readers,
            graph,
            inputs,
            outputs,
            offers,
            rams,
            input_ports,
            context_bits: contexts.width,
            stream_bits: contexts.stream_bits,
            context_fields,
        })
    }

    /// The read ports before this one that see the same words: its RAM's, and those of RAMs with the
    /// same writes.
    pub fn earlier_readers(&self, ram: usize, port: usize) -> impl Iterator<Item = &ReadPort> {
        let Ram { reads, writes } = &self.rams[ram];
        let copies = self.rams[..ram].iter().filter(move |other| other.writes == *writes);
        copies.flat_map(|other| &other.reads).chain(&reads[..port])
    }

    /// The indices of an input port's bits, from the lowest up.
    pub fn port(&self, name: &str) -> &[usize] {
        self.input_ports.get(name).map_or(&[], Vec::as_slice)
    }

    /// The stream and the context in `address`, if its RAM has a word for each.
    pub fn split<'a>(&self, address: &'a [Signal]) -> Option<(&'a [Signal], &'a [Signal])> {
        (address.len() == self.stream_bits + self.context_bits)
            .then(|| address.split_at(self.stream_bits))
    }

    /// How many cycles it takes to clear the contexts of all streams.
    pub fn sweep(&self) -> usize {
        1 << (self.stream_bits + self.context_bits)
    }
}

/// A RAM's pin holds the bits of all its ports, side by side.
fn share<T: Copy>(bits: &[T], port: usize, ports: usize) -> Vec<T> {
    let width = bits.len() / ports;
    bits[port * width..][..width].to_vec()
}
