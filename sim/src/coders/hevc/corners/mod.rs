//! Named corner cases.

mod blocks;
mod case;
mod layouts;
mod values;

use crate::script::{Config, Stimulus};

pub fn all(config: &Config) -> Vec<Stimulus> {
    [blocks::cases(), values::cases(), layouts::cases(config.value("MAX_WIDTH"))].concat()
}

#[cfg(test)]
mod tests {
    use renorm_hevc::cores::{Encoder, MOST_SIDE};

    use super::super::ENCODER;
    use super::*;
    use crate::script::Stated;

    /// The cores would pass an illegal one too, without reaching what comes after its fault.
    #[test]
    fn every_segment_is_legal() {
        for case in all(&ENCODER.configure::<&str>(&[]).unwrap()) {
            let mut encoder = Encoder::new(MOST_SIDE);
            for segment in case.feed(1).unwrap().stated {
                let Stated::Segment(records) = segment else { panic!("{}", case.name) };
                let frame = Vec::from_iter(records.iter().copied().map(Some));
                assert!(!encoder.encode(&frame).is_flagged, "{}", case.name);
            }
        }
    }
}
