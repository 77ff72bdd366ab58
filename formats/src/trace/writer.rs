//! Writes a trace.

use std::io::{self, BufWriter, Write};

use renorm_golden::Op;

use super::lines::MAX_EXPANDED;
use super::{CONTEXTS, plain};
use crate::sink::Sink;

const EXPECT_BYTES_PER_LINE: usize = 32;

pub struct Writer<W: Write>(BufWriter<Sink<W>>);

impl<W: Write> Writer<W> {
    pub fn plain(output: W) -> Self {
        Self(Sink::Plain(output).buffered())
    }

    pub fn gzip(output: W) -> Self {
        Self(Sink::gzip(output, MAX_EXPANDED).buffered())
    }

    pub fn comment(&mut self, text: &str) -> io::Result<()> {
        text.split(['\n', '\r']).try_for_each(|line| writeln!(self.0, "# {line}"))
    }

    /// A trace has no record for a clear, which is written as a `set` of every context.
    pub fn op(&mut self, op: Op) -> io::Result<()> {
        if let Some(context) = op.context().filter(|&context| context >= CONTEXTS) {
            return Err(io::Error::other(format!("a trace cannot name context {context}")));
        }
        match op {
            Op::Decision { context, bin } => writeln!(self.0, "d {context} {}", u8::from(bin)),
            Op::Bypass(bin) => writeln!(self.0, "b {}", u8::from(bin)),
            Op::Terminate(bin) => writeln!(self.0, "t {}", u8::from(bin)),
            Op::End => writeln!(self.0, "t 1"),
            Op::Load { context, value } => {
                writeln!(self.0, "set {context} {} {}", value.state(), u8::from(value.mps()))
            }
            Op::Clear => {
                (0..CONTEXTS).try_for_each(|context| writeln!(self.0, "set {context} 0 0"))
            }
        }
    }

    /// Like [`Self::op`] for each, but faster.
    pub fn ops(&mut self, ops: &[Op]) -> io::Result<()> {
        let mut text = [0; 4096];
        let mut rest = ops;
        while let Some(&first) = rest.first() {
            let (count, length) = plain::write_bins(rest, &mut text);
            self.0.write_all(&text[..length])?;
            if count == 0 {
                self.op(first)?;
            }
            rest = &rest[count.max(1)..];
        }
        Ok(())
    }

    /// The bytes of the stream just ended.
    pub fn expect(&mut self, payload: &[u8]) -> io::Result<()> {
        let mut lines = payload.chunks(EXPECT_BYTES_PER_LINE);
        lines.try_for_each(|bytes| writeln!(self.0, "expect {}", hex::encode(bytes)))
    }

    pub fn finish(self) -> io::Result<W> {
        self.0.into_inner()?.finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_operations_are_written_like_one_at_a_time() {
        let value = Default::default();
        let each = |context: u16| {
            let bin = context.is_multiple_of(3);
            let rare = context.is_multiple_of(900).then_some(Op::Load { context, value });
            [Op::Decision { context, bin }, Op::Bypass(!bin)].into_iter().chain(rare)
        };
        let ops: Vec<Op> = (0..CONTEXTS).flat_map(each).chain([Op::End]).collect();
        let (mut fast, mut slow) = (Writer::plain(Vec::new()), Writer::plain(Vec::new()));
        fast.ops(&ops).unwrap();
        ops.iter().for_each(|&op| slow.op(op).unwrap());
        assert!(fast.ops(&[Op::Decision { context: CONTEXTS, bin: true }]).is_err());
        assert_eq!(fast.finish().unwrap(), slow.finish().unwrap());
    }
}
