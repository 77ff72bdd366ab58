//! The engine that decodes a slice segment with the golden M-coder, and records what it does.

use renorm_golden::Op;
use renorm_golden::mcoder::{Context, Decoder};

use crate::engine::{Engine, Terminator};
use crate::error::{Fault, Result};
use crate::remarks::Remark;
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
    /// What has been passed over, and where in the unit.
    pub remarks: Vec<(Remark, usize)>,
    /// Where the substreams after this one start, the next one last.
    later_starts: Vec<usize>,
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
            remarks: Vec::new(),
            later_starts: Vec::new(),
            decoder: Decoder::new(Bytes::default()),
            start: 0,
            fault: None,
        }
    }

    /// `starts` are the positions of the substreams in `unit`: at least one, in rising order.
    pub fn begin_segment(&mut self, unit: Unit, starts: &[usize]) {
        self.later_starts = starts[1..].iter().copied().rev().collect();
        self.unit = unit;
        self.fault = self.begin_stream(self.unit.bytes(starts[0]..self.unit.length())).err();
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
        let cause = "the slice data runs past the end of the unit: it is truncated or corrupt";
        Fault::new(self.decoder.source_mut().end, cause)
    }

    fn begin_stream(&mut self, bytes: Bytes) -> Result<()> {
        self.start = bytes.position;
        self.decoder = Decoder::new(bytes);
        if self.decoder.corrupt() {
            return Err(Fault::new(self.start, "a stream starts with the forbidden 510 or 511"));
        }
        Ok(())
    }

    /// Records the stream's bytes, and returns those after it. Junk may follow a segment's stop bit.
    fn end_stream(&mut self, ends_segment: bool) -> Result<Bytes> {
        self.check_overrun()?;
        let rest = self.decoder.source_mut().clone();
        let mut payload: Vec<u8> = self.unit.bytes(self.start..rest.position).collect();
        let padding = bits_left_in_byte(self.decoder.clone(), |bytes| bytes.position);
        let junk = payload.last_mut().filter(|_| ends_segment).map_or(0, |last| {
            let junk = *last & ((1u32 << padding) - 1) as u8;
            *last ^= junk;
            junk
        });
        if payload.last().is_none_or(|last| last.trailing_zeros() != padding) {
            let cause = "a stream does not end in a stop bit and zeros: the slice data is corrupt";
            return Err(Fault::new(rest.position - 1, cause));
        }
        if ends_segment && (junk != 0 || rest.clone().any(|byte| byte != 0)) {
            self.remarks.push((Remark::Junk, rest.position - usize::from(junk != 0)));
        } else if ends_segment {
            self.tools.note(Tool::ZeroPadding, rest.position < rest.end);
        }
        self.tools.note(Tool::EmulationPrevention, payload.len() < rest.position - self.start);
        self.batch.ends.push((self.batch.ops.len(), payload));
        Ok(rest)
    }

    fn move_on(&mut self, element: Terminator) -> Result<()> {
        let mut rest = self.end_stream(element == Terminator::Segment)?;
        let position = rest.position;
        let cause = match element {
            Terminator::Pcm(block) => {
                rest.nth(block.bytes as usize - 1).ok_or_else(|| self.overrun())?;
                let is_escaped = rest.position - position > block.bytes as usize;
                self.tools.note(Tool::EmulationPrevention, is_escaped);
                return self.begin_stream(rest);
            }
            Terminator::Substream => match self.later_starts.pop() {
                Some(start) if start == position => return self.begin_stream(rest),
                Some(start) if start > rest.end => "an entry point lies past the end of the unit",
                Some(start) if start > position => "a substream ends before the next entry point",
                Some(_) => "a substream runs past the next entry point",
                None => "the slice data has more substreams than entry points",
            },
            Terminator::Segment => {
                let has_surplus = !self.later_starts.is_empty();
                self.remarks.extend(has_surplus.then_some((Remark::SurplusEntryPoints, 0)));
                return Ok(());
            }
        };
        Err(Fault::new(position, format!("{cause}: it is corrupt")))
    }
}

/// A bypass bin takes one bit, so this counts those that need no new byte.
pub fn bits_left_in_byte<S: Iterator<Item = u8>>(
    mut decoder: Decoder<S>,
    position: fn(&S) -> usize,
) -> u32 {
    let before = position(decoder.source_mut());
    let stays = |_: &u32| {
        decoder.bypass();
        !decoder.truncated() && position(decoder.source_mut()) == before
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
