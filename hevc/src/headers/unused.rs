//! Units that no bin depends on. Only a file's last is looked into, to tell whether it was cut.

use super::skipped::{self, Hrd};
use crate::bits::Bits;
use crate::error::Result;
use crate::unit::{Kind, Unit};

pub fn check_whole(unit: &Unit) -> Result<()> {
    let kind = unit.kind()?;
    let bits = &mut Bits::new(unit);
    match kind {
        Kind::Vps => video_parameter_set(bits),
        Kind::Sei => {
            while bits.bytes_left() > 1 {
                let [_kind, size] = [sum_of_bytes(bits)?, sum_of_bytes(bits)?];
                (0..size).try_for_each(|_| bits.skip(8))?;
            }
            bits.end()
        }
        Kind::Delimiter => bits.skip(3).and_then(|()| bits.end()),
        Kind::Filler => sum_of_bytes(bits).map(drop),
        _ => Ok(()),
    }
}

/// Up to and with the first that is not 255.
fn sum_of_bytes(bits: &mut Bits) -> Result<u64> {
    let mut sum = 0;
    loop {
        let byte = bits.fixed(8)?;
        sum += u64::from(byte);
        if byte != 255 {
            return Ok(sum);
        }
    }
}

/// 7.3.2.1.
fn video_parameter_set(bits: &mut Bits) -> Result<()> {
    bits.skip(12)?;
    let sub_layers = skipped::sub_layer_count(bits)?;
    bits.skip(16)?;
    skipped::profile_tier_level(bits, sub_layers)?;
    skipped::sub_layer_ordering(bits, sub_layers)?;
    let layers = 1 + bits.fixed(6)?;
    let more_sets = bits.unsigned("vps_num_layer_sets_minus1", 1023)?;
    bits.skip(more_sets * layers)?;
    if skipped::timing(bits)? {
        let mut hrd = Hrd::default();
        for index in 0..bits.unsigned("vps_num_hrd_parameters", more_sets + 1)? {
            bits.skip_codes(1)?;
            if index == 0 || bits.flag()? {
                hrd = Hrd::read(bits)?;
            }
            hrd.skip_sub_layers(bits, sub_layers)?;
        }
    }
    let has_extension = bits.flag()?;
    if has_extension { Ok(()) } else { bits.end() }
}
