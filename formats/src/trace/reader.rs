//! Parses a trace.

use std::io::Read;

use renorm_golden::Op;
use renorm_golden::mcoder::Context;

use super::lines::{Lines, MAX_LINE};
use super::{CONTEXTS, plain};
use crate::{BATCH, Data, Error, OpSource, Result};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Record {
    Op(Op),
    /// Bytes of the stream just ended.
    Expect(Vec<u8>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Start,
    Inside,
    Between,
}

pub struct Reader {
    file: String,
    lines: Lines,
    text: Vec<u8>,
    line: u64,
    position: Position,
}

impl Reader {
    /// `file` names the input in errors.
    pub fn new(file: &str, input: Box<dyn Read>) -> Result<Self> {
        Ok(Self {
            file: file.to_owned(),
            lines: Lines::new(input).map_err(Error::io(file))?,
            text: Vec::new(),
            line: 0,
            position: Position::Start,
        })
    }

    pub fn of_data(data: &Data) -> Result<Self> {
        Self::new(data.name(), Box::new(data.clone()))
    }

    /// An error at the newest record.
    pub fn error(&self, cause: impl Into<String>) -> Error {
        Error::Line { file: self.file.clone(), line: self.line.max(1), cause: cause.into() }
    }

    pub fn next_record(&mut self) -> Result<Option<Record>> {
        let mut skipped = 0;
        loop {
            let more = self.lines.read(&mut self.text);
            if let Ok(false) = more {
                return match self.position {
                    Position::Between => Ok(None),
                    Position::Inside => Err(self.error("the last stream does not end with `t 1`")),
                    Position::Start => Err(self.error("the trace holds no bins")),
                };
            }
            self.line += 1;
            more.map_err(|error| self.error(error.to_string()))?;
            let Some(record) = parse(&self.text).map_err(|cause| self.error(cause))? else {
                skipped += self.text.len() + 1;
                if skipped > MAX_LINE {
                    return Err(
                        self.error(format!("over {} MiB of text holds no record", MAX_LINE >> 20))
                    );
                }
                continue;
            };
            match record {
                Record::Op(op) if op.ends_stream() => self.position = Position::Between,
                Record::Op(op) if op.bin().is_some() => self.position = Position::Inside,
                Record::Expect(_) if self.position != Position::Between => {
                    return Err(self.error("`expect` must follow the `t 1` that ends a stream"));
                }
                _ => {}
            }
            return Ok(Some(record));
        }
    }
}

impl OpSource for Reader {
    fn read(&mut self, ops: &mut Vec<Op>) -> Result<()> {
        let enough = ops.len() + BATCH;
        while ops.len() < enough {
            let before = ops.len();
            let length = plain::read_bins(self.lines.buffered(), enough - before, ops);
            if length > 0 {
                self.lines.skip(length);
                self.line += (ops.len() - before) as u64;
                self.position = Position::Inside;
            }
            match self.next_record()? {
                Some(Record::Op(op)) => ops.push(op),
                Some(Record::Expect(_)) => {}
                None => break,
            }
        }
        Ok(())
    }
}

type Parsed<T> = std::result::Result<T, String>;

fn parse(line: &[u8]) -> Parsed<Option<Record>> {
    let code = line.split(|&byte| byte == b'#').next().unwrap_or_default();
    let mut words = code.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    let Some(keyword) = words.next() else { return Ok(None) };
    let mut field = |name: &str, max: u16| number(words.next(), name, max);
    let op = match keyword {
        b"d" | b"D" => {
            Op::Decision { context: field("context", CONTEXTS - 1)?, bin: field("bin", 1)? == 1 }
        }
        b"b" | b"B" => Op::Bypass(field("bin", 1)? == 1),
        b"t" | b"T" => Op::Terminate(field("bin", 1)? == 1),
        _ if keyword.eq_ignore_ascii_case(b"set") => {
            let context = field("context", CONTEXTS - 1)?;
            let state = field("state", Context::MAX_STATE.into())? as u8;
            let value = Context::new(state, field("MPS", 1)? == 1).ok_or("no such state")?;
            Op::Load { context, value }
        }
        _ if keyword.eq_ignore_ascii_case(b"expect") => return expectation(words).map(Some),
        _ => {
            return Err(format!(
                "unknown record {}; known are set, d, b, t, expect",
                quote(keyword)
            ));
        }
    };
    match words.next() {
        Some(extra) => Err(format!("unexpected {} after the record", quote(extra))),
        None => Ok(Some(Record::Op(op))),
    }
}

fn number(word: Option<&[u8]>, name: &str, max: u16) -> Parsed<u16> {
    let word = word.ok_or_else(|| format!("the {name} is missing"))?;
    let value = word.iter().try_fold(0u16, |value, &digit| {
        value.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)? as u16)
    });
    value.filter(|&value| value <= max).ok_or_else(|| {
        format!("the {name} must be a decimal number from 0 to {max}, not {}", quote(word))
    })
}

fn expectation<'a>(words: impl Iterator<Item = &'a [u8]>) -> Parsed<Record> {
    let mut bytes = Vec::new();
    for word in words {
        let cause = |_| format!("`expect` takes pairs of hex digits, not {}", quote(word));
        bytes.extend(hex::decode(word).map_err(cause)?);
    }
    if bytes.is_empty() {
        Err("`expect` has no bytes".to_owned())
    } else {
        Ok(Record::Expect(bytes))
    }
}

/// A word of the file, made short and safe to print.
fn quote(word: &[u8]) -> String {
    let shown = &word[..word.len().min(24)];
    format!("`{}{}`", shown.escape_ascii(), if shown.len() < word.len() { "..." } else { "" })
}
