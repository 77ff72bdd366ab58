//! The operations in a binary coder's script.

use renorm_golden::Op;

use super::request::Requests;
use crate::script::op_word::{self, Step};
use crate::script::{Axis, Beat, Cross, Script};

/// Each kind of operation in each lane, or for each TID.
pub struct Operations(pub Cross);

impl Operations {
    pub fn new(slots: Axis) -> Self {
        const KINDS: &[&str] = &[
            "none",
            "decision",
            "bypass",
            "terminate-0",
            "terminate-1",
            "load",
            "clear",
            "end",
            "illegal",
        ];
        Self(Cross::new("operation", [slots, Axis::of("kind", KINDS)]))
    }

    pub fn hit(&mut self, slot: u32, step: Step) {
        let kind = match (step.word & op_word::KIND_MASK, step.effect) {
            _ if step.illegal => 8,
            (_, Some(Op::Decision { .. })) => 1,
            (_, Some(Op::Bypass(_))) => 2,
            (_, Some(Op::Terminate(bin))) => 3 + u32::from(bin),
            // By the word, as the engine is given these two and ignores them.
            (op_word::LOAD, _) => 5,
            (op_word::CLEAR, _) => 6,
            (_, Some(Op::End)) => 7,
            _ => 0,
        };
        self.0.hit([slot, kind]);
    }
}

/// Pairs a closed-loop decoder's requests with its responses.
pub struct Answers {
    contexts: u32,
    requests: Requests,
}

impl Answers {
    pub fn new(contexts: u32) -> Self {
        Self { contexts, requests: Requests::default() }
    }

    /// The next operation that is carried out, with the bin that it yields, and its response. An
    /// encoder that is given these goes through the same states as the decoder.
    pub fn next(&mut self, script: &mut Script) -> Option<(Step, Beat)> {
        let (request, response) =
            (script.requests.pop_front()?.value, script.outputs.pop_front()?.value);
        let (word, bin) = (self.requests.chosen(&request), response.data.0[0] & 1);
        self.requests.learn(bin == 1);
        Some((Step::decode(word | bin << op_word::BIN_LSB, self.contexts), response))
    }
}
