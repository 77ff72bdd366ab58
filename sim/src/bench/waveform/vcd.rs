//! Reads VCD as simulators write it, word by word.
//!
//! The libraries for this refuse kinds of scope, variable or attribute that they do not know, or
//! hold every declaration in memory. Here a kind is never looked at.

use std::collections::HashMap;
use std::io::Read;

use super::Reader;
use super::scope::Picker;
use super::spool::Recorder;
use crate::{Error, Result};

const BUFFER_BYTES: usize = 1 << 20;
const MOST_NAME_BYTES: usize = 1 << 16;

pub struct Vcd {
    name: String,
    input: Box<dyn Read>,
    buffer: Vec<u8>,
    /// The newest word is `start..position`, and `buffer` holds bytes up to `end`.
    start: usize,
    position: usize,
    end: usize,
    line: u64,
}

impl Vcd {
    pub fn new(name: &str, input: Box<dyn Read>) -> Self {
        let buffer = vec![0; BUFFER_BYTES];
        Self { name: name.to_owned(), input, buffer, start: 0, position: 0, end: 0, line: 1 }
    }

    fn malformed(&self, cause: &str) -> Error {
        let cause = format!("not a well-formed VCD file: {cause}");
        renorm_formats::Error::Line { file: self.name.clone(), line: self.line, cause }.into()
    }

    fn unexpected(&self, expected: &str) -> Error {
        let word = self.word()[..self.word().len().min(40)].escape_ascii();
        self.malformed(&format!("`{word}` stands where {expected} should"))
    }

    #[inline]
    fn word(&self) -> &[u8] {
        &self.buffer[self.start..self.position]
    }

    /// Goes to the next word. `false` if there is none.
    #[inline]
    fn advance(&mut self) -> Result<bool> {
        loop {
            while self.position < self.end && self.buffer[self.position] <= b' ' {
                self.line += u64::from(self.buffer[self.position] == b'\n');
                self.position += 1;
            }
            self.start = self.position;
            let rest = &self.buffer[self.position..self.end];
            if let Some(length) = rest.iter().position(|&byte| byte <= b' ') {
                self.position += length;
                return Ok(true);
            }
            if !self.refill()? {
                self.position = self.end;
                return Ok(self.end > 0);
            }
        }
    }

    /// Keeps the word that has been begun, and reads on after it.
    #[cold]
    fn refill(&mut self) -> Result<bool> {
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.position, self.end) = (0, 0, self.end - self.start);
        if self.end == self.buffer.len() {
            if self.end >= 64 * BUFFER_BYTES {
                return Err(self.malformed("a word is over 64 MiB long"));
            }
            self.buffer.resize(2 * self.end, 0);
        }
        let count = self.input.read(&mut self.buffer[self.end..]);
        let count = count.map_err(|error| self.malformed(&error.to_string()))?;
        self.end += count;
        Ok(count > 0)
    }

    fn expect_word(&mut self) -> Result<&[u8]> {
        if self.advance()? { Ok(self.word()) } else { Err(self.malformed("it ends too early")) }
    }

    /// The words up to `$end`, as far as a name can be long.
    fn rest_of_command(&mut self) -> Result<String> {
        let mut text = Vec::new();
        while self.expect_word()? != b"$end" {
            let word = self.word().strip_suffix(b"$end").unwrap_or(self.word());
            if text.len() < MOST_NAME_BYTES {
                text.extend(word.iter().chain(b" "));
            }
            if word.len() < self.word().len() {
                break;
            }
        }
        Ok(String::from_utf8_lossy(&text).into_owned())
    }

    fn variable(&mut self, picker: &mut Picker) -> Result<()> {
        if self.expect_word()? == b"port" {
            return Err(self.malformed("it is extended VCD, from $dumpports; use $dumpvars"));
        }
        let width =
            str::from_utf8(self.expect_word()?).ok().and_then(|text| text.parse::<i64>().ok());
        let width = width.ok_or_else(|| self.unexpected("a width"))?;
        let code = self.expect_word()?.to_vec();
        picker.declare(&self.rest_of_command()?, width.try_into().unwrap_or(0), &code);
        Ok(())
    }

    fn time(&self) -> Result<u64> {
        let text = str::from_utf8(&self.word()[1..]).unwrap_or_default();
        let whole =
            text.split_once('.').filter(|(_, rest)| rest.bytes().all(|digit| digit == b'0'));
        whole.map_or(text, |(whole, _)| whole).parse().map_err(|_| self.unexpected("a time"))
    }
}

impl Reader for Vcd {
    fn declarations(&mut self, picker: &mut Picker) -> Result<()> {
        loop {
            let word = self.expect_word()?;
            match word.strip_prefix("\u{feff}".as_bytes()).unwrap_or(word) {
                b"" | b"$end" => {}
                b"$var" => self.variable(picker)?,
                b"$scope" => {
                    let text = self.rest_of_command()?;
                    picker.enter(text.split_once(' ').map_or("", |(_kind, name)| name));
                }
                b"$upscope" => picker.leave(),
                b"$enddefinitions" => return Ok(()),
                [b'$', ..] => drop(self.rest_of_command()?),
                _ => return Err(self.unexpected("a declaration")),
            }
        }
    }

    fn changes(&mut self, codes: &[Vec<u8>], recorder: &mut Recorder) -> Result<()> {
        // Most changes are of other signals, and a glance at this table tells so.
        let glance = |code: &[u8]| {
            code.iter().fold(0u16, |sum, &c| sum.wrapping_mul(95).wrapping_add(c.into()))
        };
        let mut may_be_wanted = vec![false; 1 << 16];
        codes.iter().for_each(|code| may_be_wanted[usize::from(glance(code))] = true);
        let numbers: HashMap<&[u8], usize> = codes.iter().map(Vec::as_slice).zip(0..).collect();
        let mut value = Vec::new();
        while self.advance()? {
            value.clear();
            let code = match self.word() {
                [b'#', ..] => {
                    recorder.time(self.time()?)?;
                    continue;
                }
                b"$end" | b"$dumpvars" | b"$dumpall" | b"$dumpon" | b"$dumpoff" => continue,
                [b'$', ..] => {
                    self.rest_of_command()?;
                    continue;
                }
                [b'b' | b'B', bits @ ..] | bits @ ([b'r' | b'R' | b's' | b'S', ..] | [_]) => {
                    value.extend_from_slice(bits);
                    self.expect_word()?
                }
                [bit @ (b'0' | b'1' | b'-'), code @ ..] | [bit @ b'A'..=b'z', code @ ..] => {
                    value.push(*bit);
                    code
                }
                _ => return Err(self.unexpected("a change")),
            };
            if may_be_wanted[usize::from(glance(code))]
                && let Some(&number) = numbers.get(code)
                && !recorder.change(number, &value)
            {
                let shown = value[..value.len().min(40)].escape_ascii();
                return Err(
                    self.malformed(&format!("`{shown}` is no value for one of the core's ports"))
                );
            }
        }
        Ok(())
    }
}
