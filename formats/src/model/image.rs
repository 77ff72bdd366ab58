//! The `bilevel` model.

use std::io::{self, BufRead, BufReader, Write};

use renorm_golden::Op;

use super::Restorer;
use super::template::Template;
use crate::pbm::{self, Scanner};
use crate::{Data, Error, OpSource, Result};

type FileScanner = Scanner<BufReader<Data>>;

fn locate(file: &Data, scanner: &FileScanner, error: io::Error) -> Error {
    match error.kind() {
        pbm::MALFORMED => file.error(scanner.offset().saturating_sub(1), error.to_string()),
        _ => file.io()(error),
    }
}

pub fn survey(file: &Data, frame: &mut impl Write) -> Result<u64> {
    let (mut scanner, mut row) = (Scanner::new(file.reader()), Vec::new());
    let mut scan = || {
        scanner.start(frame)?;
        while scanner.has_rows_left() {
            scanner.split_row(&mut row, frame)?;
        }
        scanner.finish(frame)
    };
    scan().map_err(|error| locate(file, &scanner, error))?;
    Ok(scanner.header.pixels())
}

pub struct Pixels {
    file: Data,
    scanner: FileScanner,
    template: Template,
    row: Vec<bool>,
    column: usize,
    ended: bool,
}

impl Pixels {
    pub fn new(file: &Data) -> Result<Self> {
        let mut scanner = Scanner::new(file.reader());
        scanner.start(&mut io::sink()).map_err(|error| locate(file, &scanner, error))?;
        let template = Template::new(scanner.header.width);
        Ok(Self { file: file.clone(), scanner, template, row: Vec::new(), column: 0, ended: false })
    }
}

impl OpSource for Pixels {
    fn read(&mut self, ops: &mut Vec<Op>) -> Result<()> {
        if self.column == self.row.len() && self.scanner.has_rows_left() {
            let split = self.scanner.split_row(&mut self.row, &mut io::sink());
            split.map_err(|error| locate(&self.file, &self.scanner, error))?;
            self.column = 0;
        }
        if self.column == self.row.len() && !std::mem::replace(&mut self.ended, true) {
            ops.push(Op::End);
        }
        for &bin in self.row[self.column..].iter().take(crate::BATCH) {
            ops.push(Op::Decision { context: self.template.context_after(&[]), bin });
            self.template.push(bin);
            self.column += 1;
        }
        Ok(())
    }
}

pub struct ImageRestorer<R, W> {
    frame: Scanner<R>,
    template: Template,
    row: Vec<bool>,
    bins_left: u64,
    output: W,
}

impl<R: BufRead, W: Write> ImageRestorer<R, W> {
    pub fn new(frame: R, mut output: W) -> io::Result<Self> {
        let mut frame = Scanner::new(frame);
        frame.start(&mut output)?;
        let (template, bins_left) = (Template::new(frame.header.width), frame.header.pixels());
        Ok(Self { frame, template, row: Vec::new(), bins_left, output })
    }
}

impl<R: BufRead, W: Write> Restorer for ImageRestorer<R, W> {
    fn bins_left(&self) -> u64 {
        self.bins_left
    }

    fn context_after(&self, guesses: &[bool]) -> u16 {
        self.template.context_after(guesses)
    }

    fn push(&mut self, bin: bool) -> io::Result<()> {
        self.template.push(bin);
        self.row.push(bin);
        self.bins_left -= 1;
        if self.row.len() as u64 == self.frame.header.width {
            self.frame.join_row(&self.row, &mut self.output)?;
            self.row.clear();
        }
        Ok(())
    }

    fn finish(&mut self) -> io::Result<()> {
        self.frame.finish(&mut self.output)?;
        self.output.flush()
    }
}
