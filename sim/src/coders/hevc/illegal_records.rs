//! Segments that are legal up to one field of one record, for the encoder's hostile stimulus.
//!
//! Small random pictures are searched for every way in which a change of one field breaks a rule.

use std::collections::HashSet;
use std::sync::LazyLock;

use renorm_hevc::cores::{Encoder, MOST_SIDE, Style};
use renorm_hevc::records::{End, Kind, Picture, Place, Record, Slice};

use super::beats::{field, with_field};
use super::random;
use crate::script::Rng;

const PICTURES: usize = 250;
/// Later records would make the segments long.
const FIRST_RECORDS: usize = 20;
/// So many records follow the illegal one, and must be dropped without a trace.
const MOST_DROPPED: usize = 2;
/// A field of up to so many bits takes all its values.
const NARROW: u32 = 3;

pub static SEGMENTS: LazyLock<Vec<Vec<Record>>> = LazyLock::new(|| {
    let (mut rng, mut found, mut segments) = (Rng::new(1, "illegal"), HashSet::new(), Vec::new());
    for _ in 0..PICTURES {
        let legal = segment(&mut rng);
        let body = 2..(legal.len() - 1).min(FIRST_RECORDS);
        for place in body.filter(|&place| legal[place].kind() != Kind::Pcm) {
            for (way, mut changes) in ways(&legal[place]) {
                let ended = |record| [&legal[..place], &[record, End::default().into()]].concat();
                if !found.contains(&way)
                    && let Some(record) =
                        changes.drain(..).find(|&record| is_illegal(&ended(record)))
                {
                    found.insert(way);
                    let rest = &legal[place + 1..legal.len() - 1];
                    let dropped = rest.iter().take(segments.len() % (MOST_DROPPED + 1));
                    let mut segment = ended(record);
                    segment.splice(place + 1..place + 1, dropped.copied());
                    segments.push(segment);
                }
            }
        }
    }
    segments
});

fn segment(rng: &mut Rng) -> Vec<Record> {
    let picture = Picture { qp_delta: !rng.one_in(4), ..random::picture(rng, 1, MOST_SIDE) };
    let slice = Slice { sao: [rng.one_in(5); 2], ..random::slice(rng) };
    let style = Style { pcm: 2, dense: 8, bits: 2, ..random::style(rng) };
    random::segments(vec![picture.into()], rng, |_| (slice, 1, style)).swap_remove(0)
}

/// Whether the encoder stops at the record before the end.
fn is_illegal(segment: &[Record]) -> bool {
    taken(segment) == segment.len() - 2
}

fn taken(segment: &[Record]) -> usize {
    let frame = Vec::from_iter(segment.iter().copied().map(Some));
    Encoder::new(MOST_SIDE).encode(&frame).bins.len()
}

/// A kind of record, one of its items, and what happens to that.
#[derive(PartialEq, Eq, Hash)]
struct Way(u32, u32, Change);

#[derive(PartialEq, Eq, Hash)]
enum Change {
    /// To this value, beside these flags of the record.
    Set(u32, u32),
    Flip(u32),
    /// Up or down to the first illegal value, from one of this size and sign.
    Walk(bool, u32),
}

/// For each, the changed records to try in turn.
fn ways(record: &Record) -> Vec<(Way, Vec<Record>)> {
    let fields = record.kind().fields();
    let items = || fields.iter().flat_map(|place| place.starts().map(move |lsb| (place, lsb)));
    let flags = items().filter(|(place, _)| place.width == 1 && place.name != "mvp");
    let flags = flags.fold(0, |flags, (_, lsb)| 2 * flags + field(record, lsb, 1));
    let of_item = |(&Place { width, items, .. }, lsb): (&Place, u32)| {
        let old = field(record, lsb, width);
        let walk = |up: bool| {
            let values = (1..48).map(|n| if up { old + n } else { old.wrapping_sub(n) });
            (Change::Walk(up, old >> (width - 3)), values.collect())
        };
        let flips = |bits| (0..bits).map(|bit| (Change::Flip(bit), vec![old ^ 1 << bit]));
        let changes: Vec<(Change, Vec<u32>)> = match width {
            ..=NARROW => (0..1 << width).map(|new| (Change::Set(new, flags), vec![new])).collect(),
            _ if width <= 8 => flips(width).chain([true, false].map(walk)).collect(),
            _ => flips(if items > 4 { 1 } else { width }).collect(),
        };
        changes.into_iter().map(move |(change, values)| {
            let others = values.into_iter().filter(|&value| value != old);
            let changed = others.map(|value| with_field(record, lsb, width, value));
            (Way(record.kind() as u32, lsb, change), changed.collect())
        })
    };
    items().flat_map(of_item).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_record_with_rules_is_broken_in_many_ways() {
        use Kind::*;
        for kind in [Ctu, Sao, CodingUnit, PredictionUnit, TransformUnit, Levels] {
            let broken = SEGMENTS.iter().filter(|segment| segment[taken(segment)].kind() == kind);
            assert!(broken.count() >= 24, "{}", kind.name());
        }
        assert!(SEGMENTS.len() < 1500, "{}", SEGMENTS.len());
    }
}
