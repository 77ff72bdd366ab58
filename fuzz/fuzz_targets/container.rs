//! A container whose own checksum holds, but nothing else, is decoded without a panic or a hang.

#![no_main]

use renorm_formats::container::Container;
use renorm_formats::{Data, Error};

const MAX_SIZE: u64 = 20_000;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let body = &bytes[..bytes.len().saturating_sub(4)];
    let sealed = [body, &crc32fast::hash(body).to_le_bytes()].concat();
    if let Ok(container) = Container::open(&Data::of_bytes("container", &sealed))
        && container.length <= MAX_SIZE
    {
        let mut file = Vec::new();
        let _ = container.restore::<Error>("file", &mut file, |file| {
            Ok(container.coder.decode(&container.payload, file))
        });
        assert!(file.len() as u64 <= container.length);
    }
});
