//! Reads a core's ports out of a VCD file, one rising clock edge at a time.

use std::collections::HashMap;
use std::io::{self, BufReader, Chain, Read};

use renorm_flow::Port;
use renorm_formats::Data;
use vcd::{Command, Header, IdCode, Parser, Scope, ScopeItem, Value};

use crate::interface::Wiring;
use crate::{Error, Result, Word};

/// A signal's bits, and which of them are X or Z.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sample {
    pub bits: Word,
    pub unknown: Word,
}

impl Sample {
    const UNKNOWN: Self = Self { bits: Word([0; 8]), unknown: Word([u32::MAX; 8]) };

    /// `values` start at the highest bit given. An unknown one stands for all above it too.
    fn new(values: impl ExactSizeIterator<Item = Value>, width: u32) -> Self {
        let given = values.len();
        let mut sample = Self { bits: Word::default(), unknown: Word::default() };
        for (position, value) in (0..given).rev().zip(values) {
            let end = if position + 1 == given { width as usize } else { position + 1 };
            match value {
                Value::V0 => {}
                Value::V1 if position < width as usize => sample.bits.put(position as u32, 1),
                _ => (position..end.min(width as usize))
                    .for_each(|bit| sample.unknown.put(bit as u32, 1)),
            }
        }
        sample
    }
}

pub struct Dump {
    file: Data,
    parser: Parser<BufReader<Chain<Data, &'static [u8]>>>,
    /// The ports that the scope has; the clock is the last signal and not among them.
    pub wiring: Vec<Wiring>,
    widths: Vec<u32>,
    signals_by_code: HashMap<IdCode, Vec<usize>>,
    /// As they were before the current time, and the changes at it.
    samples: Vec<Sample>,
    changes: Vec<(usize, Sample)>,
    /// Of the newest edge, in the file's unit.
    pub time: u64,
    next_time: u64,
    ended: bool,
}

impl Dump {
    /// `path` is a scope's name after those of the scopes above it, with dots or slashes between.
    pub fn open(file: &Data, path: &str, wanted: Vec<Wiring>) -> Result<Self> {
        // The parser wants white space after the last word.
        let mut parser = Parser::new(BufReader::new(file.clone().chain(&b"\n"[..])));
        let header =
            parser.parse_header().map_err(|error| malformed(file, parser.line(), &error))?;
        let scope = find_scope(&header, path)
            .map_err(|cause| Error::Usage(format!("{}: {cause}", file.name())))?;
        let variable = |name: &str| {
            scope.items.iter().find_map(|item| match item {
                // Some simulators write the range as part of the name.
                ScopeItem::Var(var) if var.reference.split('[').next() == Some(name) => Some(var),
                _ => None,
            })
        };
        let (mut wiring, mut found, mut faults) = (Vec::new(), Vec::new(), Vec::new());
        let ports = wanted
            .iter()
            .map(|wire| (Some(wire), &*wire.port.name, wire.port.width))
            .chain([(None, "clk", 1)]);
        for (wire, name, width) in ports {
            match variable(name) {
                None if wire.is_some_and(|wire| wire.optional) => {}
                None => faults.push(format!("{name} is missing")),
                Some(var) if var.size != width => {
                    faults.push(format!("{name} has {} bits, but must have {width}", var.size))
                }
                Some(var) => {
                    wiring.extend(wire.cloned());
                    found.push(var);
                }
            }
        }
        if !faults.is_empty() {
            return Err(Error::Usage(format!(
                "{}: the signals of {path} do not fit:\n  {}",
                file.name(),
                faults.join("\n  ")
            )));
        }
        let mut signals_by_code: HashMap<IdCode, Vec<usize>> = HashMap::new();
        found
            .iter()
            .enumerate()
            .for_each(|(index, var)| signals_by_code.entry(var.code).or_default().push(index));
        Ok(Self {
            file: file.clone(),
            parser,
            wiring,
            widths: found.iter().map(|var| var.size).collect(),
            signals_by_code,
            samples: vec![Sample::UNKNOWN; found.len()],
            changes: Vec::new(),
            time: 0,
            next_time: 0,
            ended: false,
        })
    }

    pub fn ports(&self) -> impl Iterator<Item = &Port> {
        self.wiring.iter().map(|wire| &wire.port)
    }

    /// Goes on to the next rising edge. `false` if there is none.
    pub fn next_edge(&mut self) -> Result<bool> {
        let clock = self.samples.len() - 1;
        let is_high = |sample: &Sample| sample.bits.0[0] == 1;
        while !self.ended {
            for (signal, sample) in self.changes.drain(..) {
                self.samples[signal] = sample;
            }
            self.time = self.next_time;
            self.read_changes()?;
            let new_clock = self.changes.iter().rfind(|(signal, _)| *signal == clock);
            if self.samples[clock] == Sample::new([Value::V0].into_iter(), 1)
                && new_clock.is_some_and(|(_, new)| is_high(new))
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Each port of `wiring` just before the edge: what changes at the edge's own time follows from it.
    pub fn samples(&self) -> &[Sample] {
        &self.samples
    }

    fn read_changes(&mut self) -> Result<()> {
        while let Some(command) = self.parser.next() {
            let mut change = |code: IdCode, sample: &dyn Fn(u32) -> Sample| {
                let signals = self.signals_by_code.get(&code).into_iter().flatten();
                self.changes.extend(signals.map(|&signal| (signal, sample(self.widths[signal]))));
            };
            match command.map_err(|error| malformed(&self.file, self.parser.line(), &error))? {
                Command::Timestamp(time) if time != self.time => {
                    self.next_time = time;
                    return Ok(());
                }
                Command::ChangeScalar(code, value) => {
                    change(code, &|width| Sample::new([value].into_iter(), width))
                }
                Command::ChangeVector(code, values) => change(code, &|width| {
                    Sample::new(values.iter().collect::<Vec<_>>().into_iter(), width)
                }),
                _ => {}
            }
        }
        self.ended = true;
        Ok(())
    }
}

fn malformed(file: &Data, line: u64, error: &io::Error) -> Error {
    let cause = format!("not a well-formed VCD file: {}", error.to_string().escape_debug());
    renorm_formats::Error::Line { file: file.name().to_owned(), line, cause }.into()
}

fn find_scope<'a>(header: &'a Header, path: &str) -> std::result::Result<&'a Scope, String> {
    let (mut items, mut found) = (&header.items, None);
    for name in path.split(['.', '/']).filter(|name| !name.is_empty()) {
        let scopes = items
            .iter()
            .filter_map(|item| if let ScopeItem::Scope(scope) = item { Some(scope) } else { None });
        // A simulator may open a scope several times; the one with the most in it is meant.
        let scope = scopes
            .clone()
            .filter(|scope| scope.identifier == name)
            .max_by_key(|scope| scope.items.len())
            .ok_or_else(|| {
                let names: Vec<String> = scopes
                    .take(20)
                    .map(|scope| scope.identifier.escape_debug().to_string())
                    .collect();
                format!(
                    "there is no scope `{name}` in {path}; at that level there are: {}",
                    names.join(", ")
                )
            })?;
        (items, found) = (&scope.items, Some(scope));
    }
    found.ok_or_else(|| "--scope is empty".to_owned())
}
