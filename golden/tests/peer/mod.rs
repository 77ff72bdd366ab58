//! The `cabac` crate's H.265 coder, driven by our operations. It has no terminate bin.

use cabac::h265::{H265Context, H265Reader, H265Writer};
use cabac::{CabacReader, CabacWriter};
use renorm_golden::Op;

pub struct Peer {
    /// Its contexts by MPS and state.
    loadable: [[H265Context; 63]; 2],
    contexts: Box<[H265Context; 1 << 16]>,
}

impl Peer {
    pub fn new() -> Self {
        // Its contexts cannot be set, so each state is reached by coding bins.
        let mut writer = H265Writer::new(std::io::sink());
        let loadable = [false, true].map(|mps| {
            let mut context = H265Context::default();
            if mps {
                writer.put(true, &mut context).unwrap();
            }
            std::array::from_fn(|_| {
                let before = context;
                writer.put(mps, &mut context).unwrap();
                before
            })
        });
        Self { loadable, contexts: Box::new([H265Context::default(); 1 << 16]) }
    }

    /// One stream, which ends with all of `low` and no stop bit.
    pub fn encode(&mut self, ops: &[Op]) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut writer = H265Writer::new(&mut bytes);
        for &op in ops {
            match op {
                Op::Decision { context, bin } => writer.put(bin, self.context(context)).unwrap(),
                Op::Bypass(bin) => writer.put_bypass(bin).unwrap(),
                _ => self.load(op),
            }
        }
        writer.finish().unwrap();
        bytes
    }

    /// How many bins of `ops` come back from `bytes`, which must be padded for reading ahead.
    pub fn matching_bins(&mut self, ops: &[Op], bytes: &[u8]) -> usize {
        let (mut reader, mut count) = (H265Reader::new(bytes).unwrap(), 0);
        for &op in ops {
            match op {
                Op::Decision { context, bin } => {
                    count += usize::from(reader.get(self.context(context)).unwrap() == bin);
                }
                Op::Bypass(bin) => count += usize::from(reader.get_bypass().unwrap() == bin),
                _ => self.load(op),
            }
        }
        count
    }

    #[inline]
    fn context(&mut self, number: u16) -> &mut H265Context {
        &mut self.contexts[usize::from(number)]
    }

    fn load(&mut self, op: Op) {
        let Op::Load { context, value } = op else { panic!("the peer cannot take {op:?}") };
        *self.context(context) =
            self.loadable[usize::from(value.mps())][usize::from(value.state())];
    }
}
