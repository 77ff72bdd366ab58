//! The shared traits do what each coder's own methods do.

use renorm_golden::stream::{DecodeBins, DecodeWords, EncodeBins, EncodeWords};
use renorm_golden::{Contexts, Op, blade, mcoder, range, window};

fn words() -> impl Iterator<Item = u32> {
    (0..500u32).map(|index| index.wrapping_mul(0x9e37_79b9) & index.wrapping_mul(0x85eb_ca6b))
}

fn ops() -> Vec<Op> {
    let op = |word: u32| match (word >> 8) % 8 {
        0 => Op::Bypass(word >> 20 & 1 == 1),
        1 => Op::Terminate(false),
        2 => Op::Load { context: 1, value: mcoder::Context::new(40, true).unwrap() },
        3 if word >> 28 == 0 => Op::Clear,
        _ => Op::Decision { context: (word >> 12) as u16 % 3, bin: word >> 20 & 1 == 1 },
    };
    words().map(op).collect()
}

fn bins_return<D: DecodeBins>(mut encoder: impl EncodeBins, decoder: impl Fn(Vec<u8>) -> D) {
    let mut contexts = Contexts::new();
    ops().into_iter().for_each(|op| encoder.apply(&mut contexts, op));
    encoder.finish();
    let payload = encoder.take_bytes();
    let returns = |payload: &[u8]| {
        let (mut decoder, mut contexts) = (decoder(payload.to_vec()), Contexts::new());
        // The decoder must not look at the bin that it is given.
        let blank = |op| match op {
            Op::Decision { context, .. } => Op::Decision { context, bin: true },
            Op::Bypass(_) => Op::Bypass(true),
            Op::Terminate(_) => Op::Terminate(true),
            other => other,
        };
        let mut all = ops().into_iter().chain([Op::End]);
        all.all(|op| decoder.apply(&mut contexts, blank(op)) == op) && !decoder.damaged()
    };
    assert!(returns(&payload) && !returns(&payload[..payload.len() - 2]));
}

#[test]
fn bins_come_back_unless_the_payload_is_cut() {
    bins_return(mcoder::Encoder::new(), |bytes| mcoder::Decoder::new(bytes.into_iter()));
    let window = range::Window::new(4).unwrap();
    bins_return(range::Encoder::new(window), |b| range::Decoder::new(b.into_iter(), window));
}

#[test]
fn an_end_that_was_not_coded_is_a_terminate_bin_of_zero() {
    let mut decoder = mcoder::Decoder::new([0, 0].into_iter());
    assert_eq!(decoder.apply(&mut Contexts::new(), Op::End), Op::Terminate(false));
}

fn words_return<D: DecodeWords>(mut encoder: impl EncodeWords, decoder: impl Fn(Vec<u8>) -> D) {
    words().for_each(|word| encoder.word(word));
    encoder.finish();
    let mut decoder = decoder(encoder.take_bytes());
    assert_eq!(decoder.word_bits(), encoder.word_bits());
    words().for_each(|word| assert_eq!(decoder.word(), word % (1 << encoder.word_bits())));
    assert!(!decoder.damaged());
}

#[test]
fn words_come_back_without_the_bits_above_them() {
    let code = blade::Code::new(12).unwrap();
    let decoder = |bytes: Vec<u8>| blade::Decoder::new(bytes.into_iter(), code.clone());
    words_return(blade::Encoder::new(code.clone()), decoder);
    for letters in [256, 20] {
        let config = window::Config::new(letters, 12).unwrap();
        words_return(window::Encoder::new(config), |b| window::Decoder::new(b.into_iter(), config));
    }
}
