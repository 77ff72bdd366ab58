//! Follows a stream's syntax from unit to unit, and sees that slices add up to pictures.

use crate::bits::Bits;
use crate::engine::Engine;
use crate::error::{Fault, Result};
use crate::headers::{ParameterSets, Segment, Slice};
use crate::summary::{Summary, Tool};
use crate::syntax::SliceData;
use crate::unit::{Kind, Unit};

#[derive(Default)]
pub struct Walker {
    sets: ParameterSets,
    /// The newest slice, which dependent segments continue.
    data: Option<SliceData>,
    /// For each colour plane of the picture that is coded apart, how many of its coding tree units
    /// have come.
    done: Vec<u32>,
    /// How many each has.
    units: u32,
    summary: Summary,
}

impl Walker {
    /// Takes the next unit. For a slice segment it returns where the substreams start, and
    /// [`Self::coding_tree_unit`] must be called until the segment ends.
    pub fn unit(&mut self, unit: &Unit) -> Result<Option<Vec<usize>>> {
        let kind = unit.kind()?;
        let bits = &mut Bits::new(unit);
        match kind {
            Kind::Sps => self.sets.read_sps(bits)?,
            Kind::Pps => self.sets.read_pps(bits)?,
            Kind::Slice { is_irap, is_idr } => {
                let segment = Segment::read(bits, &self.sets, is_irap, is_idr)?;
                let begun = self.begin(segment.is_first, segment.address, segment.slice);
                begun.map_err(|cause| Fault::new(0, cause))?;
                return Ok(Some(segment.starts));
            }
            _ => {}
        }
        Ok(None)
    }

    /// Goes through the segment's next coding tree unit, and tells whether it has another.
    pub fn coding_tree_unit(
        &mut self,
        engine: &mut impl Engine,
    ) -> std::result::Result<bool, &'static str> {
        let data = self.data.as_mut().ok_or("there is no slice")?;
        self.done[data.slice().plane] += 1;
        data.coding_tree_unit(engine, &mut self.summary.tools)
    }

    pub(crate) fn summary(&self) -> Summary {
        self.summary.clone()
    }

    /// At the end of the file.
    pub(crate) fn finish(&self) -> std::result::Result<(), String> {
        match self.data {
            Some(_) => self.check_picture("the file ends"),
            None => Err("the file ends before its first slice".to_owned()),
        }
    }

    fn check_picture(&self, event: &str) -> std::result::Result<(), String> {
        let (done, all) = (self.done.iter().sum::<u32>(), self.units * self.done.len() as u32);
        if done == all {
            return Ok(());
        }
        Err(format!(
            "{event} after {done} of a picture's {all} coding tree units: slices are missing"
        ))
    }

    fn begin(
        &mut self,
        is_first: bool,
        address: u32,
        slice: Option<Slice>,
    ) -> std::result::Result<(), String> {
        let tools = &mut self.summary.tools;
        tools.note(Tool::DependentSegments, slice.is_none());
        let is_dependent = slice.is_none();
        if let Some(slice) = slice {
            tools.note(Tool::SeveralSlices, address > 0);
            *tools = *tools | slice.tools;
            if is_first {
                self.begin_picture(&slice)?;
            } else if self.data.is_some() && shape(&slice) != (self.done.len(), self.units) {
                return Err("the picture's size changes between its slices".to_owned());
            }
            if is_first || self.data.is_some() {
                self.data = Some(SliceData::new(slice));
            }
        }
        let data = self.data.as_mut().ok_or("the picture's first slice segment is missing")?;
        let (start, due) =
            (data.begin_segment(address, is_dependent)?, self.done[data.slice().plane]);
        if start == due {
            Ok(())
        } else if due == self.units {
            Err("the picture's first slice segment is missing".to_owned())
        } else {
            Err(format!(
                "the segment starts at coding tree unit {start}, where {due} is due: slices are missing or repeated"
            ))
        }
    }

    fn begin_picture(&mut self, slice: &Slice) -> std::result::Result<(), String> {
        self.check_picture("a new picture starts")?;
        let (planes, units) = shape(slice);
        (self.done, self.units) = (vec![0; planes], units);
        if self.summary.pictures == 0 {
            self.summary.format = slice.sps.describe();
        }
        self.summary.pictures += 1;
        Ok(())
    }
}

/// How many planes a picture codes apart, and the coding tree units of each.
fn shape(slice: &Slice) -> (usize, u32) {
    (if slice.sps.separate_planes { 3 } else { 1 }, slice.sps.ctbs())
}
