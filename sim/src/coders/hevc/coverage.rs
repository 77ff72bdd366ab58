//! The functional points of the H.265 cores: what their records hold.

use renorm_hevc::records::{CodingUnit, Kind, Levels, Picture, PredictionUnit, Record, Sao};

use super::beats::{self, FLAGGED};
use crate::script::{Axis, Beat, Config, Cross, Monitor, Plan, Script, drain};

pub fn of_decoder(_: &Config) -> Plan {
    Plan { monitor: Box::new(Records::new(true)), pipeline: None }
}

pub fn of_encoder(_: &Config) -> Plan {
    Plan { monitor: Box::new(Records::new(false)), pipeline: None }
}

const UNIT_SIZES: Axis = Axis::of("size", &["8", "16", "32", "64"]);
const BLOCK_SIZES: Axis = Axis::of("size", &["4", "8", "16", "32"]);
const PARTS: Axis =
    Axis::of("part", &["2Nx2N", "2NxN", "Nx2N", "NxN", "2NxnU", "2NxnD", "nLx2N", "nRx2N"]);
const COMPONENTS: Axis = Axis::of("component", &["Y", "Cb", "Cr"]);
const SIGNS: Axis = Axis::of("sign", &["+", "-"]);
const FLAG: [&str; 2] = ["no", "yes"];

struct Records {
    is_decoder: bool,
    picture: Picture,
    block_size: u32,
    /// The encoder's records since the last TLAST.
    frame: Vec<Record>,
    ends: Cross,
    slices: Cross,
    offsets: Cross,
    units: Cross,
    parts: Cross,
    modes: Cross,
    motion: Cross,
    differences: Cross,
    leaves: Cross,
    blocks: Cross,
    counts: Cross,
    magnitudes: Cross,
}

impl Records {
    fn new(is_decoder: bool) -> Self {
        let ends = Axis::of("fault", &["none", "refused", "truncated", "corrupt", "flagged"]);
        let slices = [
            Axis::of("type", &["B", "P", "I"]),
            Axis::of("dependent", &FLAG),
            Axis::of("wavefronts", &FLAG),
        ];
        let kinds = Axis::of("mode", &["inter", "intra", "skip", "pcm"]);
        let lists = Axis::of("lists", &["merge", "0", "1", "both"]);
        let magnitudes = || [Axis::below("bits-less-one", 15), SIGNS];
        Self {
            is_decoder,
            picture: Picture::default(),
            block_size: 0,
            frame: Vec::new(),
            ends: Cross::only("end", [ends], |[fault]| fault == 0 || (fault < 4) == is_decoder),
            slices: Cross::new("slice", slices),
            offsets: Cross::new(
                "sao",
                [
                    COMPONENTS,
                    Axis::of("type", &["off", "band", "edge"]),
                    Axis::below("depth-above-8", 3),
                ],
            ),
            units: Cross::only("unit", [UNIT_SIZES, kinds], |unit| unit != [3, 3]),
            parts: Cross::only("partition", [UNIT_SIZES, PARTS], |[size, part]| {
                size > 0 || part < 3
            }),
            modes: Cross::new("intra", [Axis::below("mode", 35)]),
            motion: Cross::new("prediction", [Axis::below("index", 4), lists]),
            differences: Cross::new("difference", magnitudes()),
            leaves: Cross::new("transform", [BLOCK_SIZES, Axis::below("cbf", 8)]),
            blocks: Cross::only("levels", [BLOCK_SIZES, COMPONENTS], |[size, component]| {
                size < 3 || component == 0
            }),
            counts: Cross::new("sub-block", [Axis::below("coefficients", 17)]),
            magnitudes: Cross::new("level", magnitudes()),
        }
    }

    fn note(&mut self, record: Record) {
        match record {
            Record::Picture(picture) => self.picture = picture,
            Record::Slice(slice) => {
                self.slices.hit([
                    slice.slice_type.min(2),
                    slice.dependent.into(),
                    self.picture.wavefronts.into(),
                ]);
            }
            Record::Sao(Sao { component, sao_type, .. }) => {
                let depth = self.picture.bit_depths[usize::from(component > 0)];
                self.offsets.hit([component, sao_type, depth - 8]);
            }
            Record::CodingUnit(unit) => self.note_unit(unit),
            Record::PredictionUnit(PredictionUnit { index, lists, mvd, .. }) => {
                self.motion.hit([index, u32::from(lists[0]) + 2 * u32::from(lists[1])]);
                note_values(&mut self.differences, &mvd);
            }
            Record::TransformUnit(unit) => {
                self.block_size = unit.size - 2;
                let cbf = unit.cbf.iter().rfold(0, |bits, &flag| 2 * bits + u32::from(flag));
                self.leaves.hit([self.block_size, cbf]);
            }
            Record::Levels(Levels { component, levels, .. }) => {
                self.blocks.hit([self.block_size.saturating_sub(component.min(1)), component]);
                self.counts.hit([levels.iter().filter(|&&level| level != 0).count() as u32]);
                note_values(&mut self.magnitudes, &levels);
            }
            _ => {}
        }
    }

    fn note_unit(&mut self, unit: CodingUnit) {
        let mode = if unit.pcm { 3 } else { u32::from(unit.intra) + 2 * u32::from(unit.skip) };
        self.units.hit([unit.size - 3, mode]);
        match mode {
            0 => self.parts.hit([unit.size - 3, unit.part_mode]),
            1 => self.modes.hit([unit.luma_modes[0]]),
            _ => {}
        }
    }

    /// Only a segment without a fault counts for what it holds.
    fn end(&mut self, fault: u32) {
        self.ends.hit([fault]);
        for record in std::mem::take(&mut self.frame) {
            if fault == 0 || record.kind() == Kind::Picture {
                self.note(record);
            }
        }
    }
}

fn note_values(cross: &mut Cross, values: &[i16]) {
    for &value in values.iter().filter(|&&value| value != 0) {
        cross.hit([value.unsigned_abs().ilog2().min(14), (value < 0).into()]);
    }
}

impl Monitor for Records {
    /// The script grows by whole segments.
    fn follow(&mut self, script: &mut Script) {
        let is_flagged = script.outputs.back().is_some_and(|byte| byte.value.user & FLAGGED != 0);
        let port = if self.is_decoder { &mut script.outputs } else { &mut script.inputs };
        for beat in drain(port).collect::<Vec<Beat>>() {
            // The encoder drops a picture record that comes in the middle of a segment.
            let has_begun = self.frame.iter().any(|record| record.kind() >= Kind::Slice);
            let record = beats::record(&beat).map(Record::as_meant);
            self.frame.extend(record.filter(|record| !has_begun || record.kind() != Kind::Picture));
            if beat.last != 0 {
                let faults = beat.data.get(0, 3);
                self.end(if self.is_decoder {
                    32 - faults.leading_zeros()
                } else {
                    4 * u32::from(is_flagged)
                });
            }
        }
    }

    fn crosses(self: Box<Self>) -> Vec<Cross> {
        let Self {
            ends,
            slices,
            offsets,
            units,
            parts,
            modes,
            motion,
            differences,
            leaves,
            blocks,
            counts,
            magnitudes,
            ..
        } = *self;
        vec![
            ends,
            slices,
            offsets,
            units,
            parts,
            modes,
            motion,
            differences,
            leaves,
            blocks,
            counts,
            magnitudes,
        ]
    }
}
