//! The states of contexts: in a core's store, or in the words that an engine is given.

use renorm_golden::Op;
use renorm_golden::mcoder::{Context, Contexts};

use crate::script::Config;
use crate::script::op_word::{self, Step, VALUE_LSB, VALUE_MASK, context_bits};

pub fn has_store(config: &Config) -> bool {
    config.get("CONTEXTS").is_some()
}

/// An engine ignores their numbers, so none that a word can name is illegal.
pub fn context_count(config: &Config) -> u32 {
    config.get("CONTEXTS").unwrap_or(op_word::CONTEXT_MASK + 1)
}

/// The trace port's `{mps, state}` after `op`.
#[inline]
pub fn traced_context(contexts: &Contexts, op: Option<Op>) -> u32 {
    op.and_then(Op::context).map_or(0, |context| context_bits(contexts[context]))
}

#[inline]
pub fn with_state(word: u32, context: Context) -> u32 {
    word & !VALUE_MASK | context_bits(context) << VALUE_LSB
}

/// What `word` means to an engine. A decision's state goes into the context numbered `lane`.
pub fn engine_step(word: u32, lane: u16, contexts: &mut Contexts) -> Step {
    let step = Step::decode(word, op_word::CONTEXT_MASK + 1);
    match (step.effect, op_word::value(word)) {
        (Some(Op::Decision { bin, .. }), Some(value)) => {
            contexts[lane] = value;
            Step { effect: Some(Op::Decision { context: lane, bin }), ..step }
        }
        (Some(Op::Decision { bin, .. }), None) => {
            Step { word, effect: Some(Op::Bypass(bin)), illegal: true }
        }
        _ if matches!(word & op_word::KIND_MASK, op_word::LOAD | op_word::CLEAR) => {
            Step { word, effect: None, illegal: false }
        }
        _ => step,
    }
}
