//! Follows a stream's syntax from unit to unit, and sees that slices add up to pictures.

use crate::bits::Bits;
use crate::engine::Engine;
use crate::error::{Fault, Result};
use crate::headers::{ParameterSets, Segment, Slice};
use crate::remarks::Remark;
use crate::summary::{Summary, Tool};
use crate::syntax::SliceData;
use crate::unit::{Kind, Unit};

#[derive(Clone, Default)]
pub struct Walker {
    /// Slices may be missing.
    pub(crate) keeps_going: bool,
    /// What has been passed over in the newest unit.
    pub(crate) remarks: Vec<(Remark, Fault)>,
    sets: ParameterSets,
    /// The newest slice, which dependent segments continue.
    data: Option<SliceData>,
    /// For each colour plane of the picture that is coded apart, how many of its coding tree units
    /// have come.
    done: Vec<u32>,
    /// How many each has.
    units: u32,
    summary: Summary,
    /// The newest segment's address, and whether it is dependent.
    segment: (u32, bool),
}

impl Walker {
    /// Takes the next unit. For a slice segment it returns where the substreams start, and
    /// [`Self::coding_tree_unit`] must be called until the segment ends.
    pub fn unit(&mut self, unit: &Unit) -> Result<Option<Vec<usize>>> {
        let unreadable = |fault| (Remark::ParameterSet, fault);
        match unit.kind()? {
            Kind::Sps => self.remarks.extend(self.sets.add_sps(unit).map(unreadable)),
            Kind::Pps => self.remarks.extend(self.sets.add_pps(unit).map(unreadable)),
            Kind::Skipped(remark) => self.remarks.push((remark, Fault::new(0, ""))),
            Kind::Slice { is_irap, is_idr } => {
                let segment = Segment::read(&mut Bits::new(unit), &self.sets, is_irap, is_idr)?;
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

    /// The newest slice, the address of its newest segment, and whether that is dependent.
    pub(crate) fn segment(&self) -> Option<(&Slice, u32, bool)> {
        Some((self.data.as_ref()?.slice(), self.segment.0, self.segment.1))
    }

    pub(crate) fn summary(&self) -> Summary {
        self.summary.clone()
    }

    /// After a slice segment that is skipped, so that none goes on from it.
    pub(crate) fn lose_slice(&mut self) {
        self.data = None;
    }

    /// At the end of the file.
    pub(crate) fn finish(&mut self) -> std::result::Result<(), String> {
        match self.summary.pictures {
            0 => Err("the file ends before its first slice".to_owned()),
            _ => self.check_picture("the file ends"),
        }
    }

    fn gap(&mut self, cause: String) -> std::result::Result<(), String> {
        if !self.keeps_going {
            return Err(cause);
        }
        self.remarks.push((Remark::Gap, Fault::new(0, cause)));
        Ok(())
    }

    fn check_picture(&mut self, event: &str) -> std::result::Result<(), String> {
        let (done, all) = (self.done.iter().sum::<u32>(), self.units * self.done.len() as u32);
        if done == all {
            return Ok(());
        }
        self.gap(format!(
            "{event} after {done} of a picture's {all} coding tree units: slices are missing"
        ))
    }

    fn begin(
        &mut self,
        is_first: bool,
        address: u32,
        slice: Option<Slice>,
    ) -> std::result::Result<(), String> {
        const HEADLESS: &str = "the picture's first slice segment is missing";
        let tools = &mut self.summary.tools;
        tools.note(Tool::DependentSegments, slice.is_none());
        let is_dependent = slice.is_none();
        self.segment = (address, is_dependent);
        if let Some(slice) = slice {
            tools.note(Tool::SeveralSlices, address > 0);
            *tools = *tools | slice.tools;
            if is_first {
                self.check_picture("a new picture starts")?;
                self.begin_picture(&slice);
            } else if shape(&slice) != (self.done.len(), self.units) {
                let changes = "the picture's size changes between its slices";
                self.gap(if self.done.is_empty() { HEADLESS } else { changes }.to_owned())?;
                self.begin_picture(&slice);
            }
            self.data = Some(SliceData::new(slice));
        }
        let data = self.data.as_mut().ok_or("the slice's first segment is missing")?;
        let (start, plane) = (data.begin_segment(address, is_dependent)?, data.slice().plane);
        let cause = match self.done[plane] {
            due if due == start => return Ok(()),
            due if due == self.units => HEADLESS.to_owned(),
            due => format!(
                "the segment starts at coding tree unit {start}, where {due} is due: slices are missing or repeated"
            ),
        };
        // A dependent segment needs the contexts that the one before it has left.
        if is_dependent { Err(cause) } else { self.gap(cause) }?;
        self.summary.pictures += u64::from(start < self.done[plane]);
        self.done[plane] = start;
        Ok(())
    }

    fn begin_picture(&mut self, slice: &Slice) {
        let (planes, units) = shape(slice);
        (self.done, self.units) = (vec![0; planes], units);
        if self.summary.pictures == 0 {
            self.summary.format = slice.sps.describe();
        }
        self.summary.pictures += 1;
    }
}

/// How many planes a picture codes apart, and the coding tree units of each.
fn shape(slice: &Slice) -> (usize, u32) {
    (if slice.sps.separate_planes { 3 } else { 1 }, slice.sps.ctbs())
}
