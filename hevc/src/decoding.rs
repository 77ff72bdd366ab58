//! The engine that decodes a slice segment with the golden M-coder, and records what it does.

use renorm_golden::Op;
use renorm_golden::mcoder::{Context, Decoder};

use crate::engine::{Engine, Terminator};
use crate::error::{Fault, Result};
use crate::summary::{Tool, Tools};
use crate::unit::{Bytes, Unit};

/// The operations of one coding tree unit.
#[derive(Default)]
pub struct Batch {
    pub ops: Vec<Op>,
    /// For each stream that ends here: how many of `ops` it takes to end it, and its bytes as the
    /// file has them, less emulation prevention.
    pub ends: Vec<(usize, Vec<u8>)>,
}

pub struct Decoding {
    pub batch: Batch,
    pub tools: Tools,
    unit: Unit,
    /// Where the substreams after this one end, the next one last.
    later_ends: Vec<usize>,
    decoder: Decoder<Bytes>,
    /// Where the decoder's stream starts.
    start: usize,
    /// The first one. Decoding goes on to the end of the coding tree unit, which is never far.
    fault: Option<Fault>,
}

impl Decoding {
    pub fn new() -> Self {
        Self {
            batch: Batch::default(),
            tools: Tools::default(),
            unit: Unit::default(),
            later_ends: Vec::new(),
            decoder: Decoder::new(Bytes::default()),
            start: 0,
            fault: None,
        }
    }

    /// `starts` are the positions of the substreams in `unit`: at least one, in rising order.
    pub fn begin_segment(&mut self, unit: Unit, starts: &[usize]) {
        self.later_ends = starts[1..].iter().copied().chain([unit.length()]).rev().collect();
        self.unit = unit;
        let started = self.begin_substream(starts[0]);
        self.fault = started.err();
    }

    /// How far the decoder has read.
    pub fn position(&mut self) -> usize {
        self.decoder.source_mut().position
    }

    /// Whether all has been well so far.
    pub fn check(&mut self) -> Result<()> {
        self.fault.take().map_or_else(|| self.check_overrun(), Err)
    }

    fn check_overrun(&mut self) -> Result<()> {
        if self.decoder.truncated() { Err(self.overrun()) } else { Ok(()) }
    }

    fn overrun(&mut self) -> Fault {
        let cause = if self.later_ends.is_empty() {
            "the slice data runs past the end of the unit: it is truncated or corrupt"
        } else {
            "a substream runs past the next entry point: it is corrupt"
        };
        Fault::new(self.decoder.source_mut().end, cause)
    }

    fn begin_substream(&mut self, start: usize) -> Result<()> {
        let missing = "the slice data has more substreams than entry points: it is corrupt";
        let end = self.later_ends.pop().ok_or_else(|| Fault::new(start, missing))?;
        self.begin_stream(self.unit.bytes(start..end))
    }

    fn begin_stream(&mut self, bytes: Bytes) -> Result<()> {
        self.start = bytes.position;
        self.decoder = Decoder::new(bytes);
        if self.decoder.corrupt() {
            return Err(Fault::new(self.start, "a stream starts with the forbidden 510 or 511"));
        }
        Ok(())
    }

    /// Records the stream's bytes, and returns those after it.
    fn end_stream(&mut self) -> Result<Bytes> {
        self.check_overrun()?;
        let rest = self.decoder.source_mut().clone();
        let payload: Vec<u8> = self.unit.bytes(self.start..rest.position).collect();
        let padding = bits_left_in_byte(self.decoder.clone());
        if payload.last().is_none_or(|last| last.trailing_zeros() != padding) {
            let cause = "a stream does not end in a stop bit and zeros: the slice data is corrupt";
            return Err(Fault::new(rest.position - 1, cause));
        }
        self.tools.note(Tool::EmulationPrevention, payload.len() < rest.position - self.start);
        self.batch.ends.push((self.batch.ops.len(), payload));
        Ok(rest)
    }

    fn move_on(&mut self, element: Terminator) -> Result<()> {
        let mut rest = self.end_stream()?;
        let (position, left) = (rest.position, rest.end - rest.position);
        let cause = match element {
            Terminator::Pcm(block) => {
                rest.nth(block.bytes as usize - 1).ok_or_else(|| self.overrun())?;
                let is_escaped = rest.position - position > block.bytes as usize;
                self.tools.note(Tool::EmulationPrevention, is_escaped);
                return self.begin_stream(rest);
            }
            Terminator::Substream if left == 0 || self.later_ends.is_empty() => {
                return self.begin_substream(position);
            }
            Terminator::Substream => "a substream ends before the next entry point",
            Terminator::Segment if !self.later_ends.is_empty() => {
                "the slice data has fewer substreams than entry points"
            }
            Terminator::Segment if rest.all(|byte| byte == 0) => {
                self.tools.note(Tool::ZeroPadding, left > 0);
                return Ok(());
            }
            Terminator::Segment => "the slice data ends before the unit does",
        };
        Err(Fault::new(position, format!("{cause}: it is corrupt")))
    }
}

/// A bypass bin takes one bit, so this counts those that need no new byte.
fn bits_left_in_byte(mut decoder: Decoder<Bytes>) -> u32 {
    let position = decoder.source_mut().position;
    let stays = |_: &u32| {
        decoder.bypass();
        !decoder.truncated() && decoder.source_mut().position == position
    };
    (0..8).take_while(stays).count() as u32
}

impl Engine for Decoding {
    fn load(&mut self, number: u16, value: Context) {
        self.batch.ops.push(Op::Load { context: number, value });
    }

    #[inline]
    fn decision(&mut self, number: u16, context: &mut Context) -> bool {
        let bin = self.decoder.decision(context);
        self.batch.ops.push(Op::Decision { context: number, bin });
        bin
    }

    #[inline]
    fn bypass(&mut self) -> bool {
        let bin = self.decoder.bypass();
        self.batch.ops.push(Op::Bypass(bin));
        bin
    }

    fn terminate(&mut self, element: Terminator) -> bool {
        let bin = self.decoder.terminate();
        self.batch.ops.push(Op::Terminate(bin));
        if bin && self.fault.is_none() {
            self.fault = self.move_on(element).err();
        }
        bin
    }
}
