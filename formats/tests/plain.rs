//! Reading in batches takes a short cut, which must agree with the full parser.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use renorm_formats::trace::{Reader, Record};
use renorm_formats::{Data, OpSource, Result};
use renorm_golden::Op;

fn by_record(mut reader: Reader) -> Result<Vec<Op>> {
    let mut ops = Vec::new();
    while let Some(record) = reader.next_record()? {
        if let Record::Op(op) = record {
            ops.push(op);
        }
    }
    Ok(ops)
}

fn by_batch(mut reader: Reader) -> Result<Vec<Op>> {
    let mut ops = Vec::new();
    loop {
        let before = ops.len();
        reader.read(&mut ops)?;
        if ops.len() == before {
            return Ok(ops);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn batches_give_the_same_bins_and_errors_as_records(
        text in "((d [0-9]{1,3} [01]|b [01]|t [01]|d 10[0-2][0-9] 1)(\n|\n|\n|\r\n|\r)){3,9}t 1\n(#    \n)?",
        place: prop::sample::Index,
        byte in prop_oneof![any::<u8>(), prop::sample::select(b"bd 0129/:\n#".to_vec())],
        damaged: bool,
    ) {
        let mut text = text.into_bytes();
        if damaged {
            *place.get_mut(&mut text) = byte;
        }
        let data = Data::of_bytes("trace", &text);
        let read = |how: fn(Reader) -> Result<Vec<Op>>| {
            Reader::of_data(&data).and_then(how).map_err(|error| error.to_string())
        };
        prop_assert_eq!(read(by_batch), read(by_record));
    }
}
