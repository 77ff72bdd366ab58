//! The datasheet's bounds on the cycles that each record may take.

use renorm_hevc::cores::Counted;
use renorm_hevc::records::{Kind, Pcm, Picture, Record};

use crate::script::Bound;

/// Covers the way through the decoder's output stage.
const DECODER_SLACK: u32 = 32;
/// The encoder clears its contexts after a reset.
const WIPE_CYCLES: u32 = 260;
/// From the encoder's input to its output.
const DRAIN_CYCLES: u32 = 80;

/// Follows as much of the syntax as the bounds depend on.
#[derive(Default)]
pub struct Pace {
    picture: Picture,
    /// The column of the newest coding tree unit in this segment, and where columns of tiles start.
    column: Option<u32>,
    tiles: Vec<u32>,
    follows_pcm: bool,
}

impl Pace {
    /// Returns whether the record is a `ctu` that starts a segment or a row of its tile.
    fn follow(&mut self, record: &Record) -> bool {
        match *record {
            Record::Picture(picture) => (self.picture, self.tiles) = (picture, Vec::new()),
            Record::TileColumn(tile) => self.tiles.push(tile.start),
            Record::Slice(_) => self.column = None,
            Record::Ctu(ctu) => {
                let before = self.column.replace(ctu.column);
                let goes_on = before.is_some_and(|column| column + 1 == ctu.column);
                return !goes_on || self.tiles.contains(&ctu.column);
            }
            _ => {}
        }
        false
    }

    fn bits(&self, pcm: &Pcm) -> u32 {
        16 * self.picture.pcm_bit_depths[usize::from(pcm.component > 0)]
    }

    /// For a record that it gives. `bytes` is the length of the segment's data.
    pub fn of_decoder(&mut self, Counted { record, bins }: &Counted, bytes: u32) -> Bound {
        let (starts_row, is_pcm) = (self.follow(record), record.kind() == Kind::Pcm);
        let restarts = std::mem::replace(&mut self.follows_pcm, is_pcm) && !is_pcm;
        let beside_bins = match record {
            Record::Picture(_) | Record::TileColumn(_) | Record::TileRow(_) | Record::Slice(_) => 8,
            Record::Ctu(_) if starts_row => 270,
            Record::Ctu(_) => 40,
            Record::Sao(_) | Record::Levels(_) => 5,
            Record::CodingUnit(unit) if unit.intra && unit.part_mode != 0 => 12,
            Record::CodingUnit(_) => 3,
            Record::PredictionUnit(_) => 1,
            Record::TransformUnit(_) => 2 * self.picture.ctb_size,
            Record::Pcm(pcm) => 12 + self.bits(pcm),
            Record::End(_) => 60 + bytes,
        };
        Bound { cycles: bins + beside_bins + 20 * u32::from(restarts), slack: DECODER_SLACK }
    }

    /// For the beats of a segment, of which those with a count of `bins` are legal.
    ///
    /// Its queue lets the encoder take records long before it codes them, so only their sum is
    /// bounded. The sum starts anew once a second beat is taken, as the segment before has then left.
    pub fn of_encoder(&mut self, frame: &[Option<Record>], bins: &[u32]) -> Vec<Bound> {
        let mut cycles = |index: usize| match (&frame[index], bins.get(index)) {
            (Some(record), Some(bins)) => bins.div_ceil(2) + self.beside_encoded_bins(record),
            _ if index == bins.len() => DRAIN_CYCLES,
            _ => 1,
        };
        let mut bounds: Vec<Bound> = (0..frame.len())
            .map(|index| Bound { cycles: cycles(index), slack: Bound::MOST_SLACK })
            .collect();
        if let [first, second, third, ..] = &mut bounds[..] {
            third.slack = first.cycles + second.cycles;
            third.cycles += WIPE_CYCLES;
        }
        bounds
    }

    fn beside_encoded_bins(&mut self, record: &Record) -> u32 {
        let starts_row = self.follow(record);
        match record {
            Record::Picture(_) | Record::TileColumn(_) | Record::TileRow(_) => 1,
            Record::Slice(_) | Record::End(_) => DRAIN_CYCLES,
            Record::Ctu(_) if starts_row => 340,
            Record::Ctu(_) => 40,
            Record::Sao(_) | Record::CodingUnit(_) | Record::PredictionUnit(_) => {
                6 + DRAIN_CYCLES * u32::from(matches!(record, Record::CodingUnit(unit) if unit.pcm))
            }
            // A sub-block that is left out takes a cycle for its one bin.
            Record::TransformUnit(unit) if unit.cbf != [false; 3] => {
                1 + (3 << (2 * unit.size)) / 64
            }
            Record::TransformUnit(_) => 1,
            Record::Levels(_) => 2,
            Record::Pcm(pcm) => 36 + self.bits(pcm) * 9 / 8,
        }
    }
}
