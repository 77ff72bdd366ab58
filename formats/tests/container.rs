//! Containers and the PBM images in them, with the golden coders.

use std::io::Write;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use renorm_formats::container::{Container, Writer};
use renorm_formats::model::Model;
use renorm_formats::{Coder, Data, Error};
use renorm_golden::Op;

fn coders() -> [Coder; Coder::NAMES.len()] {
    let settings = [("WINDOW", 5), ("BLOCK", 12), ("TOTAL_BITS", 10), ("IMAGINARY", 1)];
    let value = |parameter: &str| Some(settings.iter().find(|(name, _)| *name == parameter)?.1);
    Coder::NAMES.map(|name| Coder::new(name, value).unwrap())
}

fn pack(coder: &Coder, model: Model, file: &[u8]) -> Vec<u8> {
    let (file, mut packed) = (Data::of_bytes("file", file), Vec::new());
    let mut writer = Writer::new("out", &mut packed, coder, model, &file).unwrap();
    let mut write = |bytes: &[u8]| writer.write_all(bytes).map_err(Error::io("out"));
    coder.encode(model.bins(&file).unwrap().as_mut(), &mut write).unwrap();
    writer.finish().unwrap();
    packed
}

fn unpack(packed: &[u8]) -> Result<Vec<u8>, String> {
    let mut file = Vec::new();
    let container =
        Container::open(&Data::of_bytes("x.rn", packed)).map_err(|error| error.to_string())?;
    let restored = container.restore::<Error>("out", &mut file, |restorer| {
        Ok(container.coder.decode(&container.payload, restorer))
    });
    restored.map(|()| file).map_err(|error| error.to_string())
}

/// Makes the container's own checksum fit again, as only a forger would.
fn resealed(mut packed: Vec<u8>) -> Vec<u8> {
    packed.truncate(packed.len() - 4);
    packed.extend(crc32fast::hash(&packed).to_le_bytes());
    packed
}

fn pixels(image: &[u8]) -> String {
    let (mut source, mut ops) =
        (Model::Bilevel.bins(&Data::of_bytes("image", image)).unwrap(), Vec::new());
    while ops.last() != Some(&Op::End) {
        source.read(&mut ops).unwrap();
    }
    ops.iter().filter_map(|op| op.bin()).map(|bin| if bin { '1' } else { '0' }).collect()
}

const IMAGES: [(&[u8], &str); 14] = [
    (b"P1\n3 2\n1 0 1\n0 1 1\n", "101011"),
    (b"P1 3 2 101011", "101011"),
    (b"P1\r\n# 1 1\r\n3\t2\r\n10#1 1\r\n1011\r\n\r\n", "101011"),
    (b"P4\n1 2\n\xff\x7f", "10"),
    (b"P4\n7 1\n\x55", "0101010"),
    (b"P4\n8 1\n\x55", "01010101"),
    (b"P4\n9 2\n\x55\xff\x00\x15", "010101011000000000"),
    (b"P4#a\n8#b\n1#c\n\x0f", "00001111"),
    (b"P4\n         8\n         1\n\xf0", "11110000"),
    (b"P4\n8 2\n\x0a\x20", "0000101000100000"),
    (b"P4 8 2 \x20#", "0010000000100011"),
    (b"P4\n8 1\n\x01P4\n8 1\n\x02", "00000001"),
    (b"P4\n0 4000000000\n", ""),
    (b"P1\n5 0\n", ""),
];

#[test]
fn images_give_their_pixels_and_come_back_byte_for_byte() {
    for (image, expected) in IMAGES {
        assert_eq!(pixels(image), expected, "{}", image.escape_ascii());
        for coder in coders() {
            assert_eq!(unpack(&pack(&coder, Model::Bilevel, image)).unwrap(), image);
        }
    }
}

#[test]
fn a_malformed_image_is_named_with_place_and_cause() {
    let cases: [(&[u8], &str); 7] = [
        (b"P5\n1 1\n", "byte 1: a PBM image starts with P1 or P4"),
        (b"P4\n8 # open", "byte 10: the image ends in its header"),
        (b"P4\n-8 1\n", "byte 3: unexpected `-` in the width"),
        (b"P4\n99999999999999999999999 1\n", "byte 9: the width is over the limit of 1048576"),
        (b"P4\n1048576 4000000000\nabc", "byte 24: the image ends in row 1 of 4000000000"),
        (b"P4\n8 2\nx", "byte 7: the image ends in row 2 of 2"),
        (b"P1\n2 1\n1 2", "byte 9: a pixel must be 0 or 1, not `2`"),
    ];
    for (image, cause) in cases {
        let error = Model::Bilevel
            .survey(&Data::of_bytes("x.pbm", image), &mut std::io::sink())
            .unwrap_err();
        assert_eq!(error.to_string(), format!("x.pbm: {cause}"));
    }
}

#[test]
fn every_cut_and_every_flipped_bit_is_refused() {
    for coder in coders() {
        let packed = pack(&coder, Model::Bilevel, IMAGES[6].0);
        assert!((0..packed.len()).all(|length| unpack(&packed[..length]).is_err()));
        assert!(unpack(&[&packed[..], b"\n"].concat()).is_err());
        for bit in 0..8 * packed.len() {
            let mut damaged = packed.clone();
            damaged[bit / 8] ^= 1 << (bit % 8);
            assert!(unpack(&damaged).is_err(), "bit {bit}");
        }
    }
}

#[test]
fn a_forged_length_is_refused_without_being_believed() {
    for coder in coders() {
        for (length, cause) in
            [(u64::MAX, "over the limit"), (1 << 40, "does not hold the stated length")]
        {
            let mut packed = pack(&coder, Model::Bytes, b"abracadabra");
            let field = packed.len() - 16;
            packed[field..field + 8].copy_from_slice(&length.to_le_bytes());
            let error = unpack(&resealed(packed)).unwrap_err();
            assert!(error.contains(cause), "{error}");
        }
    }
}

#[test]
fn the_header_holds_the_coder_and_its_parameters() {
    let packed = coders().map(|coder| pack(&coder, Model::Bytes, b""));
    let fields = packed.each_ref().map(|packed| [packed[5], packed[6]]);
    assert_eq!(fields[..4], [[0, 0], [1, 5], [2, 12], [3, 0x80 + 10]]);
    for (place, value, cause) in [(5, 200, "unknown coder"), (6, 17, "illegal parameter")] {
        let mut forged = packed[3].clone();
        forged[place] = value;
        assert_eq!(unpack(&resealed(forged)).unwrap_err(), format!("x.rn: byte {place}: {cause}"));
    }
}

#[test]
fn a_later_version_is_named() {
    let mut packed = pack(&Coder::MCoder, Model::Bytes, b"");
    packed[4] = 2;
    assert_eq!(
        unpack(&packed).unwrap_err(),
        "x.rn: byte 4: container version 2; this release reads version 1"
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_file_comes_back(file in prop::collection::vec(any::<u8>(), 0..200), coder in 0..Coder::NAMES.len(), bits: bool) {
        let model = if bits { Model::Bits } else { Model::Bytes };
        prop_assert_eq!(unpack(&pack(&coders()[coder], model, &file)), Ok(file));
    }

    #[test]
    fn a_forged_container_gives_the_file_or_an_error(image in 0..IMAGES.len(), coder in 0..Coder::NAMES.len(), at: prop::sample::Index, value: u8) {
        let image = IMAGES[image].0;
        let mut packed = pack(&coders()[coder], Model::Bilevel, image);
        *at.get_mut(&mut packed) = value;
        prop_assert!(unpack(&resealed(packed)).ok().is_none_or(|file| file == image));
    }
}
