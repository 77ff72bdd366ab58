//! Splits a byte stream into NAL units (Annex B).

use std::io::BufRead;

use crate::error::{Error, Fault, Place};
use crate::unit::{Kind, Unit};

/// The longest NAL unit. One is held in memory at a time.
pub const MAX_UNIT_BYTES: usize = 128 << 20;

pub struct Splitter<R> {
    input: R,
    /// How many bytes have been read.
    offset: u64,
    state: State,
    /// The newest unit: its number, the offset of its first byte, and its kind.
    number: u64,
    start: u64,
    kind: Option<Kind>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Start,
    AfterStartCode,
    End,
}

impl<R: BufRead> Splitter<R> {
    pub fn new(input: R) -> Self {
        Self { input, offset: 0, state: State::Start, number: 0, start: 0, kind: None }
    }

    /// Whether the newest unit is the file's last.
    pub fn is_at_end(&self) -> bool {
        self.state == State::End
    }

    /// Places a fault of the newest unit in the file.
    pub fn locate(&self, fault: Fault) -> Error {
        fault.locate(self.place())
    }

    fn place(&self) -> Place {
        Place { number: self.number, offset: self.start, kind: self.kind.and_then(Kind::name) }
    }

    pub fn next_unit(&mut self) -> Result<Option<Unit>, Error> {
        match self.state {
            State::Start => self.skip_to_first_unit().map_err(|fault| self.locate(fault))?,
            State::AfterStartCode => self.number += 1,
            State::End => return Ok(None),
        }
        self.start = self.offset;
        let mut bytes = Vec::new();
        let result = self.read_to_start_code(&mut bytes, MAX_UNIT_BYTES);
        self.kind = bytes.first().copied().map(Kind::of_header);
        let cause = match result {
            Ok(true) => return Ok(Some(Unit { place: self.place(), ..Unit::new(bytes) })),
            Ok(false) => {
                Fault::new(0, format!("the unit is over {} MiB long", MAX_UNIT_BYTES >> 20))
            }
            Err(fault) => fault,
        };
        Err(self.locate(cause))
    }

    fn skip_to_first_unit(&mut self) -> Result<(), Fault> {
        let cause = match (self.read_to_start_code(&mut Vec::new(), 0)?, self.state) {
            (true, State::AfterStartCode) => return Ok(()),
            _ if self.offset == 0 && self.is_at_end() => "the file is empty",
            _ => "it does not begin with a start code (00 00 01), as an Annex B H.265 stream does",
        };
        Err(Fault::new(0, cause))
    }

    /// Reads past the next start code or to the end, and keeps what comes before, less the zeros
    /// that it ends in. `false` if that is more than `limit` bytes.
    fn read_to_start_code(&mut self, bytes: &mut Vec<u8>, limit: usize) -> Result<bool, Fault> {
        // Zeros are only counted until another byte shows that they belong to the unit.
        let mut zeros = 0;
        loop {
            let buffer = self
                .input
                .fill_buf()
                .map_err(|error| Fault::new(bytes.len(), error.to_string()))?;
            let used = match buffer.first() {
                None => {
                    self.state = State::End;
                    return Ok(true);
                }
                Some(0) => {
                    let run = buffer.iter().take_while(|&&byte| byte == 0).count();
                    zeros += run;
                    run
                }
                Some(1) if zeros >= 2 => {
                    self.consume(1);
                    self.state = State::AfterStartCode;
                    return Ok(true);
                }
                Some(_) => {
                    let run = buffer.iter().take_while(|&&byte| byte != 0).count();
                    if bytes.len() + zeros + run > limit {
                        return Ok(false);
                    }
                    bytes.resize(bytes.len() + std::mem::take(&mut zeros), 0);
                    bytes.extend_from_slice(&buffer[..run]);
                    run
                }
            };
            self.consume(used);
        }
    }

    fn consume(&mut self, count: usize) {
        self.input.consume(count);
        self.offset += count as u64;
    }
}

#[cfg(test)]
mod tests {
    use std::io::{self, BufReader, Read};

    use super::*;

    #[test]
    fn units_are_the_same_wherever_the_buffer_ends() {
        let stream = [0, 0, 0, 0, 1, 64, 1, 0, 1, 0, 0, 1, 66, 0, 0, 3, 0, 0, 0, 0, 1, 68, 0, 0];
        for capacity in 1..stream.len() {
            let mut splitter = Splitter::new(BufReader::with_capacity(capacity, &stream[..]));
            let mut units = Vec::new();
            while let Some(unit) = splitter.next_unit().unwrap() {
                units.push((splitter.number, splitter.start, unit.length()));
            }
            assert_eq!(units, [(0, 5, 4), (1, 12, 4), (2, 21, 1)]);
        }
    }

    #[test]
    fn an_endless_unit_is_refused() {
        let endless = BufReader::new([0, 0, 1].chain(io::repeat(2)));
        let error = Splitter::new(endless).next_unit().err().unwrap().to_string();
        assert_eq!(error, "NAL unit 0 (slice segment), offset 3: the unit is over 128 MiB long");
    }
}
