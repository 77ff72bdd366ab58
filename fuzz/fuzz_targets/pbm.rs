//! Whatever is taken for an image comes back byte for byte.

#![no_main]

use std::io::{Write, sink};

use renorm_formats::container::{Container, Writer};
use renorm_formats::model::Model;
use renorm_formats::{Coder, Data, Error};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let image = Data::of_bytes("image", bytes);
    if Model::Bilevel.survey(&image, &mut sink()).is_err() {
        return;
    }
    let (coder, mut packed, mut restored) = (Coder::MCoder, Vec::new(), Vec::new());
    let mut writer = Writer::new("packed", &mut packed, &coder, Model::Bilevel, &image).unwrap();
    let mut write = |bytes: &[u8]| writer.write_all(bytes).map_err(Error::io("packed"));
    coder.encode(Model::Bilevel.bins(&image).unwrap().as_mut(), &mut write).unwrap();
    writer.finish().unwrap();

    let container = Container::open(&Data::of_bytes("packed", &packed)).unwrap();
    container
        .restore::<Error>("restored", &mut restored, |file| {
            Ok(coder.decode(&container.payload, file))
        })
        .unwrap();
    assert_eq!(restored, bytes);
});
