//! Illegal syntax, and damaged slice data.

use renorm_hevc::records::{Kind, USER};

use crate::script::{Beat, Rng};

/// Gives one item of one field another value. Each field of the record's kind is as likely.
pub fn change_field(beat: &mut Beat, rng: &mut Rng) {
    let Some(kind) = Kind::ALL.get(beat.user as usize % 16) else { return };
    let field = rng.pick(kind.fields());
    let lsb = rng.pick(&field.starts().collect::<Vec<_>>());
    let word = if lsb >= USER { &mut beat.user } else { &mut beat.data.0[lsb as usize / 32] };
    let (shift, values) = (lsb % 32, 1 << field.width);
    let old = (*word >> shift) % values;
    let others =
        [old + 1, old + values - 1, old ^ 1 << rng.below(field.width), rng.below(values), 0];
    *word ^= (old ^ (rng.pick(&others) % values)) << shift;
}

/// Spoils one record of a segment, and cuts it short soon after that. Each kind in it is as likely.
pub fn spoil_records(beats: &mut Vec<Beat>, rng: &mut Rng) {
    let kind_of = |beat: &Beat| beat.user % 16;
    let kinds: Vec<u32> =
        (0..16).filter(|&kind| beats.iter().any(|b| kind_of(b) == kind)).collect();
    // The records with the most rules get more than their share.
    let has_many_rules = |kind: &&u32| (Kind::Sao as u32..=Kind::Levels as u32).contains(kind);
    let likely: Vec<u32> = kinds.iter().filter(has_many_rules).cycle().take(15).copied().collect();
    let kind = rng.pick(&[kinds, likely].concat());
    let places: Vec<usize> =
        (0..beats.len()).filter(|&n| kind_of(&beats[n]) == kind).take(12).collect();
    let (place, end) = (rng.pick(&places), beats[beats.len() - 1]);
    let is_end = place + 1 == beats.len();
    match rng.below(if is_end { 8 } else { 24 }) {
        0 => _ = beats.remove(place),
        1 => beats.insert(place, beats[place]),
        2 => beats[place].user ^= 1 + rng.below(15),
        3 => beats[place].last ^= 1,
        4 => beats.insert(place, end),
        5 => beats[place].data = Default::default(),
        _ => change_field(&mut beats[place], rng),
    }
    let has_ended = beats.iter().position(|beat| beat.last != 0);
    beats.truncate(has_ended.map_or(usize::MAX, |end| end + 1).min(place + 6));
    if beats.last().is_none_or(|beat| beat.last == 0) {
        beats.push(end);
    }
}

/// It leaves at least one byte.
pub fn spoil_data(data: &mut Vec<u8>, rng: &mut Rng) {
    let (place, last) = (rng.below(data.len() as u32) as usize, data.len() - 1);
    match rng.below(8) {
        0 => data.truncate(place.max(1)),
        1 => data.truncate(last.max(1)),
        2 => data[last] ^= 1 << rng.below(8),
        3 => data.extend((0..=rng.below(8)).map(|_| rng.pick(&[0, 0, 0, 1, 3, 128]))),
        4 => data[0] = 0xff,
        // Long runs of ones make values that are out of range.
        5 => data[place..].iter_mut().take(12).for_each(|byte| *byte = 0xff),
        _ => data[place] ^= 1 << rng.below(8),
    }
}
