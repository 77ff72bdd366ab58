//! The coders that take bins with contexts, over any number of streams.

use renorm_baselines::arithmetic::{BinDecoder, BinEncoder};
use renorm_baselines::bits::{Bits, Reader};
use renorm_formats::trace;
use renorm_golden::{Op, mcoder, range};
use renorm_sim::stimulus::Stimulus;

use crate::error::Result;

/// Where there is no terminate bin, a context that no model or trace uses stands in.
pub const TERMINATE_CONTEXT: u16 = trace::CONTEXTS;

pub fn for_each(bins: &Stimulus, mut visit: impl FnMut(Op)) -> Result<()> {
    all(bins, |op| {
        visit(op);
        true
    })
    .map(drop)
}

/// Stops at the first operation that fails.
fn all(bins: &Stimulus, mut holds: impl FnMut(Op) -> bool) -> Result<bool> {
    let (mut source, mut ops) = (bins.open(0)?, Vec::new());
    while source.read(&mut ops).map(|()| !ops.is_empty())? {
        if !ops.drain(..).all(&mut holds) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether each stream's decoder, made by `start`, passes `step` for all of its operations.
/// Contexts come from the original, which is sound: a model derives them from the earlier bins, and
/// those have been found equal.
fn decodes<'a, D>(
    bins: &Stimulus,
    streams: &'a [Bits],
    start: impl Fn(&'a Bits) -> Option<D>,
    mut step: impl FnMut(&mut D, Op) -> bool,
) -> Result<bool> {
    let (mut streams, mut decoder) = (streams.iter(), None);
    all(bins, |op| {
        if decoder.is_none() {
            decoder = streams.next().and_then(&start);
        }
        // What is loaded after the last stream has nothing to be checked against.
        let Some(current) = &mut decoder else { return op.bin().is_none() && !op.ends_stream() };
        let holds = step(current, op);
        decoder.take_if(|_| op.ends_stream());
        holds
    })
}

/// Calls `step` for each operation, and collects what it gives at the end of each stream.
fn streams(bins: &Stimulus, mut step: impl FnMut(Op) -> Option<Bits>) -> Result<Vec<Bits>> {
    let mut streams = Vec::new();
    for_each(bins, |op| streams.extend(step(op)))?;
    Ok(streams)
}

pub fn encode_mcoder(bins: &Stimulus) -> Result<Vec<Bits>> {
    let (mut encoder, mut contexts) = (mcoder::Encoder::new(), mcoder::Contexts::new());
    streams(bins, |op| {
        encoder.apply(&mut contexts, op);
        op.ends_stream().then(|| Bits::from_bytes(&encoder.take_bytes()))
    })
}

pub fn mcoder_decodes(bins: &Stimulus, streams: &[Bits]) -> Result<bool> {
    let mut contexts = mcoder::Contexts::new();
    let start = |stream: &Bits| Some(mcoder::Decoder::new(stream.to_bytes().into_iter()));
    decodes(bins, streams, start, |decoder, op| {
        let holds = match op {
            Op::Decision { context, bin } => decoder.decision(&mut contexts[context]) == bin,
            Op::Bypass(bin) => decoder.bypass() == bin,
            Op::Terminate(bin) => decoder.terminate() == bin,
            Op::End => decoder.terminate(),
            Op::Load { context, value } => {
                contexts[context] = value;
                true
            }
            Op::Clear => {
                contexts.clear();
                true
            }
        };
        holds && !decoder.truncated() && !decoder.corrupt()
    })
}

pub fn encode_range(bins: &Stimulus, window: range::Window) -> Result<Vec<Bits>> {
    let (mut encoder, mut contexts) = (range::Encoder::new(window), range::Contexts::new());
    streams(bins, |op| {
        encoder.apply(&mut contexts, op);
        op.ends_stream().then(|| Bits::from_bytes(&encoder.take_bytes()))
    })
}

pub fn range_decodes(bins: &Stimulus, streams: &[Bits], window: range::Window) -> Result<bool> {
    let start = |stream: &Bits| {
        Some((range::Decoder::new(stream.to_bytes().into_iter(), window), range::Contexts::new()))
    };
    decodes(bins, streams, start, |(decoder, contexts), op| {
        let holds = match op {
            Op::Decision { context, bin } => decoder.decision(&mut contexts[context]) == bin,
            Op::Bypass(bin) | Op::Terminate(bin) => decoder.bypass() == bin,
            Op::Load { .. } | Op::Clear | Op::End => true,
        };
        holds && !decoder.truncated()
    })
}

pub fn encode_baseline<E: BinEncoder>(bins: &Stimulus) -> Result<Vec<Bits>> {
    let mut encoder = E::default();
    streams(bins, |op| {
        match op {
            Op::Decision { context, bin } => encoder.decision(context, bin),
            Op::Terminate(bin) => encoder.decision(TERMINATE_CONTEXT, bin),
            Op::Bypass(bin) => encoder.bypass(bin),
            Op::Load { .. } | Op::Clear | Op::End => {}
        }
        op.ends_stream().then(|| std::mem::take(&mut encoder).finish())
    })
}

pub fn baseline_decodes<'a, D: BinDecoder<'a>>(
    bins: &Stimulus,
    streams: &'a [Bits],
) -> Result<bool> {
    let start = |stream| D::new(Reader::new(stream)).ok();
    decodes(bins, streams, start, |decoder, op| match op {
        Op::Decision { context, bin } => decoder.decision(context) == Ok(bin),
        Op::Terminate(bin) => decoder.decision(TERMINATE_CONTEXT) == Ok(bin),
        Op::Bypass(bin) => decoder.bypass() == Ok(bin),
        Op::Load { .. } | Op::Clear | Op::End => true,
    })
}
