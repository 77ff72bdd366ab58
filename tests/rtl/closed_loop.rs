//! The decoder with a parser that is given the payload and learns each bin from the core alone.

use renorm_golden::Op;
use renorm_golden::mcoder::{Contexts, Encoder};
use renorm_sim::closed_loop::{self, Parser};

use crate::support::{marked, model};

/// A list of signed numbers, coded much as video residuals are: a unary magnitude whose contexts
/// depend on the number before, a bypass sign unless it is zero, and a terminate bin.
#[derive(Clone, Copy)]
enum Syntax {
    Magnitude { so_far: u16, previous: u16 },
    Sign { magnitude: u16 },
    EndFlag { magnitude: u16 },
    Done,
}

const START: Syntax = Syntax::Magnitude { so_far: 0, previous: 0 };

impl Syntax {
    fn op(self, bin: bool) -> Option<Op> {
        match self {
            Self::Magnitude { so_far, previous } => {
                Some(Op::Decision { context: 8 * previous.min(3) + so_far.min(4), bin })
            }
            Self::Sign { .. } => Some(Op::Bypass(bin)),
            Self::EndFlag { .. } => Some(Op::Terminate(bin)),
            Self::Done => None,
        }
    }

    fn after(self, bin: bool) -> Self {
        match (self, bin) {
            (Self::Magnitude { so_far, previous }, true) => {
                Self::Magnitude { so_far: so_far + 1, previous }
            }
            (Self::Magnitude { so_far: 0, .. }, false) => Self::EndFlag { magnitude: 0 },
            (Self::Magnitude { so_far, .. }, false) => Self::Sign { magnitude: so_far },
            (Self::Sign { magnitude }, _) => Self::EndFlag { magnitude },
            (Self::EndFlag { magnitude }, false) => {
                Self::Magnitude { so_far: 0, previous: magnitude }
            }
            _ => Self::Done,
        }
    }
}

struct NumberParser {
    syntax: Syntax,
    bins: Vec<bool>,
}

impl Parser for NumberParser {
    fn op_after(&self, guesses: &[bool]) -> Option<Op> {
        guesses.iter().fold(self.syntax, |syntax, &bin| syntax.after(bin)).op(false)
    }

    fn learn(&mut self, bin: bool) -> renorm_sim::Result<()> {
        self.syntax = self.syntax.after(bin);
        self.bins.push(bin);
        Ok(())
    }
}

fn coded_numbers(count: u32) -> (Vec<bool>, Vec<u8>) {
    let mut bins = Vec::new();
    for index in 1..=count {
        let hash = index.wrapping_mul(0x9e37_79b9) >> 12;
        let magnitude = hash.trailing_ones();
        bins.extend((0..=magnitude).map(|so_far| so_far < magnitude));
        bins.extend((magnitude > 0).then_some(hash >> 15 & 1 == 1));
        bins.push(index == count);
    }
    let (mut encoder, mut contexts) = (Encoder::new(), Contexts::new());
    bins.iter().fold(START, |syntax, &bin| {
        encoder.apply(&mut contexts, syntax.op(bin).unwrap());
        syntax.after(bin)
    });
    (bins, encoder.take_bytes())
}

fn parse(payload: &[u8]) -> (Vec<bool>, closed_loop::Summary) {
    let mut parser = NumberParser { syntax: START, bins: Vec::new() };
    let summary =
        closed_loop::decode(&model("mcoder-dec", &[]), &mut marked(payload), &mut parser).unwrap();
    (parser.bins, summary)
}

#[test]
fn runs_at_one_bin_per_cycle() {
    let (bins, payload) = coded_numbers(50_000);
    let (decoded, summary) = parse(&payload);
    assert!(decoded == bins && summary.flags == 0);
    // The sweep after reset, and the latency.
    assert_eq!(summary.cycles, bins.len() as u64 + 1024 + 3);
}

#[test]
fn flags_a_payload_that_is_one_byte_short() {
    let (bins, payload) = coded_numbers(500);
    let (decoded, summary) = parse(&payload[..payload.len() - 1]);
    assert_eq!(summary.flags, 1);
    assert!(bins.starts_with(&decoded[..decoded.len() - 1]));
}
