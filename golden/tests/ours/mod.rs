//! The golden M-coder behind the same two calls as the peer.

use renorm_golden::Op;
use renorm_golden::mcoder::{Contexts, Decoder, Encoder};

#[derive(Default)]
pub struct Ours(Contexts);

impl Ours {
    /// One stream, which ends with a terminate bin.
    pub fn encode(&mut self, ops: &[Op]) -> Vec<u8> {
        let mut encoder = Encoder::new();
        for &op in ops {
            match op {
                Op::Decision { context, bin } => encoder.decision(&mut self.0[context], bin),
                Op::Bypass(bin) => encoder.bypass(bin),
                _ => self.load(op),
            }
        }
        encoder.terminate(true);
        encoder.take_bytes()
    }

    /// How many bins of `ops` come back from `bytes`.
    pub fn matching_bins(&mut self, ops: &[Op], bytes: &[u8]) -> usize {
        let (mut decoder, mut count) = (Decoder::new(bytes.iter().copied()), 0);
        for &op in ops {
            match op {
                Op::Decision { context, bin } => {
                    count += usize::from(decoder.decision(&mut self.0[context]) == bin);
                }
                Op::Bypass(bin) => count += usize::from(decoder.bypass() == bin),
                _ => self.load(op),
            }
        }
        count
    }

    fn load(&mut self, op: Op) {
        let Op::Load { context, value } = op else { panic!("the peer cannot take {op:?}") };
        self.0[context] = value;
    }
}
