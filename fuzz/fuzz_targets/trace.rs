//! The trace reader does not panic, and its fast path agrees with its general one.

#![no_main]

use renorm_formats::trace::{Reader, Record, survey};
use renorm_formats::{Data, OpSource, Result};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let open = || Reader::of_data(&Data::of_bytes("trace", bytes));
    let by_record = || -> Result<Vec<_>> {
        let (mut reader, mut ops) = (open()?, Vec::new());
        while let Some(record) = reader.next_record()? {
            ops.extend(if let Record::Op(op) = record { Some(op) } else { None });
        }
        Ok(ops)
    };
    let by_batch = || -> Result<Vec<_>> {
        let (mut reader, mut ops, mut count) = (open()?, Vec::new(), usize::MAX);
        while std::mem::replace(&mut count, ops.len()) != ops.len() {
            reader.read(&mut ops)?;
        }
        Ok(ops)
    };
    let ops = by_record().map_err(|error| error.to_string());
    assert_eq!(ops, by_batch().map_err(|error| error.to_string()));
    assert_eq!(ops.is_ok(), open().and_then(|reader| survey(reader, 1024)).is_ok());
});
