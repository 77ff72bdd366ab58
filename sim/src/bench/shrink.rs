//! Reduces a failing run to a few operations that still fail.

use std::collections::BTreeSet;

use renorm_formats::trace;
use renorm_golden::Op;

use super::checked_run::{self, Run};
use crate::Result;
use crate::model::Model;
use crate::script::Stimulus;

/// The search's budget, in cycles so that its result does not depend on the machine.
const MOST_CYCLES: u64 = 20_000_000;
/// What a trial costs beside its own cycles.
const TRIAL_CYCLES: u64 = 4_000;
/// What it costs to find that a design is stuck inside one cycle.
const STUCK_CYCLES: u64 = MOST_CYCLES / 4;
const MOST_OPS: usize = 3_000_000;

/// Operations that a trace can hold, and that fail with the seed and stall of `run`. `None` if its
/// failure needs what a trace cannot say, such as noise in unused fields or a damaged payload.
pub fn shrink(model: &Model, run: Run) -> Result<Option<Vec<Op>>> {
    let Some(mut ops) = as_in_a_trace(run)? else { return Ok(None) };
    let mut search = Search { model, run, cycles: 0 };
    let Some(symbol) = search.failing_symbol(&ops)? else { return Ok(None) };

    // Most of a run comes after its first mismatch.
    let bins = ops.iter().enumerate().filter(|(_, op)| op.bin().is_some());
    let end = bins.map(|(index, _)| index).nth(symbol as usize + 100).unwrap_or(ops.len());
    if search.failing_symbol(&ops[..end])?.is_some() {
        ops.truncate(end);
    }

    // Then try without each half, each quarter and so on, again and again while that helps.
    loop {
        let before = ops.len();
        let mut size = before.div_ceil(2);
        while size > 0 {
            let mut start = 0;
            while start < ops.len() && search.cycles < MOST_CYCLES {
                let rest = [&ops[..start], &ops[ops.len().min(start + size)..]].concat();
                match search.failing_symbol(&rest)? {
                    Some(_) => ops = rest,
                    None => start += size,
                }
            }
            size /= 2;
        }
        if ops.len() == before {
            return Ok(Some(ended(&ops).collect()));
        }
    }
}

struct Search<'a> {
    model: &'a Model,
    run: Run<'a>,
    cycles: u64,
}

impl Search<'_> {
    fn failing_symbol(&mut self, ops: &[Op]) -> Result<Option<u64>> {
        let stimulus = Stimulus::of_ops("shrunk", "", ended(ops));
        let outcome =
            checked_run::run(self.model, Run { stimulus: &stimulus, ..self.run }, &mut ())?;
        let delay = outcome.mismatch.as_ref().map_or(0, |mismatch| {
            match mismatch.actual.starts_with("stuck") {
                true => STUCK_CYCLES,
                false => mismatch.waited,
            }
        });
        self.cycles += outcome.cycles + delay + TRIAL_CYCLES;
        Ok(outcome.mismatch.map(|mismatch| mismatch.symbol))
    }
}

fn ended(ops: &[Op]) -> impl Iterator<Item = Op> {
    const END: Op = Op::Terminate(true);
    ops.iter().copied().chain((ops.last() != Some(&END)).then_some(END))
}

/// The operations of `run`, in the form that a trace of them reads back as.
fn as_in_a_trace(run: Run) -> Result<Option<Vec<Op>>> {
    let (mut source, mut batch) = (run.stimulus.open(run.seed)?, Vec::new());
    let (mut ops, mut used) = (Vec::new(), BTreeSet::new());
    while ops.len() < MOST_OPS && source.read(&mut batch).map(|()| !batch.is_empty())? {
        for op in batch.drain(..) {
            used.extend(op.context());
            match op {
                Op::End => ops.push(Op::Terminate(true)),
                Op::Clear => ops.extend(
                    used.iter().map(|&context| Op::Load { context, value: Default::default() }),
                ),
                _ => ops.push(op),
            }
        }
    }
    Ok(used.iter().all(|&context| context < trace::CONTEXTS).then_some(ops))
}
