//! Slice data that is legal but for one value, for the decoder's hostile stimulus.

use renorm_hevc::cores::{escape, forge};
use renorm_hevc::records::{
    CodingUnit, Ctu, Levels, Picture, PredictionUnit, Record, Slice, TransformUnit,
};

use super::plain::PLAIN;

const PICTURE: Picture = Picture { width: 8, height: 8, qp_delta: true, ..PLAIN };
const MOST_MAGNITUDE: u32 = 1 << 15;

/// Headers, and the data for them.
pub fn segments() -> Vec<(Vec<Record>, Vec<u8>)> {
    let slice = slice();
    let data = extremes().into_iter().flat_map(|body| forgeries(&body)).chain(beyond_range());
    data.map(|data| (vec![PICTURE.into(), slice.into()], escape(&data))).collect()
}

fn slice() -> Slice {
    let (slice_type, qp) = (Slice::P, 26);
    Slice { slice_type, qp, references: [1; 2], merge_candidates: 1, ..Slice::default() }
}

/// A level, a motion vector's difference and a delta QP, each at an end of its range.
fn extremes() -> [Vec<Record>; 4] {
    [unit(i16::MIN, 0, 0), unit(1, i16::MIN, 0), unit(1, 0, -26), unit(1, 0, 25)]
}

fn unit(level: i16, difference: i16, qp_delta: i16) -> Vec<Record> {
    let (mut levels, mvd) = (Levels::default(), [difference, 0, 0, 0]);
    levels.levels[0] = level;
    vec![
        Ctu::default().into(),
        CodingUnit { size: 3, ..CodingUnit::default() }.into(),
        PredictionUnit { residual: true, lists: [true, false], mvd, ..Default::default() }.into(),
        TransformUnit { size: 3, cbf: [true, false, false], qp_delta, ..Default::default() }.into(),
        levels.into(),
    ]
}

fn data(body: &[Record], change: impl Fn(usize, bool) -> bool) -> (Vec<u8>, usize) {
    let mut bins = 0;
    let mut numbered = |bin| {
        bins += 1;
        change(bins - 1, bin)
    };
    (forge(&PICTURE.into(), &slice(), body, &mut numbered), bins)
}

/// With each bypass bin inverted, and with each number of ones before the first zero.
fn forgeries(body: &[Record]) -> Vec<Vec<u8>> {
    const LONGEST_PREFIX: usize = 36;
    let (_, bins) = data(body, |_, bin| bin);
    let inverted = (0..bins).map(|place| data(body, |n, bin| bin != (n == place)));
    let prefixed = (0..=LONGEST_PREFIX).map(|ones| data(body, |n, _| n < ones));
    inverted.chain(prefixed).map(|(data, _)| data).collect()
}

/// Magnitudes that one bit puts out of range, for each bit.
fn beyond_range() -> impl Iterator<Item = Vec<u8>> {
    (0..18).flat_map(|bit| negative(MOST_MAGNITUDE + (1 << bit)))
}

/// A level, and a motion vector's difference, of any magnitude from 7 on.
fn negative(magnitude: u32) -> [Vec<u8>; 2] {
    const SIGN: &[bool] = &[true];
    let level = [SIGN, &[true; 4], &exp_golomb(magnitude - 7)].concat();
    let difference = [&exp_golomb(magnitude - 2), SIGN].concat();
    [(unit(i16::MIN, 0, 0), level), (unit(1, i16::MIN, 0), difference)]
        .map(|(body, bins)| data(&body, |n, _| bins.get(n) == Some(&true)).0)
}

/// Of order 1 (9.3.3.5).
fn exp_golomb(value: u32) -> Vec<bool> {
    let (word, bits) = (value + 2, (value + 2).ilog2());
    let prefix = (1..=bits).map(|n| n < bits);
    prefix.chain((0..bits).rev().map(|bit| word >> bit & 1 == 1)).collect()
}

#[cfg(test)]
mod tests {
    use renorm_hevc::cores::{Decoder, MOST_SIDE};
    use renorm_hevc::records::End;

    use super::*;

    fn decoded(data: &[u8]) -> Vec<Record> {
        let mut decoder = Decoder::new(MOST_SIDE);
        decoder.header(&PICTURE.into());
        decoder.decode(&slice(), data).records.iter().map(|counted| counted.record).collect()
    }

    #[test]
    fn the_least_values_are_legal_and_all_below_them_corrupt() {
        for (body, data) in extremes().iter().zip(negative(MOST_MAGNITUDE)) {
            assert_eq!(decoded(&data), [&body[..], &[End::default().into()]].concat());
        }
        let corrupt = End { corrupt: true, ..End::default() }.into();
        assert!(beyond_range().all(|data| decoded(&data).ends_with(&[corrupt])));
    }

    #[test]
    fn unchanged_data_is_legal_and_some_forgeries_are_corrupt_by_one_value_alone() {
        for body in extremes() {
            let legal = decoded(&data(&body, |_, bin| bin).0);
            assert_eq!(legal, [&body[..], &[End::default().into()]].concat());
            let corrupt = End { corrupt: true, ..End::default() }.into();
            let is_near = |records: Vec<Record>| {
                let changed = records.iter().zip(&body).filter(|(got, given)| got != given);
                records.len() == legal.len()
                    && changed.count() <= 1
                    && records.ends_with(&[corrupt])
            };
            assert!(forgeries(&body).iter().map(|data| decoded(data)).any(is_near), "{body:?}");
        }
    }
}
