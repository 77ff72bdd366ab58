//! The parameter sets that have come so far.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::pps::Pps;
use super::sps::Sps;
use crate::bits::Bits;
use crate::error::{Fault, Result};
use crate::unit::Unit;

/// The newest of each number.
#[derive(Clone, Default)]
pub struct ParameterSets {
    sequences: Sets<Sps>,
    pictures: Sets<Pps>,
}

/// One that cannot be read is kept as its fault, under `None` if not even its number is known.
struct Sets<T>(BTreeMap<Option<u32>, Result<Arc<T>>>);

impl<T> Default for Sets<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<T> Clone for Sets<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Sets<T> {
    /// `read` gives the set's number as soon as it knows it.
    fn add(
        &mut self,
        unit: &Unit,
        read: fn(&mut Bits, &mut Option<u32>) -> Result<T>,
    ) -> Option<Fault> {
        let mut id = None;
        let set = read(&mut Bits::new(unit), &mut id).map(Arc::new);
        let set = set.map_err(|fault| Fault { earlier: Some(unit.place), ..fault });
        self.0.insert(id, set.clone());
        set.err()
    }

    fn get(&self, name: &str, id: u32, bits: &Bits) -> Result<Arc<T>> {
        let missing = || {
            Err(bits.fault(format!(
                "the slice needs {name} {id}, which has not come; a clip must start with its parameter sets"
            )))
        };
        self.0.get(&Some(id)).or(self.0.get(&None)).map_or_else(missing, Clone::clone)
    }
}

impl ParameterSets {
    /// A fault is an error only for a slice that needs the set.
    pub fn add_sps(&mut self, unit: &Unit) -> Option<Fault> {
        self.sequences.add(unit, Sps::read)
    }

    pub fn add_pps(&mut self, unit: &Unit) -> Option<Fault> {
        self.pictures.add(unit, Pps::read)
    }

    /// Reads a slice's choice of them.
    pub(super) fn activate(&self, bits: &mut Bits) -> Result<(Arc<Sps>, Arc<Pps>)> {
        let id = bits.unsigned("slice_pic_parameter_set_id", 63)?;
        let pps = self.pictures.get("PPS", id, bits)?;
        Ok((self.sequences.get("SPS", pps.sps_id, bits)?, pps))
    }
}
