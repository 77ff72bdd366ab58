//! The coders that take bins with contexts, over any number of streams.

use renorm_baselines::arithmetic::{BinDecoder, BinEncoder};
use renorm_baselines::bits::{Bits, Reader};
use renorm_formats::trace;
use renorm_golden::stream::{DecodeBins, EncodeBins};
use renorm_golden::{Contexts, Op};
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

pub fn encode(bins: &Stimulus, mut encoder: impl EncodeBins) -> Result<Vec<Bits>> {
    let mut contexts = Contexts::new();
    streams(bins, |op| {
        encoder.apply(&mut contexts, op);
        op.ends_stream().then(|| Bits::from_bytes(&encoder.take_bytes()))
    })
}

pub fn golden_decodes<D: DecodeBins>(
    bins: &Stimulus,
    streams: &[Bits],
    decoder: impl Fn(std::vec::IntoIter<u8>) -> D,
) -> Result<bool> {
    let mut contexts = Contexts::new();
    let start = |stream: &Bits| Some(decoder(stream.to_bytes().into_iter()));
    decodes(bins, streams, start, |decoder, op| {
        decoder.apply(&mut contexts, op) == op && !decoder.damaged()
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
