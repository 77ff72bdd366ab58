//! Tree and unary binarization.

use proptest::prelude::*;
use renorm_baselines::Error;
use renorm_baselines::arithmetic::binarization::{Tree, Unary};
use renorm_baselines::arithmetic::{BinDecoder, BinEncoder, bitwise, qm};
use renorm_baselines::bits::{Bits, Reader};

use crate::support::{bits, seeded};

/// Keeps the bins as they come.
#[derive(Default)]
struct Recorder {
    contexts: Vec<u16>,
    bins: Bits,
}

impl BinEncoder for Recorder {
    fn decision(&mut self, context: u16, bin: bool) {
        self.contexts.push(context);
        self.bins.push(bin);
    }

    fn bypass(&mut self, _bin: bool) {
        panic!("every bin has a context");
    }

    fn finish(self) -> Bits {
        self.bins
    }
}

#[test]
fn the_lectures_unary_table() {
    for (number, word) in (1..).zip(["1", "01", "001", "0001", "00001"]) {
        let mut recorder = Recorder::default();
        Unary { largest: 5 }.encode(&mut recorder, number);
        assert_eq!(recorder.contexts, Vec::from_iter(0..number));
        assert_eq!(recorder.finish(), bits(word));
    }
}

#[test]
fn each_node_on_the_path_is_a_context() {
    let mut recorder = Recorder::default();
    Tree { depth: 4 }.encode(&mut recorder, 0b1011);
    assert_eq!(recorder.contexts, [0b1, 0b11, 0b110, 0b1101]);
    assert_eq!(recorder.finish(), bits("1011"));
}

#[test]
fn a_unary_number_cannot_run_on() {
    let mut encoder = qm::Encoder::default();
    Unary { largest: 6 }.encode(&mut encoder, 6);
    let code = encoder.finish();
    let decoded = Unary { largest: 5 }.decode(&mut qm::Decoder::new(Reader::new(&code)).unwrap());
    assert!(matches!(decoded, Err(Error::Corrupt(_))));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn both_round_trip(depth in 0..=16u32, words in prop::collection::vec(any::<u16>(), 0..50)) {
        let (tree, unary) = (Tree { depth }, Unary { largest: 40 });
        let pairs = words.iter().map(|&word| ((u32::from(word) >> (16 - depth)) as u16, word % 40 + 1));
        let mut encoder = bitwise::Encoder::default();
        for (symbol, number) in pairs.clone() {
            tree.encode(&mut encoder, symbol);
            unary.encode(&mut encoder, number);
        }
        let code = encoder.finish();
        let mut decoder = bitwise::Decoder::new(Reader::new(&code))?;
        for pair in pairs {
            prop_assert_eq!((tree.decode(&mut decoder)?, unary.decode(&mut decoder)?), pair);
        }
    }
}
