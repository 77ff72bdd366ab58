//! The core's ports at each rising clock edge, in a temporary file.
//!
//! Golden needs to read ahead of the check, on each port at a pace of its own. With this file the
//! waveform is read once, and no reader has to keep what another has yet to see.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::rc::Rc;

use renorm_formats::Data;

use super::scope::Signal;
use crate::model::Pins;
use crate::model::lanes::{Bus, Lanes};
use crate::model::port_map::{Binding, Wire};
use crate::script::Word;
use crate::{Error, Result};

fn failed(error: io::Error) -> Error {
    Error::Usage(format!("{}: {error}", std::env::temp_dir().display()))
}

/// A wire's bits, the lowest first, and then as many bytes that mark the unknown ones.
type Value = Vec<u8>;

fn value_bytes(wire: &Wire) -> usize {
    2 * wire.port.width.div_ceil(8) as usize
}

/// Where a variable's bits go.
#[derive(Clone, Copy)]
struct Target {
    wire: usize,
    lsb: usize,
    width: usize,
}

pub struct Recorder {
    file: BufWriter<File>,
    /// For each variable.
    targets: Vec<Vec<Target>>,
    clock: usize,
    /// As they were before the current time, and as they are.
    settled: Vec<Value>,
    current: Vec<Value>,
    /// A bit for each wire that has changed at the current time, and since the last edge.
    changing: u32,
    unwritten: u32,
    time: u64,
}

impl Recorder {
    /// Also gives the codes of the variables that it is to be told of.
    pub fn new(binding: &Binding, signals: &[Signal]) -> Result<(Self, Vec<Vec<u8>>)> {
        let (mut codes, mut targets) = (Vec::new(), Vec::<Vec<Target>>::new());
        for (wire, Wire { index, .. }) in binding.wires.iter().enumerate() {
            let mut lsb = 0;
            for piece in &signals[*index].pieces {
                let number =
                    codes.iter().position(|code| *code == piece.code).unwrap_or_else(|| {
                        codes.push(piece.code.clone());
                        targets.push(Vec::new());
                        codes.len() - 1
                    });
                targets[number].push(Target { wire, lsb, width: piece.width as usize });
                lsb += piece.width as usize;
            }
        }
        let unknown = |wire: &Wire| {
            let mut value = vec![0; value_bytes(wire)];
            put(&mut value, 0, wire.port.width as usize, b"x");
            value
        };
        let settled: Vec<Value> = binding.wires.iter().map(unknown).collect();
        let recorder = Self {
            file: BufWriter::with_capacity(1 << 16, tempfile::tempfile().map_err(failed)?),
            targets,
            clock: binding.wires.iter().position(|wire| wire.port.name == "clk").unwrap_or(0),
            current: settled.clone(),
            changing: 0,
            unwritten: (1 << settled.len()) - 1,
            settled,
            time: 0,
        };
        Ok((recorder, codes))
    }

    /// `bits` start with the highest. `false` if they are no value of a vector.
    #[inline]
    pub fn change(&mut self, variable: usize, bits: &[u8]) -> bool {
        self.targets[variable].iter().all(|&Target { wire, lsb, width }| {
            self.changing |= 1 << wire;
            put(&mut self.current[wire], lsb, width, bits)
        })
    }

    pub fn time(&mut self, time: u64) -> Result<()> {
        if time != self.time {
            self.settle().map_err(failed)?;
            self.time = time;
        }
        Ok(())
    }

    /// What changes at an edge's own time follows from the edge, so it is left for the next.
    fn settle(&mut self) -> io::Result<()> {
        let wires = |mask: u32| {
            (0..u32::BITS - mask.leading_zeros()).filter(move |bit| mask >> bit & 1 == 1)
        };
        if self.settled[self.clock] == [0, 0] && self.current[self.clock] == [1, 0] {
            let changed = std::mem::take(&mut self.unwritten) & !(1 << self.clock);
            self.file.write_all(&self.time.to_le_bytes())?;
            self.file.write_all(&changed.to_le_bytes())?;
            wires(changed)
                .try_for_each(|wire| self.file.write_all(&self.settled[wire as usize]))?;
        }
        for wire in wires(self.changing) {
            self.settled[wire as usize].copy_from_slice(&self.current[wire as usize]);
        }
        self.unwritten |= std::mem::take(&mut self.changing);
        Ok(())
    }

    pub fn finish(mut self, binding: &Binding) -> Result<Edges> {
        self.settle().map_err(failed)?;
        let file = self.file.into_inner().map_err(|error| failed(error.into_error()))?;
        Ok(Edges::new(Data::of_file("the ports", file)?, binding))
    }
}

/// Of VHDL's nine values, the weak ones count as what they pull to.
#[inline]
fn put(value: &mut [u8], lsb: usize, width: usize, bits: &[u8]) -> bool {
    let half = value.len() / 2;
    let padding = match bits.first() {
        None => return false,
        Some(b'1' | b'h' | b'H') => b'0',
        Some(&first) => first,
    };
    let mut digits = bits.iter().rev();
    for position in lsb..lsb + width {
        let (is_one, is_unknown) = match digits.next().unwrap_or(&padding).to_ascii_lowercase() {
            b'0' | b'l' => (0, 0),
            b'1' | b'h' => (1, 0),
            b'x' | b'z' | b'u' | b'w' | b'-' => (0, 1),
            _ => return false,
        };
        let (byte, bit) = (position / 8, position % 8);
        value[byte] = value[byte] & !(1 << bit) | is_one << bit;
        value[half + byte] = value[half + byte] & !(1 << bit) | is_unknown << bit;
    }
    digits.all(|&surplus| surplus == b'0')
}

#[derive(Clone, Default)]
pub struct Ports {
    pub pins: Pins,
    pub lanes: Lanes,
}

/// The part of [`Ports`] that a wire's member names.
#[derive(Clone, Copy)]
enum Member {
    Number(fn(&mut Pins) -> &mut u32),
    Word(fn(&mut Pins) -> &mut Word),
    Bytes(fn(&mut Lanes) -> &mut Bus, bool),
    Clock,
}

impl Member {
    fn of(name: &str) -> Self {
        macro_rules! of_channel {
            ($channel:ident, $signal:expr) => {
                match $signal {
                    "valid" => Self::Number(|pins| &mut pins.$channel.valid),
                    "ready" => Self::Number(|pins| &mut pins.$channel.ready),
                    "beat.keep" => Self::Number(|pins| &mut pins.$channel.beat.keep),
                    "beat.last" => Self::Number(|pins| &mut pins.$channel.beat.last),
                    "beat.user" => Self::Number(|pins| &mut pins.$channel.beat.user),
                    "beat.id" => Self::Number(|pins| &mut pins.$channel.beat.id),
                    _ => Self::Word(|pins| &mut pins.$channel.beat.data),
                }
            };
        }
        match name.split_once('.').unwrap_or((name, "")) {
            ("input", signal) => of_channel!(input, signal),
            ("request", signal) => of_channel!(request, signal),
            ("output", signal) => of_channel!(output, signal),
            ("lanes", bus) if bus.starts_with("input") => {
                Self::Bytes(|l| &mut l.input, bus.contains("keep"))
            }
            ("lanes", bus) => Self::Bytes(|lanes| &mut lanes.output, bus.contains("keep")),
            ("rst", _) => Self::Number(|pins| &mut pins.rst),
            ("trace_valid", _) => Self::Number(|pins| &mut pins.trace_valid),
            ("clk", _) => Self::Clock,
            _ => Self::Word(|pins| &mut pins.trace),
        }
    }

    fn set(self, ports: &mut Ports, bytes: &[u8]) {
        let number =
            |bytes: &[u8]| bytes.iter().rfold(0, |word, &byte| word << 8 | u32::from(byte));
        match self {
            Self::Number(member) => *member(&mut ports.pins) = number(bytes),
            Self::Word(member) => {
                let words = member(&mut ports.pins).0.iter_mut();
                words.zip(bytes.chunks(4)).for_each(|(word, bytes)| *word = number(bytes));
            }
            Self::Bytes(bus, true) => {
                bus(&mut ports.lanes).keep[..bytes.len()].copy_from_slice(bytes)
            }
            Self::Bytes(bus, false) => {
                bus(&mut ports.lanes).data[..bytes.len()].copy_from_slice(bytes)
            }
            Self::Clock => {}
        }
    }
}

/// A reader of the file.
pub struct Edges {
    data: Data,
    reader: BufReader<Data>,
    offset: u64,
    /// Each with its bytes, and whether it is active low.
    wires: Rc<[(Member, usize, bool)]>,
    /// Just before the newest edge. An unknown bit is 0 in the first, and 1 in the second.
    pub known: Ports,
    pub unknown: Ports,
    /// Of that edge, in the waveform's unit.
    pub time: u64,
    pub count: u64,
    pub has_ended: bool,
}

impl Edges {
    fn new(data: Data, binding: &Binding) -> Self {
        let wire = |wire: &Wire| (Member::of(&wire.member), value_bytes(wire), wire.is_inverted);
        let (reader, wires) = (data.reader(), binding.wires.iter().map(wire).collect());
        let (known, unknown) = Default::default();
        Self { data, reader, offset: 0, wires, known, unknown, time: 0, count: 0, has_ended: false }
    }

    /// From the start, with the same wires going to other members.
    pub fn rewired(&self, binding: &Binding) -> Self {
        Self::new(self.data.clone(), binding)
    }

    /// A second reader, from the same edge on.
    pub fn fork(&self) -> Self {
        let reader = BufReader::new(self.data.part(self.offset..self.data.length()));
        let (data, wires) = (self.data.clone(), Rc::clone(&self.wires));
        Self {
            data,
            reader,
            wires,
            known: self.known.clone(),
            unknown: self.unknown.clone(),
            ..*self
        }
    }

    /// Whether there is an edge, and no reset at it.
    #[inline]
    pub fn is_running(&self) -> bool {
        !self.has_ended && self.known.pins.rst == 0
    }

    pub fn advance(&mut self) -> Result<()> {
        self.has_ended = self.offset == self.data.length();
        if self.has_ended {
            return Ok(());
        }
        let (mut time, mut changed, mut buffer) = ([0; 8], [0; 4], [0; 2 * size_of::<Bus>()]);
        self.reader
            .read_exact(&mut time)
            .and(self.reader.read_exact(&mut changed))
            .map_err(failed)?;
        (self.time, self.count, self.offset) =
            (u64::from_le_bytes(time), self.count + 1, self.offset + 12);
        let mut changed = u32::from_le_bytes(changed);
        while changed != 0 {
            let (member, length, is_inverted) = self.wires[changed.trailing_zeros() as usize];
            changed &= changed - 1;
            self.reader.read_exact(&mut buffer[..length]).map_err(failed)?;
            self.offset += length as u64;
            let (bits, unknown) = buffer[..length].split_at_mut(length / 2);
            bits[0] ^= u8::from(is_inverted) & !unknown[0];
            member.set(&mut self.known, bits);
            member.set(&mut self.unknown, unknown);
        }
        Ok(())
    }
}
