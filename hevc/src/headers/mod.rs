//! Parameter sets and slice segment headers. Only what the parsing of slice data needs is kept.

mod pps;
mod references;
mod segment;
mod skipped;
mod slice;
mod sps;
mod tiles;
mod unused;

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::bits::Bits;
use crate::error::Result;
pub use pps::Pps;
pub use segment::Segment;
pub use slice::{Slice, SliceKind};
pub use sps::{Chroma, MAX_SIDE, Sps};
pub use tiles::Ctb;
pub use unused::check_whole;

/// The newest of each number.
#[derive(Default)]
pub struct ParameterSets {
    sequences: BTreeMap<u32, Rc<Sps>>,
    pictures: BTreeMap<u32, Rc<Pps>>,
}

impl ParameterSets {
    pub fn read_sps(&mut self, bits: &mut Bits) -> Result<()> {
        let sps = Sps::read(bits)?;
        self.sequences.insert(sps.id, Rc::new(sps));
        Ok(())
    }

    pub fn read_pps(&mut self, bits: &mut Bits) -> Result<()> {
        let pps = Pps::read(bits)?;
        self.pictures.insert(pps.id, Rc::new(pps));
        Ok(())
    }

    /// Reads a slice's choice of them.
    fn activate(&self, bits: &mut Bits) -> Result<(Rc<Sps>, Rc<Pps>)> {
        let id = bits.unsigned("slice_pic_parameter_set_id", 63)?;
        let missing = |set: &str, id: u32| {
            bits.fault(format!(
                "the slice needs {set} {id}, which has not come; a clip must start with its parameter sets"
            ))
        };
        let pps = self.pictures.get(&id).ok_or_else(|| missing("PPS", id))?;
        let sps = self.sequences.get(&pps.sps_id).ok_or_else(|| missing("SPS", pps.sps_id))?;
        Ok((Rc::clone(sps), Rc::clone(pps)))
    }
}

/// The flags that end both parameter sets.
#[derive(Default)]
struct Extensions {
    range: bool,
    /// Bits of a later version follow, which a decoder is to ignore.
    unknown: bool,
}

impl Extensions {
    fn read(bits: &mut Bits) -> Result<Self> {
        if !bits.flag()? {
            return Ok(Self::default());
        }
        let range = bits.flag()?;
        for name in ["the multilayer extension", "the 3D extension", "screen content coding"] {
            if bits.flag()? {
                return Err(bits.unsupported(name));
            }
        }
        Ok(Self { range, unknown: bits.fixed(4)? != 0 })
    }

    fn end(&self, bits: &mut Bits) -> Result<()> {
        if self.unknown { Ok(()) } else { bits.end() }
    }
}
